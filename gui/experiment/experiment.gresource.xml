<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/weber/Planner/experiment">
    <file>chart-row.ui</file>
    <file>experiment-window.ui</file>
  </gresource>
</gresources>
