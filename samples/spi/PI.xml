<?xml version="1.0" encoding="utf-8"?>
<epg xmlns="http://www.worlddab.org/schemas/spi/33" xml:lang="de">
  <schedule version="3" creationTime="2026-03-01T06:00:00+01:00" originator="Coast Media">
    <scope startTime="2026-03-01T00:00:00+01:00" stopTime="2026-03-02T00:00:00+01:00">
      <serviceScope id="dab:de0.1001.d301.0" />
    </scope>
    <programme id="crid://example.org/tide/7" shortId="107" version="2" recommendation="yes" broadcast="on-air" xml:lang="da">
      <mediumName>Tidevand</mediumName>
      <location>
        <time time="2026-03-01T09:00:00+01:00" duration="PT1H" actualTime="2026-03-01T09:04:00+01:00" actualDuration="PT56M" />
        <time time="2026-03-01T21:00:00+01:00" duration="PT1H" />
      </location>
      <onDemand>
        <presentationTime start="2026-03-01T10:00:00Z" end="2026-03-08T10:00:00Z" duration="PT56M" />
        <acquisitionTime start="2026-03-02T01:00:00Z" end="2026-03-02T04:00:00Z" />
        <bearer id="dab:de0.1001.e0d01009.0.00d" cost="10" mimeValue="audio/aacp" />
      </onDemand>
      <memberOf id="crid://example.org/tide" shortId="100" index="7" />
      <programmeEvent id="crid://example.org/tide/7/1" shortId="1071">
        <mediumName>Vejret</mediumName>
        <location>
          <relativeTime time="PT20M" duration="PT5M" actualTime="PT21M" actualDuration="PT4M30S" />
          <bearer id="fm:de0.d301.09130" cost="30" />
        </location>
      </programmeEvent>
    </programme>
    <programme id="crid://example.org/pause" shortId="1" broadcast="off-air">
      <mediumName>Sendepause</mediumName>
      <location>
        <time time="2026-03-01T22:00:00+01:00" duration="PT8H" />
      </location>
    </programme>
  </schedule>
  <programmeGroups version="5" creationTime="2026-02-01T00:00:00Z" originator="Coast Media" xml:lang="en">
    <programmeGroup id="crid://example.org/TIDE" shortId="100" version="2" type="series" numOfItems="12" hide="no">
      <mediumName>Tides</mediumName>
      <memberOf id="crid://example.org/internal" shortId="2" />
    </programmeGroup>
    <programmeGroup id="crid://example.org/internal" shortId="2" hide="yes">
      <mediumName>Internal</mediumName>
      <memberOf id="crid://example.org/sea" shortId="3" />
    </programmeGroup>
    <programmeGroup id="crid://example.org/sea" shortId="3" type="topic">
      <mediumName>The sea</mediumName>
      <memberOf id="crid://example.org/tide" shortId="100" />
    </programmeGroup>
  </programmeGroups>
</epg>
