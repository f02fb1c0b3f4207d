using System.Collections.Frozen;
using Receiver.IO.Xml;

namespace Receiver.Guide.Flo;

/// <summary>The names of the elements and attributes that the readers ask for.</summary>
internal static class FloVocabulary
{
    private const string Words = """
        abbreviated_name additional_description additional_description_url alias amount auto_subscribe available_areas
        base_service basic_info bcs_classification_scheme_table bcs_provider_id bcs_provider_name bcs_record blackout
        ca_specification ca_system_id capability_requirements channel_id channel_language_specific_data channel_record
        channel_reference channel_specific_info check1 check2 classification_scheme_alias classification_scheme_table closed
        contact_duration contact_window contact_window_end contact_window_start content_retailer_id content_retailer_reference
        content_retailer_specific_info corporate_affiliation cr_classification_scheme_table crid csr_contact currency
        default_language description descriptor emm_interactive_url emm_specification episodeOrPart eula event_block event_id
        event_info event_reference excludability excluded_channel_reference excluded_device_profile excluded_package file_info
        file_transport_id flow_id flow_record genre href included_device_profile ip_address ip_datacast ip_datacast_address
        isan lang level loi_id marketplace_common marketplace_content_retailer maximum_cache_depth maximum_presentation_size
        mime_type modifier mpg_language_specific_data mpg_title_duration mpg_title_language_specific_data mpg_title_record
        mpg_title_start_time multi_presentation_view_record name non_real_time non_real_time_subtype non_realtime_presentation
        operator_id package_characteristics package_id package_language_specific_data package_record package_reference
        parent_reference port presentation_duration presentation_reference price_method private_data rating real_time
        real_time_subtype realtime_presentation resource resource_url root routing_type sdp_info service_definition service_id
        service_language_specific_data service_record service_reference service_type start_time storage_requirement
        subscribed_url subscription_method terms_of_use tier_id tier_record tier_reference title_id unsubscribed_url url
        url_record validity_time value version weight woi_id xmlns
        """;

    public static FrozenSet<string> Names { get; } = [.. Words.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)];

    /// <summary>A device reads messages for months, so their other names must not pile up.</summary>
    public static NameBudget Budget { get; } = new(Names, allowanceBytes: 1 << 19);
}
