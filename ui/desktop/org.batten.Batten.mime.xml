<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-batten">
    <comment>Batten document</comment>
    <sub-class-of type="application/json"/>
    <icon name="org.batten.Batten"/>
    <glob pattern="*.batten"/>
  </mime-type>
</mime-info>
