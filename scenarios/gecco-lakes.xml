<?xml version="1.0" encoding="utf-8"?>
<WindField><!--A made-up site with two lakes, in the format of the GECCO wind farm competition-->
  <Angles>
    <angle c="9.3" k="2.1" omega="0.0601" theta="0"/>
    <angle c="9.45" k="2.18" omega="0.071" theta="15"/>
    <angle c="9.5" k="2.25" omega="0.0754" theta="30"/>
    <angle c="9.45" k="2.31" omega="0.071" theta="45"/>
    <angle c="9.3" k="2.36" omega="0.0601" theta="60"/>
    <angle c="9.06" k="2.39" omega="0.0475" theta="75"/>
    <angle c="8.75" k="2.4" omega="0.0371" theta="90"/>
    <angle c="8.39" k="2.39" omega="0.0303" theta="105"/>
    <angle c="8.0" k="2.36" omega="0.027" theta="120"/>
    <angle c="7.61" k="2.31" omega="0.0265" theta="135"/>
    <angle c="7.25" k="2.25" omega="0.0293" theta="150"/>
    <angle c="6.94" k="2.18" omega="0.0354" theta="165"/>
    <angle c="6.7" k="2.1" omega="0.0432" theta="180"/>
    <angle c="6.55" k="2.02" omega="0.0485" theta="195"/>
    <angle c="6.5" k="1.95" omega="0.0473" theta="210"/>
    <angle c="6.55" k="1.89" omega="0.0405" theta="225"/>
    <angle c="6.7" k="1.84" omega="0.0326" theta="240"/>
    <angle c="6.94" k="1.81" omega="0.0272" theta="255"/>
    <angle c="7.25" k="1.8" omega="0.0248" theta="270"/>
    <angle c="7.61" k="1.81" omega="0.0246" theta="285"/>
    <angle c="8.0" k="1.84" omega="0.0262" theta="300"/>
    <angle c="8.39" k="1.89" omega="0.0301" theta="315"/>
    <angle c="8.75" k="1.95" omega="0.037" theta="330"/>
    <angle c="9.06" k="2.02" omega="0.0475" theta="345"/>
  </Angles>
  <Obstacles>
    <obstacle xmin="900" ymin="1500" xmax="1900" ymax="2300"/>
    <obstacle xmin="3100" ymin="0" xmax="3700" ymax="1100"/>
  </Obstacles>
  <Parameters>
    <Width>4620</Width>
    <Height>3080</Height>
    <NTurbines>89</NTurbines>
    <WakeFreeEnergy>8120.903410</WakeFreeEnergy>
  </Parameters>
</WindField>
