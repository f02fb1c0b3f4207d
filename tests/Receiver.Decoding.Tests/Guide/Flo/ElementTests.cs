using System.Net;
using Receiver.Guide.Flo;
using static Receiver.Guide.Tests.Flo.Network;

namespace Receiver.Guide.Tests.Flo;

/// <summary>Every element and attribute of annex A, each with a value of its own.</summary>
public class ElementTests
{
    private static FloSnapshot Read(string root, string attributes, string content)
    {
        Network network = new Network().Message(root, $"version='7' {attributes}", content);
        Assert.Empty(network.Warnings);
        return network.At(1000);
    }

    [Fact]
    public void Marketplace_common_is_read_whole()
    {
        FloSnapshot snapshot = Read("marketplace_common", "", """
            <classification_scheme_table>
              <classification_scheme_alias alias="g" href="urn:g" validity_time="1"/>
            </classification_scheme_table>
            <bcs_record bcs_provider_id="65535" bcs_provider_name="Coast" validity_time="2" terms_of_use=":t:1">
              <csr_contact>tel:+1-555-0100</csr_contact><csr_contact>mailto:a@b.example</csr_contact>
              <content_retailer_reference>3</content_retailer_reference><content_retailer_reference>4</content_retailer_reference>
              <bcs_classification_scheme_table>
                <classification_scheme_alias alias="t" href="urn:t"/>
              </bcs_classification_scheme_table>
              <emm_specification ca_system_id="5" operator_id="6">
                <emm_interactive_url><url>https://k.example</url><description>Keys</description></emm_interactive_url>
                <sdp_info><![CDATA[v=0
            s=<keys>]]></sdp_info>
                <private_data><k xmlns="urn:k">1</k></private_data>
              </emm_specification>
            </bcs_record>
            """);
        FloProvider provider = snapshot.Providers[65535];
        FloConditionalAccess emm = provider.EmmSpecifications.Single();

        Assert.Equal(
            ("g", "urn:g", Time(1)), (snapshot.Aliases[0].Alias, snapshot.Aliases[0].Href, snapshot.Aliases[0].ValidityTime));
        Assert.Equal(
            ("Coast", Time(2), ":t:1", "urn:t"),
            (provider.Name, provider.ValidityTime, provider.TermsOfUse, provider.Aliases[0].Href));
        Assert.Equal(["tel:+1-555-0100", "mailto:a@b.example"], provider.CsrContacts);
        Assert.Equal([3, 4], provider.RetailerIds);
        Assert.Equal(
            ("5 6", new FloLink("https://k.example", "Keys")), ($"{emm.CaSystemId} {emm.OperatorId}", emm.EmmInteractiveUrl));
        Assert.Equal("v=0\ns=<keys>", emm.SdpInfo);
        Assert.Contains("""<k xmlns="urn:k">1</k>""", emm.PrivateData);
    }

    [Fact]
    public void Marketplace_content_retailer_is_read_whole()
    {
        FloRetailer retailer = Read("marketplace_content_retailer", "content_retailer_id='3' default_language='en-GB'", """
            <cr_classification_scheme_table><classification_scheme_alias alias="e" href="urn:e"/></cr_classification_scheme_table>
            <basic_info name="Now" eula=":e:1" validity_time="1"/><basic_info name="Later" validity_time="2000"/>
            <package_record package_id="4" validity_time="2" weight="4294967295" version="5" default_language="de">
              <package_language_specific_data xml:lang="de">
                <name>N</name><description>D</description>
              </package_language_specific_data>
              <price_method subscription_method=":m:1" currency="EUR" amount="4.99"/>
              <tier_reference>6</tier_reference><event_reference>70000</event_reference>
              <package_characteristics>
                <parent_reference>8</parent_reference><closed/><auto_subscribe/><excluded_package>9</excluded_package>
              </package_characteristics>
              <included_device_profile>10</included_device_profile>
              <available_areas><flo:loi_id>11</flo:loi_id><flo:woi_id>12</flo:woi_id></available_areas>
              <eula>:e:2</eula><bcs_provider_id>13</bcs_provider_id>
              <ca_specification ca_system_id="14"><private_data>AAEC</private_data></ca_specification>
            </package_record>
            <tier_record tier_id="6" validity_time="3">
              <channel_reference>15</channel_reference><excluded_channel_reference>16</excluded_channel_reference>
            </tier_record>
            <channel_record channel_id="15" base_service="17" validity_time="4" weight="18" default_language="fr"
                excludability="true">
              <channel_language_specific_data xml:lang="fr"><name>C</name></channel_language_specific_data>
              <resource><descriptor>:r:1</descriptor><descriptor>:r:2</descriptor><resource_url>icon.png</resource_url></resource>
              <ca_specification ca_system_id="19" operator_id="20"><private_data/></ca_specification>
            </channel_record>
            """).Retailers[3];
        (FloPackage package, FloTier tier, FloChannel channel) = (retailer.Packages[4], retailer.Tiers[6], retailer.Channels[15]);

        Assert.Equal(
            "7 Now :e:1 en-GB urn:e",
            $"{retailer.Version} {retailer.Name} {retailer.Eula} {retailer.DefaultLanguage} {retailer.Aliases[0].Href}");
        Assert.Equal(
            "3 4294967295 5 de :e:2",
            $"{package.RetailerId} {package.Weight} {package.Version} {package.DefaultLanguage} {package.Eula}");
        Assert.Equal(("de", "N", "D"), (package.Texts[0].Language, package.Texts[0].Name, package.Texts[0].Description));
        Assert.Equal([new(":m:1", "EUR", 4.99m)], package.Prices);
        Assert.Equal(
            [6, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 19, 20],
            new[]
            {
                package.TierIds[0], package.ParentIds[0], package.ExcludedPackageIds[0], package.IncludedDeviceProfiles[0],
                package.AvailableAreas.LoiIds.Single(), package.AvailableAreas.WoiIds.Single(), package.ProviderIds[0],
                package.CaSpecifications[0].CaSystemId, tier.ChannelIds[0], tier.ExcludedChannelIds[0], channel.BaseServiceId,
                channel.CaSpecifications[0].CaSystemId, channel.CaSpecifications[0].OperatorId.Value,
            });
        Assert.Equal(
            (70000u, true, true, "AAEC"),
            (package.EventIds[0], package.IsClosed, package.IsAutoSubscribed, package.CaSpecifications[0].PrivateData));
        Assert.Equal((Time(2), Time(3), Time(4)), (package.ValidityTime, tier.ValidityTime, channel.ValidityTime));
        Assert.Equal(
            (18u, "fr", true, "C"), (channel.Weight, channel.DefaultLanguage, channel.IsExcludable, channel.Texts[0].Name));
        Assert.Equal([":r:1", ":r:2", "icon.png"], channel.Resources[0].Descriptors.Append(channel.Resources[0].Url));
    }

