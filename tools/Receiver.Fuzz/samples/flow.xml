<?xml version="1.0" encoding="UTF-8"?>
<!-- A master, its location and its flow, with what only tpegML has. -->
<s:TPEGDocument xmlns:s="http://www.tisa.org/TPEG/SFW_1_1" xmlns:d="http://www.tisa.org/TPEG/TPEGDataTypes_2_1"
  xmlns:f="http://www.tisa.org/TPEG/TFP_1_1" xmlns:m="http://www.tisa.org/TPEG/MMC_1_1"
  xmlns:l="http://www.tisa.org/TPEG/LRC_3_0" xmlns:o="http://www.tisa.org/TPEG/OLR_1_1"
  xmlns:g="http://www.tisa.org/TPEG/GLR_2_1" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  s:version="1" s:docType="partialRepository">
<s:TransportFrame><s:ServiceData>
<s:SID><d:SID_A>0</d:SID_A><d:SID_B>200</d:SID_B><d:SID_C>3</d:SID_C></s:SID>
<s:ServiceComponentMultiplex><s:ServiceComponent s:applicationId="7" s:contentId="9">
<s:ServiceComponentFrameContent xsi:type="s:ServCompFrameProtected"><s:SCID>2</s:SCID>
<s:ApplicationRootMessage><s:ApplicationRootMessageML xsi:type="f:TFPMessage">
  <f:mmt><f:optionMMCMasterLink>
    <m:messageID>12</m:messageID><m:versionID>1</m:versionID><m:messageExpiryTime>2026-09-01T00:00:00Z</m:messageExpiryTime>
    <m:cancelFlag>false</m:cancelFlag>
    <m:multiPartMessageDirectory><m:partID>1</m:partID><m:partType m:table="mmc001_PartType" m:code="1"/>
    </m:multiPartMessageDirectory>
    <m:multiPartMessageDirectory><m:partID>2</m:partID><m:partType m:table="mmc001_PartType" m:code="2"/>
    </m:multiPartMessageDirectory>
  </f:optionMMCMasterLink></f:mmt>
</s:ApplicationRootMessageML></s:ApplicationRootMessage>
<s:ApplicationRootMessage><s:ApplicationRootMessageML xsi:type="f:TFPMessage">
  <f:mmt><f:optionMMCPartLink>
    <m:messageID>12</m:messageID><m:versionID>1</m:versionID><m:messageExpiryTime>2026-09-01T00:00:00Z</m:messageExpiryTime>
    <m:cancelFlag>false</m:cancelFlag><m:partID>1</m:partID><m:updateMode m:table="mmc002_UpdateMode" m:code="1"/>
  </f:optionMMCPartLink></f:mmt>
  <f:loc>
    <l:method><l:optionGeographicLocationReferenceLink><g:geographicLineReference>
      <g:linePoints><g:Longitude>624486</g:Longitude><g:Latitude>2446678</g:Latitude></g:linePoints>
      <g:linePoints><g:Longitude>625000</g:Longitude><g:Latitude>2446900</g:Latitude></g:linePoints>
      <g:isFuzzyLine>false</g:isFuzzyLine>
    </g:geographicLineReference></l:optionGeographicLocationReferenceLink></l:method>
    <l:method><l:optionOpenLRLocationReferenceLink><o:version>1.1</o:version>
      <o:locationReference><o:optionGridLocationReference>
        <o:baseElement>
          <o:lowerLeftCoordinate><o:longitude>624486</o:longitude><o:latitude>2446678</o:latitude></o:lowerLeftCoordinate>
          <o:upperRightCoordinate><o:longitude>624600</o:longitude><o:latitude>2446800</o:latitude></o:upperRightCoordinate>
        </o:baseElement>
        <o:nrColumns>2</o:nrColumns><o:nrRows>3</o:nrRows><o:isFuzzyArea>false</o:isFuzzyArea>
      </o:optionGridLocationReference></o:locationReference>
      <o:structuredLocationDescription><o:roadNumber>B 2</o:roadNumber></o:structuredLocationDescription>
    </l:optionOpenLRLocationReferenceLink></l:method>
  </f:loc>
</s:ApplicationRootMessageML></s:ApplicationRootMessage>
<s:ApplicationRootMessage><s:ApplicationRootMessageML xsi:type="f:TFPMessage">
  <f:mmt><f:optionMMCPartLink>
    <m:messageID>12</m:messageID><m:versionID>40</m:versionID><m:messageExpiryTime>2026-03-01T09:00:00Z</m:messageExpiryTime>
    <m:cancelFlag>false</m:cancelFlag><m:partID>2</m:partID><m:updateMode m:table="mmc002_UpdateMode" m:code="1"/>
  </f:optionMMCPartLink></f:mmt>
  <f:method><f:optionFlowStatus>
    <f:startTime>2026-03-01T08:00:00Z</f:startTime>
    <f:status><f:LOS f:table="tfp003_LevelOfService" f:code="4"/><f:averageSpeed>23</f:averageSpeed></f:status>
    <f:statistics><f:FlowQuality f:table="tfp008_FlowDataQuality" f:code="5"/></f:statistics>
  </f:optionFlowStatus></f:method>
  <f:method><f:optionFlowPolygonObject>
    <f:startTime>2026-03-01T08:00:00Z</f:startTime><f:spatialResolution f:table="tfp004_SpatialResolution" f:code="3"/>
    <f:polygons>
      <f:polygonIndex>1</f:polygonIndex><f:status><f:delay>90</f:delay></f:status>
      <f:polygonPoints><f:spatialOffset>7</f:spatialOffset><f:timeOffset>0</f:timeOffset></f:polygonPoints>
    </f:polygons>
  </f:optionFlowPolygonObject></f:method>
</s:ApplicationRootMessageML></s:ApplicationRootMessage>
</s:ServiceComponentFrameContent></s:ServiceComponent></s:ServiceComponentMultiplex>
</s:ServiceData></s:TransportFrame>
</s:TPEGDocument>
