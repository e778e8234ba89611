<layout>
  <cell name="INV"><rect layer="1/0" x1="0" y1="0" x2="0.1" y2="2"/></cell>
  <cell name="sram_1k"><rect layer="1/0" x1="0" y1="0" x2="0.1" y2="9"/></cell>
  <cell name="TOP">
    <instance cell="INV" x="10" rotate="90"/>
    <instance cell="sram_1k" x="20" mirror="true"/>
    <polygon layer="1/0" points="30,0 33,0 33,3.002 30,2"/>
    <rect layer="1/0" x1="40" y1="0" x2="40.1" y2="9"/>
  </cell>
</layout>
