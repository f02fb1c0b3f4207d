<?xml version="1.0" encoding="UTF-8"?>
<!-- An invented network. Two billing providers carry one retailer. -->
<marketplace_common xmlns="urn:tia:tr47.1:si" version="1">
  <classification_scheme_table>
    <classification_scheme_alias alias="genre" href="urn:example:genre"/>
    <classification_scheme_alias alias="age" href="urn:example:age"/>
    <classification_scheme_alias alias="pay" href="urn:example:payment"/>
  </classification_scheme_table>
  <bcs_record bcs_provider_id="1" bcs_provider_name="Coast Mobile" terms_of_use=":terms:2026">
    <csr_contact>mailto:help@coast.example</csr_contact>
    <content_retailer_reference>1</content_retailer_reference>
    <bcs_classification_scheme_table>
      <classification_scheme_alias alias="terms" href="https://coast.example/terms"/>
    </bcs_classification_scheme_table>
  </bcs_record>
  <bcs_record bcs_provider_id="2" bcs_provider_name="Upland Telecom">
    <csr_contact>https://upland.example/help</csr_contact>
    <content_retailer_reference>1</content_retailer_reference>
  </bcs_record>
</marketplace_common>
