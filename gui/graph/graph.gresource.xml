<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/weber/Planner">
    <file>graph-view.ui</file>
  </gresource>
</gresources>
