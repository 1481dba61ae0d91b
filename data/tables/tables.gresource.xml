<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/batten/Batten/tables">
    <file>launch.csv</file>
    <file>skiff.csv</file>
  </gresource>
</gresources>
