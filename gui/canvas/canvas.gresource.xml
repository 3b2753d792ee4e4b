<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/weber/Planner">
    <file>stage.css</file>
    <file>stage.ui</file>
  </gresource>
  <gresource prefix="/org/weber/Planner/icons/scalable/actions">
    <file>weber-arrange-tool-symbolic.svg</file>
    <file>weber-client-tool-symbolic.svg</file>
    <file>weber-grid-tool-symbolic.svg</file>
    <file>weber-link-tool-symbolic.svg</file>
    <file>weber-object-tool-symbolic.svg</file>
    <file>weber-pan-tool-symbolic.svg</file>
    <file>weber-plan-tool-symbolic.svg</file>
    <file>weber-position-tool-symbolic.svg</file>
    <file>weber-road-tool-symbolic.svg</file>
    <file>weber-select-tool-symbolic.svg</file>
    <file>weber-snap-tool-symbolic.svg</file>
  </gresource>
  <gresource prefix="/org/weber/Planner/icons">
    <file>scalable/apps/org.weber.Planner.svg</file>
    <file alias="scalable/apps/org.weber.Planner-symbolic.svg">symbolic/apps/org.weber.Planner-symbolic.svg</file>
  </gresource>
</gresources>
