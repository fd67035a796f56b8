<?xml version="1.0" encoding="UTF-8"?>
<!-- One key for each row of src/app/export/choices.c that is not of the document. A length names its unit. -->
<schemalist gettext-domain="batten">
  <schema id="org.batten.Batten.export" path="/org/batten/Batten/export/">
    <key name="format" type="s">
      <default>'svg'</default>
      <summary>The extension of the format</summary>
    </key>
    <key name="pieces" type="s">
      <default>'fair'</default>
      <summary>How the curves are cut into pieces</summary>
    </key>
    <key name="version" type="s">
      <default>'r2000'</default>
      <summary>The version of a DXF file of polylines</summary>
    </key>
    <key name="spans" type="s">
      <default>'1'</default>
      <summary>The spans of a light spline</summary>
    </key>
    <key name="degree" type="s">
      <default>'5'</default>
      <summary>The degree of a light spline</summary>
    </key>
    <key name="table" type="s">
      <default>'steps'</default>
      <summary>What the rows of a table are</summary>
    </key>
    <key name="step" type="s">
      <default>''</default>
      <summary>The arc length between two rows</summary>
    </key>
    <key name="angle-step" type="s">
      <default>''</default>
      <summary>The degrees between two rows</summary>
    </key>
    <key name="paper" type="s">
      <default>'a4'</default>
      <summary>The paper of a template</summary>
    </key>
    <key name="paper-size" type="s">
      <default>'600x900'</default>
      <summary>The size of other paper, in mm</summary>
    </key>
    <key name="tolerance" type="s">
      <default>'0.01 mm'</default>
      <summary>The largest distance from the true curve</summary>
    </key>
    <key name="offset" type="s">
      <default>'1 mm'</default>
      <summary>The distance of the offset</summary>
    </key>
  </schema>
</schemalist>
