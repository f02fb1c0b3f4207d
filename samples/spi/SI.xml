<?xml version="1.0" encoding="utf-8"?>
<serviceInformation xmlns="http://www.worlddab.org/schemas/spi/33" xmlns:x="urn:example:extra" version="4"
    creationTime="2026-03-01T06:00:00+01:00" originator="Coast Media" terms="http://example.org/terms.txt" xml:lang="de">
  <services>
    <serviceProvider>
      <shortName>Küste</shortName>
      <mediumName>Küstenfunk</mediumName>
      <link uri="postal:Kai%201%2F3/Kiel/" />
      <geolocation xml:id="home">
        <country>DE</country>
        <point>54.32 10.13</point>
      </geolocation>
    </serviceProvider>
    <service version="2" x:rank="1">
      <shortName>Hafen</shortName>
      <shortName xml:lang="en">Harbour</shortName>
      <mediumName>Hafenwelle</mediumName>
      <mediumName xml:lang="en">Harbour Wave</mediumName>
      <longName>Hafenwelle für die Förde</longName>
      <mediaDescription>
        <shortDescription>Wind und Wetter</shortDescription>
        <longDescription>Wind, Wetter und Verkehr für die Küste</longDescription>
      </mediaDescription>
      <mediaDescription>
        <multimedia url="square.png" type="logo_colour_square" />
      </mediaDescription>
      <mediaDescription>
        <multimedia url="wide.png" type="logo_colour_rectangle" />
      </mediaDescription>
      <mediaDescription>
        <multimedia url="128.png" type="logo_unrestricted" mimeValue="image/png" width="128" height="128" xml:lang="en" />
      </mediaDescription>
      <mediaDescription>
        <multimedia url="http://example.org/600.jpg" type="logo_unrestricted" mimeValue="image/jpeg" width="600" height="600" />
      </mediaDescription>
      <mediaDescription>
        <multimedia url="jingle.mp3" mimeValue="audio/mpeg" />
      </mediaDescription>
      <genre href="urn:tva:metadata:cs:ContentCS:2004:3.1.1.13" />
      <genre href="urn:tva:metadata:cs:ContentCS:2004:3.6.9" type="secondary">Shanties</genre>
      <keywords>Meer, Hafen ,Wind</keywords>
      <link uri="http://example.org/" mimeValue="text/html" xml:lang="en" description="Home" />
      <link uri="http://example.org/regatta" expiryTime="2026-03-02T00:00:00Z" />
      <bearer id="dab:de0.1001.d301.0" cost="20" mimeValue="audio/aacp" bitrate="72" offset="2500">
        <geolocation>
          <polygon>54 10 55 10 55 11 54 10</polygon>
        </geolocation>
      </bearer>
      <bearer id="http://example.org/Live" cost="50" mimeValue="audio/mpeg">
        <geolocation allow="false" />
        <geolocation ref="home" allow="true" />
      </bearer>
      <radiodns fqdn="example.org" serviceIdentifier="hafen" />
      <geolocation ref="home" />
      <serviceGroupMember id="coast" />
      <x:note>kept</x:note>
    </service>
  </services>
  <serviceGroups>
    <serviceGroup id="coast">
      <shortName>Nord</shortName>
      <mediumName>Nordsender</mediumName>
    </serviceGroup>
  </serviceGroups>
</serviceInformation>