    [Fact]
    public void Service_definition_is_read_whole()
    {
        FloSnapshot snapshot = Read("service_definition", "", """
            <service_record service_id="1" validity_time="1" corporate_affiliation="Group" abbreviated_name="AB"
                genre=":g:1" default_language="ja">
              <service_type><non_real_time non_real_time_subtype="2"/></service_type>
              <service_language_specific_data xml:lang="ja"><name>道路</name></service_language_specific_data>
              <capability_requirements><storage_requirement>70000</storage_requirement></capability_requirements>
              <rating level=":r:12"><modifier>:r:v</modifier></rating>
              <flow_record flow_id="1048575" routing_type="4" mime_type="video/mp4" xml:lang="ja"/>
              <available_areas><flo:woi_id>3</flo:woi_id></available_areas>
              <multi_presentation_view_record maximum_cache_depth="255" maximum_presentation_size="80000"/>
              <resource><descriptor>:u:icon</descriptor><resource_url>s.png</resource_url></resource>
            </service_record>
            <service_record service_id="2">
              <service_type><ip_datacast/></service_type>
              <flow_record flow_id="2" routing_type="6">
                <flo:ip_datacast_address ip_address="239.1.2.3" port="5000"/>
              </flow_record>
            </service_record>
            <service_record service_id="3">
              <service_type><real_time real_time_subtype="1"/></service_type>
              <flow_record flow_id="3" routing_type="99">
                <flo:ip_datacast_address ip_address="FF15:0:0:0:0:0:0:1" port="65535"/>
              </flow_record>
            </service_record>
            """);
        (FloService stored, FloService data, FloService live) =
            (snapshot.Services[1], snapshot.Services[2], snapshot.Services[3]);
        FloFlow flow = stored.Flows.Single();

        Assert.Equal(
            "Group AB :g:1 ja 道路",
            $"{stored.CorporateAffiliation} {stored.AbbreviatedName} {stored.Genre} {stored.DefaultLanguage} {stored.Texts[0].Name}");
        Assert.Equal(["NonRealTime 2", "IpDatacast ", "RealTime 1"], new[] { stored, data, live }.Select(
            one => $"{one.Type} {one.Subtype}"));
        Assert.Equal(
            "70000 255 80000", $"{stored.StorageRequirementKB} {stored.MaximumCacheDepth} {stored.MaximumPresentationSizeKB}");
        Assert.Equal(
            (":r:12", ":r:v", "s.png"), (stored.Ratings[0].Level, stored.Ratings[0].Modifiers[0], stored.Resources[0].Url));
        Assert.Equal(
            (1048575u, FloRoutingType.NonRealTimeBearer, "video/mp4", "ja"),
            (flow.Id, flow.RoutingType, flow.MimeType, flow.Language));
        Assert.Equal(3, stored.AvailableAreas.WoiIds.Single());
        Assert.Equal(IPEndPoint.Parse("239.1.2.3:5000"), data.Flows[0].IpDatacastAddress);
        Assert.Equal(
            (99, IPEndPoint.Parse("[ff15::1]:65535")), ((int)live.Flows[0].RoutingType, live.Flows[0].IpDatacastAddress));
    }

