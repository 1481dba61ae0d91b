<?xml version="1.0" encoding="UTF-8"?>
<schemalist>
  <schema id="org.batten.Batten" path="/org/batten/Batten/">
    <key name="style" type="s">
      <choices>
        <choice value="system"/>
        <choice value="light"/>
        <choice value="dark"/>
      </choices>
      <default>'system'</default>
      <summary>Light or dark style, or whichever the desktop prefers</summary>
    </key>
    <key name="unit" type="s">
      <choices>
        <choice value="mm"/>
        <choice value="cm"/>
        <choice value="m"/>
        <choice value="in"/>
      </choices>
      <default>'mm'</default>
      <summary>The unit of new documents, which is the one chosen last</summary>
    </key>
    <key name="window-size" type="(ii)">
      <default>(1280, 720)</default>
      <summary>Width and height of the window when it is not maximised</summary>
    </key>
    <key name="window-maximized" type="b">
      <default>false</default>
      <summary>Whether the window is maximised</summary>
    </key>
  </schema>
</schemalist>
