<?xml version="1.0" encoding="UTF-8"?>
<schemalist>
  <schema id="org.weber.Planner" path="/org/weber/Planner/">
    <key name="window-size" type="(ii)">
      <default>(1280, 780)</default>
      <summary>Width and height of a new window</summary>
    </key>
    <key name="window-maximized" type="b">
      <default>false</default>
      <summary>Whether a new window is maximized</summary>
    </key>
    <key name="style" type="s">
      <choices>
        <choice value="system"/>
        <choice value="light"/>
        <choice value="dark"/>
      </choices>
      <default>'system'</default>
      <summary>Light or dark</summary>
    </key>
    <key name="time-limit" type="i">
      <range min="0" max="86400"/>
      <default>10</default>
      <summary>The most seconds that Solve takes, or 0 for no limit</summary>
    </key>
    <key name="recent-files" type="aay">
      <default>[]</default>
      <summary>Paths of the files last opened or saved, the newest first</summary>
    </key>
    <key name="switched-off-plugins" type="aay">
      <default>[]</default>
      <summary>Paths of the modules that are not loaded</summary>
    </key>
  </schema>
</schemalist>
