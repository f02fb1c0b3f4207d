<!-- A second retailer, with the elements that the other samples lack. -->
<marketplace_content_retailer xmlns="urn:tia:tr47.1:si" content_retailer_id="2" version="1">
  <basic_info name="Upland TV"/>
  <package_record package_id="1" weight="1" version="1">
    <price_method subscription_method=":pay:monthly" currency="EUR" amount="1"/>
    <tier_reference>1</tier_reference>
    <included_device_profile>1</included_device_profile>
    <ca_specification ca_system_id="1" operator_id="2">
      <private_data><key>AQID</key></private_data>
      <emm_interactive_url><url>https://upland.example/keys</url></emm_interactive_url>
      <sdp_info>v=0</sdp_info>
    </ca_specification>
  </package_record>
  <tier_record tier_id="1">
    <channel_reference>1</channel_reference>
    <excluded_channel_reference>2</excluded_channel_reference>
  </tier_record>
  <channel_record channel_id="1" base_service="101" weight="1"/>
  <channel_record channel_id="2" base_service="103" weight="2"/>
</marketplace_content_retailer>
