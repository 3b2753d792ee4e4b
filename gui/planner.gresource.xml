<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/weber/Planner">
    <file>app/plugins-window.ui</file>
    <file>inspector/inspector.ui</file>
    <file>sidebar/item-list.ui</file>
    <file>style.css</file>
    <file>tables/tables-view.ui</file>
    <file>widgets/picker-row.ui</file>
    <file>widgets/picker.ui</file>
    <file alias="gtk/help-overlay.ui">window/shortcuts.ui</file>
    <file>window/status-bar.ui</file>
    <file>window/welcome.ui</file>
    <file>window/window.ui</file>
  </gresource>
  <gresource prefix="/org/weber/Planner/icons/scalable/actions">
    <file alias="weber-view-compare-symbolic.svg">icons/weber-view-compare-symbolic.svg</file>
    <file alias="weber-view-graph-symbolic.svg">icons/weber-view-graph-symbolic.svg</file>
    <file alias="weber-view-map-symbolic.svg">icons/weber-view-map-symbolic.svg</file>
    <file alias="weber-view-tables-symbolic.svg">icons/weber-view-tables-symbolic.svg</file>
  </gresource>
</gresources>
