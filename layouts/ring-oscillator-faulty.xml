<?xml version="1.0" encoding="UTF-8"?>
<!-- A ring oscillator with six faults for rules/example.json. Each has a comment. -->
<layout version="1" dbu="0.001">
  <!-- From diffusion or poly up to local interconnect. -->
  <cell name="CONTACT">
    <rect layer="contact" x1="0" y1="0" x2="0.17" y2="0.17"/>
  </cell>

  <!-- From metal 1 to metal 2, around its centre. -->
  <cell name="VIA12">
    <rect layer="met1" x1="-0.16" y1="-0.16" x2="0.16" y2="0.16"/>
    <rect layer="via1" x1="-0.075" y1="-0.075" x2="0.075" y2="0.075"/>
    <rect layer="met2" x1="-0.16" y1="-0.16" x2="0.16" y2="0.16"/>
  </cell>

  <!-- From a pin on local interconnect up to metal 2. -->
  <cell name="PIN">
    <rect layer="mcon" x1="-0.085" y1="-0.085" x2="0.085" y2="0.085"/>
    <instance cell="VIA12" x="0" y="0"/>
  </cell>

  <!-- From a power rail up to its strap on metal 3. -->
  <cell name="STRAP_VIAS">
    <instance cell="VIA12" x="-0.34" y="0" columns="3" dx="0.34"/>
    <rect layer="met2" x1="-0.5" y1="-0.19" x2="0.5" y2="0.19"/>
    <rect layer="via2" x1="-0.3" y1="-0.1" x2="-0.1" y2="0.1"/>
    <rect layer="via2" x1="0.1" y1="-0.1" x2="0.3" y2="0.1"/>
  </cell>

  <!-- The well and the power rails of one placement site. Logic cells are a whole number of sites wide. -->
  <cell name="SITE">
    <rect layer="nwell" x1="-0.19" y1="1.305" x2="0.65" y2="2.91"/>
    <rect layer="li" x1="0" y1="-0.085" x2="0.46" y2="0.085"/>
    <rect layer="li" x1="0" y1="2.635" x2="0.46" y2="2.805"/>
    <rect layer="mcon" x1="0.145" y1="-0.085" x2="0.315" y2="0.085"/>
    <rect layer="mcon" x1="0.145" y1="2.635" x2="0.315" y2="2.805"/>
    <rect layer="met1" x1="0" y1="-0.24" x2="0.46" y2="0.24" name="VSS"/>
    <rect layer="met1" x1="0" y1="2.48" x2="0.46" y2="2.96" name="VDD"/>
  </cell>

  <!-- An inverter. -->
  <cell name="INV">
    <instance cell="SITE" x="0" y="0" columns="3" dx="0.46"/>
    <rect layer="diff" x1="0.34" y1="0.235" x2="1.04" y2="0.885" name="nmos"/>
    <rect layer="diff" x1="0.34" y1="1.485" x2="1.04" y2="2.485" name="pmos"/>
    <!-- Fault: the gate ends too soon past the nmos diffusion. It shows in every inverter. -->
    <polygon layer="poly" points="0.615,0.155 0.765,0.155 0.765,2.615 0.615,2.615 0.615,1.33 0.3,1.33 0.3,1.02 0.615,1.02" name="gate"/>
    <instance cell="CONTACT" x="0.38" y="0.305" rows="2" dy="0.34"/>
    <instance cell="CONTACT" x="0.83" y="0.305" rows="2" dy="0.34"/>
    <instance cell="CONTACT" x="0.38" y="1.56" rows="3" dy="0.34"/>
    <instance cell="CONTACT" x="0.83" y="1.56" rows="3" dy="0.34"/>
    <instance cell="CONTACT" x="0.38" y="1.08"/>
    <rect layer="li" x1="0.32" y1="0.085" x2="0.55" y2="0.85"/>
    <rect layer="li" x1="0.32" y1="1.5" x2="0.55" y2="2.635"/>
    <rect layer="li" x1="0.2" y1="1.02" x2="0.63" y2="1.33" name="A"/>
    <rect layer="li" x1="0.8" y1="0.28" x2="1.08" y2="2.44" name="Y"/>
  </cell>

  <!-- A NAND gate: it lets the ring run while A is high. -->
  <cell name="NAND2">
    <instance cell="SITE" x="0" y="0" columns="4" dx="0.46"/>
    <rect layer="diff" x1="0.34" y1="0.235" x2="1.5" y2="0.885" name="nmos"/>
    <rect layer="diff" x1="0.34" y1="1.485" x2="1.5" y2="2.485" name="pmos"/>
    <polygon layer="poly" points="0.615,0.105 0.765,0.105 0.765,2.615 0.615,2.615 0.615,1.33 0.3,1.33 0.3,1.02 0.615,1.02" name="gate A"/>
    <polygon layer="poly" points="1.225,0.105 1.075,0.105 1.075,2.615 1.225,2.615 1.225,1.33 1.54,1.33 1.54,1.02 1.225,1.02" name="gate B"/>
    <instance cell="CONTACT" x="0.38" y="0.305" rows="2" dy="0.34"/>
    <instance cell="CONTACT" x="1.29" y="0.305" rows="2" dy="0.34"/>
    <instance cell="CONTACT" x="0.38" y="1.56" rows="3" dy="0.34"/>
    <instance cell="CONTACT" x="0.835" y="1.56" rows="3" dy="0.34"/>
    <instance cell="CONTACT" x="1.29" y="1.56" rows="3" dy="0.34"/>
    <instance cell="CONTACT" x="0.38" y="1.08"/>
    <instance cell="CONTACT" x="1.29" y="1.08"/>
    <rect layer="li" x1="0.32" y1="0.085" x2="0.55" y2="0.85"/>
    <rect layer="li" x1="0.32" y1="1.5" x2="0.55" y2="2.635"/>
    <rect layer="li" x1="1.29" y1="1.5" x2="1.52" y2="2.635"/>
    <rect layer="li" x1="0.2" y1="1.02" x2="0.63" y2="1.33" name="A"/>
    <rect layer="li" x1="1.21" y1="1.02" x2="1.64" y2="1.33" name="B"/>
    <polygon layer="li" points="0.805,0.62 1.26,0.62 1.26,0.28 1.52,0.28 1.52,0.85 1.035,0.85 1.035,2.44 0.805,2.44" name="Y"/>
  </cell>

  <!-- Ties the well and the substrate to the rails. -->
  <cell name="TAP">
    <instance cell="SITE" x="0" y="0"/>
    <rect layer="tap" x1="0.145" y1="0.3" x2="0.315" y2="0.85"/>
    <rect layer="tap" x1="0.145" y1="1.53" x2="0.315" y2="2.42"/>
    <instance cell="CONTACT" x="0.145" y="0.49"/>
    <instance cell="CONTACT" x="0.145" y="1.72" rows="2" dy="0.34"/>
    <rect layer="li" x1="0.085" y1="0.085" x2="0.375" y2="0.85"/>
    <rect layer="li" x1="0.085" y1="1.5" x2="0.375" y2="2.635"/>
  </cell>

  <!-- Two long transistors as a capacitor between the rails. -->
  <cell name="DECAP">
    <instance cell="SITE" x="0" y="0" columns="4" dx="0.46"/>
    <rect layer="diff" x1="0.14" y1="0.235" x2="1.7" y2="0.785"/>
    <rect layer="diff" x1="0.14" y1="1.64" x2="1.7" y2="2.485"/>
    <polygon layer="poly" points="0.42,0.105 1.42,0.105 1.42,1.29 1.05,1.29 1.05,0.915 0.42,0.915"/>
    <polygon layer="poly" points="0.42,1.13 0.79,1.13 0.79,1.505 1.42,1.505 1.42,2.615 0.42,2.615"/>
    <instance cell="CONTACT" x="0.18" y="0.42"/>
    <instance cell="CONTACT" x="1.49" y="0.42"/>
    <instance cell="CONTACT" x="0.18" y="1.8" rows="2" dy="0.34"/>
    <instance cell="CONTACT" x="1.49" y="1.8" rows="2" dy="0.34"/>
    <instance cell="CONTACT" x="1.15" y="1.04"/>
    <instance cell="CONTACT" x="0.52" y="1.21"/>
    <polygon layer="li" points="0.1,0.085 1.74,0.085 1.74,0.83 0.8,0.83 0.8,1.42 0.44,1.42 0.44,0.83 0.1,0.83"/>
    <polygon layer="li" points="0.1,1.6 1.04,1.6 1.04,1 1.4,1 1.4,1.6 1.74,1.6 1.74,2.635 0.1,2.635"/>
  </cell>

  <!-- From the output of an inverter to the input of the next. -->
  <cell name="LINK">
    <rect layer="mcon" x1="0.855" y1="1.09" x2="1.025" y2="1.26"/>
    <rect layer="mcon" x1="1.68" y1="1.09" x2="1.85" y2="1.26"/>
    <rect layer="met1" x1="0.795" y1="1.045" x2="1.91" y2="1.305"/>
  </cell>

  <!-- Eight inverters in series. -->
  <cell name="CHAIN8">
    <instance cell="INV" x="0" y="0" columns="8" dx="1.38"/>
    <instance cell="LINK" x="0" y="0" columns="7" dx="1.38"/>
  </cell>

  <!-- A NAND gate and sixteen inverters in a ring, a buffer for the output, and a row of capacitors. -->
  <cell name="RING_OSCILLATOR">
    <instance cell="TAP" x="0" y="0" columns="2" dx="13.34"/>
    <instance cell="NAND2" x="0.46" y="0"/>
    <instance cell="CHAIN8" x="2.3" y="0"/>

    <instance cell="TAP" x="0" y="5.44" mirror="true" columns="2" dx="13.34"/>
    <instance cell="TAP" x="0.46" y="5.44" mirror="true"/>
    <instance cell="CHAIN8" x="13.34" y="5.44" rotate="180"/>
    <instance cell="LINK" x="3.68" y="5.44" rotate="180"/>
    <instance cell="INV" x="2.3" y="5.44" rotate="180"/>

    <instance cell="TAP" x="0" y="5.44" columns="2" dx="13.34"/>
    <instance cell="DECAP" x="0.46" y="5.44" columns="7" dx="1.84"/>

    <!-- The ring. -->
    <rect layer="mcon" x1="1.295" y1="1.6" x2="1.465" y2="1.77"/>
    <rect layer="mcon" x1="2.6" y1="1.09" x2="2.77" y2="1.26"/>
    <path layer="met1" width="0.26" points="1.235,1.685 2.685,1.685 2.685,1.03" name="first stage"/>
    <instance cell="PIN" x="12.9" y="1.175"/>
    <instance cell="PIN" x="12.955" y="4.265"/>
    <!-- Fault: a neck in the wire. -->
    <polygon layer="met2" points="12.83,1.175 13.03,1.175 13.03,1.8 12.93,1.8 12.93,2.2 13.03,2.2 13.03,4.265 12.83,4.265" name="turn"/>
    <instance cell="VIA12" x="2.3" y="4.265"/>
    <instance cell="PIN" x="1.885" y="1.175"/>
    <polygon layer="met2" points="1.785,1.175 1.985,1.175 1.985,3.14 2.4,3.555 2.4,4.265 2.2,4.265 2.2,3.64 1.785,3.225" name="feedback"/>

    <!-- The ports. -->
    <instance cell="PIN" x="0.845" y="1.175"/>
    <path layer="met2" width="0.2" points="0.845,1.175 0.845,-0.8" name="enable"/>
    <label layer="met2" text="enable" x="0.845" y="-0.7"/>
    <instance cell="PIN" x="1.36" y="4.265"/>
    <path layer="met2" width="0.2" points="1.36,4.265 1.36,8.96" name="out"/>
    <label layer="met2" text="out" x="1.36" y="8.86"/>

    <!-- Power. -->
    <rect layer="met3" x1="4.6" y1="-0.8" x2="5.6" y2="8.96" name="VSS"/>
    <instance cell="STRAP_VIAS" x="5.1" y="0" rows="2" dy="5.44"/>
    <label layer="met3" text="VSS" x="5.1" y="8.7"/>
    <rect layer="met3" x1="9.6" y1="-0.8" x2="10.6" y2="8.96" name="VDD"/>
    <instance cell="STRAP_VIAS" x="10.1" y="2.72" rows="2" dy="5.44"/>
    <label layer="met3" text="VDD" x="10.1" y="8.7"/>

    <!-- Fault: this wire passes too close to a link between two inverters. -->
    <rect layer="met1" x1="7.2" y1="1.395" x2="8.2" y2="1.595" name="probe"/>
    <!-- Fault: the via sticks out of its pad on metal 2. -->
    <rect layer="via1" x1="7.925" y1="5.365" x2="8.075" y2="5.515" name="spare via"/>
    <rect layer="met2" x1="7.65" y1="5.28" x2="8.02" y2="5.6" name="spare pad"/>
    <!-- Fault: a scrap of metal that is too small to print. -->
    <rect layer="met2" x1="11.4" y1="6.7" x2="11.6" y2="6.9" name="scrap"/>
    <!-- Fault: one side of this fill shape is off the manufacturing grid. -->
    <rect layer="met2" x1="3.2" y1="6.5" x2="3.802" y2="7.1" name="fill"/>
  </cell>
</layout>
