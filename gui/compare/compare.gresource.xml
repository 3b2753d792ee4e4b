<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/weber/Planner">
    <file>compare-view.ui</file>
    <file>result-row.ui</file>
    <file>result-table.ui</file>
    <file>solver-list.ui</file>
    <file>solver-row.ui</file>
    <file>side-by-side.ui</file>
    <file>compare.css</file>
  </gresource>
</gresources>
