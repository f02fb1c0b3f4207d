<?xml version="1.0" encoding="UTF-8"?>
<marketplace_content_retailer xmlns="urn:tia:tr47.1:si" xmlns:flo="urn:tia:tr47.1:si:flo-ext"
                              content_retailer_id="1" version="4" default_language="en">
  <basic_info name="Dashboard TV" eula="https://dashboard.example/licence"/>
  <package_record package_id="10" weight="100" version="1">
    <package_language_specific_data xml:lang="en"><name>Starter</name></package_language_specific_data>
    <tier_reference>1</tier_reference>
    <package_characteristics><auto_subscribe/></package_characteristics>
  </package_record>
  <package_record package_id="20" weight="200" version="2" default_language="en">
    <package_language_specific_data xml:lang="en"><name>Sport</name></package_language_specific_data>
    <package_language_specific_data xml:lang="de"><name>Sport für unterwegs</name></package_language_specific_data>
    <price_method subscription_method=":pay:monthly" currency="EUR" amount="4.99"/>
    <price_method subscription_method=":pay:monthly" currency="CHF" amount="5.50"/>
    <tier_reference>2</tier_reference>
    <package_characteristics>
      <parent_reference>10</parent_reference>
      <excluded_package>40</excluded_package>
    </package_characteristics>
    <excluded_device_profile>1</excluded_device_profile>
  </package_record>
  <package_record package_id="30" weight="300" version="1">
    <package_language_specific_data xml:lang="en"><name>Road Pack</name></package_language_specific_data>
    <price_method subscription_method=":pay:yearly" currency="EUR" amount="12"/>
    <tier_reference>3</tier_reference>
    <bcs_provider_id>1</bcs_provider_id>
  </package_record>
  <package_record package_id="40" weight="400" version="1">
    <package_language_specific_data xml:lang="en"><name>Regatta Ticket</name></package_language_specific_data>
    <price_method subscription_method=":pay:once" currency="EUR" amount="1.50"/>
    <event_reference>7001</event_reference>
    <available_areas><flo:woi_id>1</flo:woi_id></available_areas>
  </package_record>
  <tier_record tier_id="1"><channel_reference>1</channel_reference></tier_record>
  <tier_record tier_id="2"><channel_reference>2</channel_reference></tier_record>
  <tier_record tier_id="3"><channel_reference>3</channel_reference></tier_record>
  <channel_record channel_id="1" base_service="101" weight="20"/>
  <channel_record channel_id="2" base_service="102" weight="10" excludability="">
    <channel_language_specific_data xml:lang="en"><name>Dashboard Sport</name></channel_language_specific_data>
  </channel_record>
  <channel_record channel_id="3" base_service="103" weight="30"/>
</marketplace_content_retailer>
