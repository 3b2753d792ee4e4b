<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/weber/Planner">
    <file>map-view.ui</file>
    <file>scale-dialog.ui</file>
  </gresource>
</gresources>
