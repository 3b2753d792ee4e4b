<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/weber/Planner/exchange">
    <file>export-dialog.ui</file>
    <file>import-dialog.ui</file>
    <file>import-sheet.ui</file>
  </gresource>
</gresources>
