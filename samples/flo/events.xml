<?xml version="1.0" encoding="UTF-8"?>
<!-- Times are seconds since 1970: 1772352000 is 2026-03-01T08:00:00Z. -->
<event_block xmlns="urn:tia:tr47.1:si" xmlns:flo="urn:tia:tr47.1:si:flo-ext" start_time="1772352000" version="1">
  <mpg_title_record service_reference="101" mpg_title_start_time="1772352000" mpg_title_duration="1800" genre=":genre:news">
    <mpg_title_language_specific_data xml:lang="en"><name>Morning Bulletin</name></mpg_title_language_specific_data>
    <mpg_title_language_specific_data xml:lang="de"><name>Frühnachrichten</name></mpg_title_language_specific_data>
  </mpg_title_record>
  <mpg_title_record service_reference="101" mpg_title_start_time="1772353800" mpg_title_duration="5400">
    <mpg_title_language_specific_data xml:lang="en"><name>Tides and Weather</name></mpg_title_language_specific_data>
  </mpg_title_record>
  <mpg_title_record service_reference="102" mpg_title_start_time="1772352000" mpg_title_duration="3600">
    <mpg_title_language_specific_data xml:lang="en"><name>Harbour Rowing</name></mpg_title_language_specific_data>
    <blackout><flo:loi_id>12</flo:loi_id></blackout>
  </mpg_title_record>
  <mpg_title_record service_reference="102" mpg_title_start_time="1772355600" mpg_title_duration="3600">
    <mpg_title_language_specific_data xml:lang="en"><name>Spring Regatta</name></mpg_title_language_specific_data>
    <content_retailer_specific_info content_retailer_reference="1">
      <event_info event_id="7001"/>
      <channel_specific_info channel_reference="2">
        <mpg_language_specific_data xml:lang="en"><name>Regatta Live</name></mpg_language_specific_data>
      </channel_specific_info>
    </content_retailer_specific_info>
  </mpg_title_record>
  <mpg_title_record service_reference="103" mpg_title_start_time="1772352000" mpg_title_duration="0">
    <mpg_title_language_specific_data xml:lang="en"><name>Roads at Eight</name></mpg_title_language_specific_data>
    <non_realtime_presentation presentation_reference="1" presentation_duration="120"/>
  </mpg_title_record>
  <mpg_title_record service_reference="103" mpg_title_start_time="1772355600" mpg_title_duration="0">
    <mpg_title_language_specific_data xml:lang="en"><name>Roads at Nine</name></mpg_title_language_specific_data>
    <non_realtime_presentation presentation_reference="2" presentation_duration="120"/>
  </mpg_title_record>
  <contact_window service_reference="103" contact_window_start="1772352000" contact_window_end="1772352300">
    <presentation_reference file_transport_id="1">1</presentation_reference>
  </contact_window>
  <contact_window service_reference="103" contact_window_start="1772355300" contact_window_end="1772355600" contact_duration="90">
    <presentation_reference file_transport_id="2">2</presentation_reference>
  </contact_window>
</event_block>
