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
  <key name="surface-layout" type="s">
      <choices>
        <choice value="sketch"/>
        <choice value="split"/>
        <choice value="surface"/>
      </choices>
      <default>'split'</default>
      <summary>The views in which a document with surfaces opens</summary>
    </key>
    <key name="views-divider" type="d">
      <range min="-1" max="1"/>
      <default>-1</default>
      <summary>The sketch's share of the width of both views, or -1 for the default</summary>
    </key>
    <key name="plot-divider" type="d">
      <range min="-1" max="1"/>
      <default>-1</default>
      <summary>The views' share of the height that they have with the plot, or -1 for the default</summary>
    </key>
  </schema>
</schemalist>
