using System.Text.Json.Nodes;
using Receiver.Encoder.Streams;

namespace Receiver.Cli.Tests;

/// <summary>Each SNI component, on bytes written out from ISO/TS 21219-9 Annex A.</summary>
public class SniOutputTests
{
    public static TheoryData<string, string, string, string> Components => new()
    {
        { "00 0005 02 4142 01 43", "CurrentServiceInformation", """{"serviceName":"AB","serviceDescription":"C"}""", "\"AB\"  C" },
        {
            "01 0013 07 0F | 05 1D 222D7C 03 0003 00000000 0000003C 82", "GST1_FastTuningTable",
            """
            {"tableVersion":7,"characterEncoding":{"code":15,"word":"ISO 8859-15"},"tableEntry":[{"SCID":5,"originatorServiceID":"34.45.124","contentID":3,"applicationID":3,
            "operatingTime":{"startTime":"1970-01-01T00:00:00Z","stopTime":"1970-01-01T00:01:00Z"},"encryptionIndicator":130,"safetyFlagIsSet":true}]}
            """,
            "SCID 5: PKI, content 3 from 34.45.124"
        },
        {
            "02 000B 07 | 05 010C000F1F01 05 9C10", "GST2_TimeScheduleTable",
            """
            {"tableVersion":7,"tableEntry":[{"SCID":5,"timeInfo":{"appStartTime":{"maskedTime":{"year":1,"month":12,"day":0,"hour":15,"min":31,"sec":1},
            "dayMask":{"everySunday":true,"everyMonday":false,"everyTuesday":true,"everyWednesday":false,"everyThursday":false,"everyFriday":false,"everySaturday":false}},"duration":3600}}]}
            """,
            "2000-12-* 14:30:00 UTC on Sun Tue for 3600 s"
        },
        { "03 0005 07 | 05 02 4142", "GST3_ContentDescription", """{"tableVersion":7,"tableEntry":[{"SCID":5,"contentDescription":"AB"}]}""", "SCID 5: AB" },
        {
            "04 000A 07 | 05 FF9C 1482 053C 1450", "GST4_GeographicalCoverage",
            """{"tableVersion":7,"tableEntry":[{"SCID":5,"geographicCoverage":{"pointNorthWest":{"longitude":-1,"latitude":52.5},"pointSouthEast":{"longitude":13.4,"latitude":52}}}]}""",
            "latitude 52.00 to 52.50, longitude -1.00 to 13.40"
        },
        {
            "05 000F 07 | 05 0000003C 02 CAFE | 06 00000000 00", "GST5_ServiceComponentReset",
            """{"tableVersion":7,"tableEntry":[{"SCID":5,"resetTimeStamp":"1970-01-01T00:01:00Z","applicationContent":"CAFE"},{"SCID":6,"resetTimeStamp":"1970-01-01T00:00:00Z"}]}""",
            "00:01:00Z CAFE"
        },
        { "06 0001 07", "GST_ServiceTableAccelerator", """{"tableVersion":7}""", "version 7" },
        { "07 0003 01 8950", "ServiceLogo", """{"graphicType":{"code":1,"word":"PNG"},"graphicData":"8950"}""", "logo: PNG, 2 bytes" },
        {
            "08 0049 07 | 00 00 2B3334 | 00 03 2B3334 00 0009 E0 10BC 002B8B 003637 | 05 01 2B3334 02 0005 E1 0040 84 CD"
            + " | 00 01 2B3334 0F 0015 A480FF87 01 A480A3FC 6E 02 00000001 01 00000002 B0 | 00 01 2B3334 03 0000",
            "LinkageToSameService",
            """
            {"tableVersion":7,"tableEntry":[{"SCID":0,"serviceID":"43.51.52","regionalisationFlag":false},
            {"SCID":0,"serviceID":"43.51.52","bearerInformation":{"name":"BearerLinkageInfoDAB","extendedCountryCode":224,"ensembleIdentification":4284,
             "dabFrequency":[{"frequencyKHz":178352},{"frequencyKHz":222064}]},"regionalisationFlag":true},
            {"SCID":5,"serviceID":"43.51.52","bearerInformation":{"name":"BearerLinkageInfoDARC","extendedCountryCode":225,"DARCServiceID":64,
             "fmFrequency":[{"frequencyKHz":100700},{"code":205}]},"regionalisationFlag":false},
            {"SCID":0,"serviceID":"43.51.52","bearerInformation":{"name":"BearerLinkageInfoHDRadio","hdRadioStationID":2759917447,
             "hdFMBearerInfo":[{"hdRadioStationID":2759894012,"frequencyKHz":98500}],
             "hdAMBearerInfo":[{"hdRadioStationID":1,"frequencyKHz":531},{"hdRadioStationID":2,"frequencyKHz":1010}]},"regionalisationFlag":false},
            {"SCID":0,"serviceID":"43.51.52","bearerInformation":{"name":"BearerLinkageInfoDVB","dvbFrequency":""},"regionalisationFlag":false}]}
            """,
            "HD AM 1010 kHz (station 00000002)"
        },
        {
            "09 0017 07 | 08 07 2B33FC 222D7C 22 000E 01 0004 0002 2F61 01 4E 01 44", "LinkageToRelatedService",
            """
            {"tableVersion":7,"tableEntry":[{"SCID":8,"carrierSID":"43.51.252","originatorSID":"34.45.124","contentID":34,"applicationID":14,
            "bearerInformation":{"name":"BearerLinkageInfoURL","uniformResourceLocator":"/a"},"serviceName":"N","serviceDescription":"D"}]}
            """,
            "application 14 in 43.51.252 on /a, \"N\", D"
        },
        { "0A 0002 CAFE", "SubscriberInformation", """{"subscriberData":"CAFE"}""", "CAFE" },
        { "0B 0002 01 41", "FreeTextInformation", """{"freeText":"A"}""", "free text: A" },
        { "0C 0002 01 41", "HelpInformation", """{"helpText":"A"}""", "help: A" },
        { "0D 0003 07 | 00 09", "GST6_ConditionalAccessInformationReference", """{"tableVersion":7,"tableEntry":[{"SCID":0,"referencedCAISCID":9}]}""", "SCID 9" },
        { "0E 0004 07 | 05 03 02", "GST7_Versioning", """{"tableVersion":7,"tableEntry":[{"SCID":5,"majorVersionNumber":3,"minorVersionNumber":2}]}""", "SCID 5: 3.2" },
        { "21 0006 07 | 05 00010000", "SIT1_NumberOfMessages", """{"currentGST1TableVersion":7,"tableEntry":[{"SCID":5,"numberOfMessages":65536}]}""", "65536 messages" },
        { "63 0002 CAFE", "unknown", """{"hex":"CAFE"}""", "unknown SNI component 99: CAFE" },
    };

