<?xml version="1.0" encoding="UTF-8"?>
<!-- A plain list of rectangles, in micrometres, with three faults for rules/rectangles.json. -->
<layout version="1">
  <rect layer="block" x1="0" y1="0" x2="40" y2="30" name="core"/>
  <rect layer="block" x1="45" y1="0" x2="75" y2="20" name="memory"/>
  <rect layer="block" x1="0" y1="35" x2="30" y2="50" name="analog"/>
  <!-- Fault: this block crosses the memory. -->
  <rect layer="block" x1="65" y1="15" x2="90" y2="40" name="io"/>
  <!-- Fault: this one lies wholly inside the core. -->
  <rect layer="block" x1="10" y1="10" x2="20" y2="18" name="clock"/>

  <rect layer="pin" x1="34" y1="22" x2="38" y2="26" name="reset"/>
  <rect layer="pin" x1="47" y1="2" x2="51" y2="6" name="address"/>
  <!-- Fault: this pin sticks out of its block. -->
  <rect layer="pin" x1="28" y1="40" x2="32" y2="44" name="bias"/>
</layout>