    [Fact]
    public void Event_block_is_read_whole()
    {
        FloSnapshot snapshot = Read("event_block", "start_time='0'", """
            <mpg_title_record mpg_title_start_time="10" validity_time="1" mpg_title_duration="20"
                service_reference="3" genre=":g:2" title_id="70000">
              <rating level=":r:6"/>
              <mpg_title_language_specific_data xml:lang="en">
                <name>N</name><description>D</description><additional_description>More</additional_description>
                <url_record><subscribed_url><url>in</url><description>Inside</description></subscribed_url></url_record>
                <url_record><unsubscribed_url><url>out</url><description>Outside</description></unsubscribed_url></url_record>
              </mpg_title_language_specific_data>
              <realtime_presentation>
                <crid>crid://a.example/1</crid><isan root="0000-0001-0002" episodeOrPart="0003" check1="X"/>
                <isan>0000-0004-0005</isan>
              </realtime_presentation>
              <blackout><flo:loi_id>4</flo:loi_id></blackout>
              <content_retailer_specific_info content_retailer_reference="5">
                <event_info event_id="80000">
                  <package_reference>6</package_reference>
                  <mpg_language_specific_data xml:lang="en">
                    <additional_description_url>more.html</additional_description_url>
                  </mpg_language_specific_data>
                  <ca_specification ca_system_id="7"><private_data/></ca_specification>
                </event_info>
                <channel_specific_info channel_reference="8">
                  <mpg_language_specific_data xml:lang="en"><name>Own</name></mpg_language_specific_data>
                </channel_specific_info>
              </content_retailer_specific_info>
            </mpg_title_record>
            <mpg_title_record mpg_title_start_time="4294967295" mpg_title_duration="0" service_reference="9">
              <non_realtime_presentation presentation_reference="90000" presentation_duration="11"/>
            </mpg_title_record>
            <contact_window service_reference="9" validity_time="2" contact_window_start="12"
                contact_window_end="13" contact_duration="1">
              <presentation_reference file_transport_id="14">90000</presentation_reference>
              <file_info file_transport_id="14" mime_type=":m:clip"/>
            </contact_window>
            """);
        (FloTitle live, FloTitle stored, FloContactWindow window) =
            (snapshot.Titles[0], snapshot.Titles[1], snapshot.ContactWindows.Single());
        (FloText text, FloEvent sold) = (live.Texts.Single(), live.Events.Single());

        Assert.Equal((Time(10), Time(30), Time(1)), (live.Start, live.End, live.ValidityTime));
        Assert.Equal(
            "3 :g:2 70000 :r:6 4",
            $"{live.ServiceId} {live.Genre} {live.TitleId} {live.Ratings[0].Level} {live.Blackout.LoiIds.Single()}");
        Assert.Equal(("N", "D", "More"), (text.Name, text.Description, text.AdditionalDescription));
        Assert.Equal([new("in", "Inside"), new("out", "Outside")], text.SubscribedUrls.Concat(text.UnsubscribedUrls));
        Assert.Equal(["crid://a.example/1", "0000-0001-0002-0003-X", "0000-0004-0005"], live.Crids.Concat(live.Isans));
        Assert.Equal("5 80000 6 7", $"{sold.RetailerId} {sold.Id} {sold.PackageIds[0]} {sold.CaSpecifications[0].CaSystemId}");
        Assert.Equal(("more.html", "Own"), (sold.Texts[0].AdditionalDescriptionUrl, live.ChannelTexts[(5, 8)][0].Name));
        Assert.Equal(
            (2106, null, 90000u, TimeSpan.FromSeconds(11)),
            (stored.Start.Year, stored.End, stored.PresentationId, stored.PresentationDuration));
        Assert.Equal(
            (Time(2), Time(12), Time(13), TimeSpan.FromSeconds(1)),
            (window.ValidityTime, window.Start, window.End, window.ContactDuration));
        Assert.Equal((new FloPresentation(90000, 14), new FloFile(14, ":m:clip")), (window.Presentations[0], window.Files[0]));
    }

    [Fact]
    public void Unknown_elements_and_attributes_are_ignored_without_a_word()
    {
        FloRetailer retailer =
            Read("marketplace_content_retailer", "content_retailer_id='1' xmlns:x='urn:later' colour='red'", """
            <bundle><package_record package_id="2" weight="2" version="1"/></bundle>
            <x:package_record package_id="3" weight="3" version="1"/>
            <package_record package_id="1" weight="1" version="1" x:weight="9" tint="blue">
              <tier_reference>4<note>2</note></tier_reference>
              <package_characteristics><x:closed/><trial/></package_characteristics>
            </package_record>
            """).Retailers[1];
        FloPackage package = retailer.Packages.Values.Single();

        Assert.Equal("1 4 False", $"{package.Weight} {package.TierIds.Single()} {package.IsClosed}");
    }
}
