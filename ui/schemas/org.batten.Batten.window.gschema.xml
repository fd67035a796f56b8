<?xml version="1.0" encoding="UTF-8"?>
<schemalist gettext-domain="batten">
  <schema id="org.batten.Batten.window" path="/org/batten/Batten/window/">
  </schema>
</schemalist>
