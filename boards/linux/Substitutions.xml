<!--
  The NMEA parser holds a speed and an angle as UnitsNet quantities. These two initialisers list every other quantity
  as well, which costs megabytes. Nothing here converts or prints one; boards/linux/check has the native program parse a fix.
-->
<linker>
  <assembly fullname="UnitsNet">
    <type fullname="UnitsNet.Quantity">
      <method signature="System.Void .cctor()" body="stub" />
    </type>
    <type fullname="UnitsNet.UnitsNetSetup">
      <method signature="System.Void .cctor()" body="stub" />
    </type>
  </assembly>
</linker>
