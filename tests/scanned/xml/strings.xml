<?xml version="1.0" encoding="utf-8"?>
<resources>
  <!-- A comment -->
  <string name="open">\u00d6ffnen</string>
  <string-array name="more"><item>Caf&#233;</item><item>%1$.1f °C</item></string-array>
</resources>
