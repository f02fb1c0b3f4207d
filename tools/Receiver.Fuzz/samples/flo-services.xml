<!-- A later version of the services, with the elements that the other samples lack. -->
<service_definition xmlns="urn:tia:tr47.1:si" version="3">
  <service_record service_id="101" corporate_affiliation="Coast">
    <service_type><ip_datacast/></service_type>
    <service_language_specific_data xml:lang="en">
      <name>Harbour Data</name>
      <description>Tides</description>
      <additional_description>And currents</additional_description>
      <additional_description_url>https://coast.example/more</additional_description_url>
      <url_record>
        <subscribed_url><url>https://coast.example/in</url><description>Members</description></subscribed_url>
        <unsubscribed_url><url>https://coast.example/join</url></unsubscribed_url>
      </url_record>
    </service_language_specific_data>
    <rating level=":age:6"><modifier>:age:mild</modifier></rating>
    <flow_record flow_id="1" routing_type="5"><ip_datacast_address ip_address="239.1.2.3" port="4000"/></flow_record>
    <flow_record flow_id="2" routing_type="5"><ip_datacast_address ip_address="ff15::1" port="4000"/></flow_record>
    <resource><resource_url>https://coast.example/logo.png</resource_url><descriptor>:genre:logo</descriptor></resource>
  </service_record>
  <service_record service_id="103">
    <service_type><non_real_time non_real_time_subtype="2"/></service_type>
    <multi_presentation_view_record maximum_cache_depth="2" maximum_presentation_size="512"/>
  </service_record>
</service_definition>
