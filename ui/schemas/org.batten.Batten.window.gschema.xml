<?xml version="1.0" encoding="UTF-8"?>
<schemalist>
  <schema id="org.batten.Batten.window" path="/org/batten/Batten/window/">
    <key name="width" type="i">
      <range min="1" max="32767"/>
      <default>1280</default>
      <summary>Width of the window</summary>
    </key>
    <key name="height" type="i">
      <range min="1" max="32767"/>
      <default>800</default>
      <summary>Height of the window</summary>
    </key>
    <key name="maximized" type="b">
      <default>false</default>
      <summary>Whether the window is maximized</summary>
    </key>
    <key name="plot-height" type="i">
      <range min="0" max="32767"/>
      <default>220</default>
      <summary>Height of the plot</summary>
    </key>
    <key name="plot" type="s">
      <default>'curvature'</default>
      <summary>What the plot shows</summary>
    </key>
    <key name="over-angle" type="b">
      <default>false</default>
      <summary>Plot over the tangent angle</summary>
    </key>
    <key name="comb" type="b">
      <default>true</default>
      <summary>Show the comb</summary>
    </key>
    <key name="radius-comb" type="b">
      <default>false</default>
      <summary>The comb's teeth show the radius</summary>
    </key>
    <key name="comb-height" type="d">
      <range min="10" max="600"/>
      <default>90</default>
      <summary>Pixels of the longest tooth</summary>
    </key>
    <key name="comb-spacing" type="d">
      <range min="2" max="70"/>
      <default>6</default>
      <summary>Least pixels between two teeth</summary>
    </key>
    <key name="evolute" type="b">
      <default>false</default>
      <summary>Show the evolute</summary>
    </key>
    <key name="polygon" type="b">
      <default>false</default>
      <summary>Show the control polygon</summary>
    </key>
    <key name="keep-monotone" type="b">
      <default>false</default>
      <summary>Stop a drag before it adds an extremum</summary>
    </key>
    <key name="fairing-tolerance" type="d">
      <default>0</default>
      <summary>The last tolerance of Fair or Simplify in millimetres, or 0</summary>
    </key>
    <key name="outline-tolerance" type="d">
      <default>0</default>
      <summary>The last tolerance of Fair on outlines, in mm; 0 for none</summary>
    </key>
    <key name="fair-rounds" type="b">
      <default>false</default>
    </key>
    <key name="fair-keeps-nodes" type="b">
      <default>false</default>
    </key>
    <key name="simplify-fair" type="b">
      <default>true</default>
    </key>
    <key name="simplify-keeps-nodes" type="b">
      <default>false</default>
    </key>
    <key name="blend-trims" type="b">
      <default>false</default>
    </key>
    <key name="blend-continuity" type="u">
      <range min="0" max="2"/>
      <default>2</default>
    </key>
    <key name="threshold" type="d">
      <range min="0" max="1"/>
      <default>2e-5</default>
    </key>
    <key name="show-plot" type="b">
      <default>true</default>
    </key>
    <key name="findings" type="b">
      <default>false</default>
    </key>
    <key name="table" type="b">
      <default>false</default>
      <summary>Show the table of points</summary>
    </key>
    <key name="eighths" type="b">
      <default>false</default>
      <summary>Show lengths in feet, inches and eighths</summary>
    </key>
    <key name="type-curvature" type="b">
      <default>false</default>
      <summary>Fields take curvatures in place of radii</summary>
    </key>
    <key name="snap-grid" type="b">
      <default>false</default>
      <summary>Snap to the grid</summary>
    </key>
    <key name="snap-points" type="b">
      <default>true</default>
      <summary>Snap to points</summary>
    </key>
    <key name="snap-edges" type="b">
      <default>false</default>
      <summary>Snap to the edges in the picture</summary>
    </key>
    <key name="snap-curves" type="b">
      <default>true</default>
      <summary>Snap to curves</summary>
    </key>
    <key name="snap-guides" type="b">
      <default>true</default>
      <summary>Snap to guides</summary>
    </key>
  </schema>
</schemalist>