    private static byte[] Frame(params byte[][] components) => FrameWriter.Service(1, SniWriter.Frame(components));

    [Theory]
    [MemberData(nameof(Components))]
    public void Component_is_printed_with_the_standards_names(string hex, string name, string attributes, string text)
    {
        JsonObject line = Assert.Single(Call.Tpeg(Frame(Hex.Bytes(hex)), "decode", "--json", "-").Events("sni")).AsObject();

        Assert.Equal(name, (string)line["name"]);
        Array.ForEach(["event", "sid", "name", "id"], key => line.Remove(key));
        Assert.Equal(JsonNode.Parse(attributes).ToJsonString(), line.ToJsonString());
        Assert.Contains(text, Call.Tpeg(Frame(Hex.Bytes(hex)), "decode", "--zone", "UTC", "-").Output);
    }

    [Fact]
    public void Name_sent_before_GST1_is_read_in_its_character_table() =>
        Assert.Contains("\"Ж\"", Call.Tpeg(Frame(Hex.Bytes("00 0003 01 B6 00"), Hex.Bytes("01 0002 01 05")), "decode", "-").Output);

    [Theory]
    [InlineData(false, false)]
    [InlineData(false, true)]
    [InlineData(true, false)]
    public void Controls_and_markup_in_broadcast_text_stay_text(bool json, bool screen)
    {
        byte[] frame = Frame(SniWriter.Name("\e]0;x\a[red]\u009B2J\r\u202Eü"));

        string output = Call.Tpeg(new MemoryStream(frame), json ? ["decode", "--json", "-"] : ["decode", "-"], screen).Output;

        Assert.Contains("[red]", output);
        Assert.Contains("ü", output);
        Assert.DoesNotMatch("\e[^[]|[\a\u009B\u202E]", output);
    }

    [Fact]
    public void Repeats_are_printed_only_with_all()
    {
        byte[] twice = [.. Frame(SniWriter.Name("A")), .. Frame(SniWriter.Name("A"))];

        Assert.Single(Call.Tpeg(twice, "decode", "--json", "-").Events("sni"));
        Assert.Equal(2, Call.Tpeg(twice, "decode", "--json", "--all", "-").Events("sni").Count);
    }
}
