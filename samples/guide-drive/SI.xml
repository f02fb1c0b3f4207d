<?xml version="1.0" encoding="utf-8"?>
<serviceInformation xmlns="http://www.worlddab.org/schemas/spi/33">
  <services>
    <service>
      <shortName>Traffic</shortName>
      <mediumName>City Traffic</mediumName>
      <bearer id="dab:de0.10bc.e0d01006.0.004" cost="10" />
      <bearer id="fm:de0.d301.10070" cost="30" />
    </service>
  </services>
</serviceInformation>
