<?xml version="1.0" encoding="UTF-8"?>
<service_definition xmlns="urn:tia:tr47.1:si" xmlns:flo="urn:tia:tr47.1:si:flo-ext" version="2">
  <service_record service_id="101" abbreviated_name="HN" genre=":genre:news" default_language="en">
    <service_type><real_time real_time_subtype="2"/></service_type>
    <service_language_specific_data xml:lang="en"><name>Harbour News</name></service_language_specific_data>
    <service_language_specific_data xml:lang="de"><name>Küstennachrichten</name></service_language_specific_data>
    <flow_record flow_id="1010" routing_type="2" mime_type="audio/aac" xml:lang="en"/>
    <flow_record flow_id="1011" routing_type="2" mime_type="audio/aac" xml:lang="de"/>
  </service_record>
  <service_record service_id="102" genre=":genre:sport">
    <service_type><real_time real_time_subtype="0"/></service_type>
    <service_language_specific_data xml:lang="en"><name>Water Sport</name></service_language_specific_data>
    <rating level=":age:6"/>
    <flow_record flow_id="1020" routing_type="1" mime_type="video/h264"/>
    <flow_record flow_id="1021" routing_type="2" mime_type="audio/aac"/>
    <available_areas><flo:woi_id>1</flo:woi_id></available_areas>
  </service_record>
  <service_record service_id="103">
    <service_type><non_real_time non_real_time_subtype="1"/></service_type>
    <service_language_specific_data xml:lang="en"><name>Road Reports</name></service_language_specific_data>
    <capability_requirements><storage_requirement>2048</storage_requirement></capability_requirements>
    <flow_record flow_id="1030" routing_type="4" mime_type="video/mp4"/>
  </service_record>
</service_definition>
