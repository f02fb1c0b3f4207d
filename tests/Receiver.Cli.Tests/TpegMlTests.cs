using System.Text;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using Receiver.Core;
using Receiver.Messages.Layouts;
using static Receiver.Cli.Tests.Sources;

namespace Receiver.Cli.Tests;

public class TpegMlTests
{
    internal const string Links =
        "FF0F0029F2700100C80100000020C89A0201000A017D010101020301000308000D010001010204020004E0004084D475";

    /// <summary>What the schemas refuse: a code outside its table, a line of one point, a table without rows.</summary>
    internal const string Misfits = """
        { "name": "GST3", "tableEntry": [] }
        { "application": "TEC", "messageID": 1, "trafficEvent": { "effectCode": 99 } }
        { "application": "TEC", "messageID": 2, "location": [{ "latitude": 1, "longitude": 2 }] }
        """;

    internal const string Tec = """
        <s:TPEGDocument xmlns:s="http://www.tisa.org/TPEG/SFW_1_1" xmlns:d="http://www.tisa.org/TPEG/TPEGDataTypes_2_1"
          xmlns:n="http://www.tisa.org/TPEG/SNI_3_3" xmlns:e="http://www.tisa.org/TPEG/TEC_3_4"
          xmlns:m="http://www.tisa.org/TPEG/MMC_1_1" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          s:version="1" s:docType="fullRepository"><s:TransportFrame><s:ServiceData>
        <s:SID><d:SID_A>0</d:SID_A><d:SID_B>200</d:SID_B><d:SID_C>1</d:SID_C></s:SID>
        <s:ServiceComponentMultiplex><s:ServiceComponent s:applicationId="0" s:contentId="0">
        <s:ServiceComponentFrameContent xsi:type="s:ServCompFrameProtected"><s:SCID>0</s:SCID>
        <s:ApplicationRootMessage><s:ApplicationRootMessageML xsi:type="n:SNI1Template"><n:optionGST1_FastTuningTable>
        <n:tableVersion>1</n:tableVersion><n:characterEncoding n:table="sni002_CharacterEncoding" n:code="125"/>
        <n:tableEntry><n:SCID>1</n:SCID><n:contentID>1</n:contentID><n:applicationID>5</n:applicationID>
        <n:safetyFlagIsSet>false</n:safetyFlagIsSet></n:tableEntry>
        </n:optionGST1_FastTuningTable></s:ApplicationRootMessageML></s:ApplicationRootMessage>
        </s:ServiceComponentFrameContent></s:ServiceComponent>
        <s:ServiceComponent s:applicationId="5" s:contentId="1">
        <s:ServiceComponentFrameContent xsi:type="s:ServCompFrameProtected"><s:SCID>1</s:SCID>
        <s:ApplicationRootMessage><s:ApplicationRootMessageML xsi:type="e:TECMessage"><e:mmt><e:optionMessageManagement>
        <m:messageID>7</m:messageID><m:versionID>0</m:versionID>
        <m:messageExpiryTime>2026-03-01T19:00:00+01:00</m:messageExpiryTime><m:cancelFlag>false</m:cancelFlag>
        </e:optionMessageManagement></e:mmt>
        <e:event><e:effectCode e:table="tec001_EffectCode" e:code="5"/></e:event>
        </s:ApplicationRootMessageML></s:ApplicationRootMessage>
        </s:ServiceComponentFrameContent></s:ServiceComponent></s:ServiceComponentMultiplex>
        </s:ServiceData></s:TransportFrame></s:TPEGDocument>
        """;

    private static readonly string LongText = new('ř', 255);

    internal static byte[] Flow => File.ReadAllBytes(Repository.PathOf("tools/Receiver.Fuzz/samples/flow.xml"));

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    private static string WithAdvice(string text) => Tec.Replace("</e:event>", $"""
        <e:advice><e:freeText><d:languageCode d:code="28"/><d:value>{text}</d:value></e:freeText></e:advice></e:event>
        """);

    private static Call Decode(byte[] recording, params string[] options) => Call.Tpeg(recording, ["decode", "-", .. options]);

    private static JsonNode OnlyMessage(byte[] recording) =>
        Assert.Single(Decode(recording, "--json", "--store").Events("message"));

    private static string Advice(byte[] recording) =>
        (string)OnlyMessage(recording)["trafficEvent"]["advice"][0]["freeText"][0]["string"];

    [Fact]
    public void Document_is_a_recording()
    {
        JsonNode message = OnlyMessage(Utf8(Tec));

        Assert.Equal(
            ("0.200.1", "TEC", 7, "2026-03-01T18:00:00Z", "queuing traffic"),
            ((string)message["sid"], (string)message["application"], (int)message["messageID"],
                (string)message["messageExpiryTime"], (string)message["trafficEvent"]["effectCode"]["word"]));
        Assert.Contains("queuing traffic", Decode(Utf8(Tec)).Output);
        Assert.Empty(Decode(Utf8(Tec), "--json", "--store", "--at", "2026-03-01T18:01:00Z").Events("message"));
    }

    [Fact]
    public void Document_is_encoded_to_the_bytes_of_the_layout() =>
        Assert.Equal(Hex.Bytes("00 01 | 00 10 00 | 01 08 07 07 00 69A47EA0 00 | 03 03 02 05 00"), Encode(Tec)[^22..^2]);

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public void Document_as_people_save_it_gives_the_same(string encodingName)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        string saved = $"\n<?xml version=\"1.0\" encoding=\"ISO-8859-2\"?><!-- {new string('x', 3000)} </s:TPEGDocument> -->\n"
            + WithAdvice("ř").Replace("TEC_3_4", "TEC_3_2").Replace(">false<", "> 0 <").Replace(":00+01", ":00.123456789+01")
            + "\n<!-- end -->\n";

        Assert.Equal(
            OnlyMessage(Utf8(WithAdvice("ř"))).ToJsonString(),
            OnlyMessage([.. encoding.Preamble, .. encoding.GetBytes(saved.Replace("\n", "\r\n"))]).ToJsonString());
    }

    [Fact]
    public void Text_too_long_for_the_binary_form_is_decoded_whole_and_encoded_only_if_cut()
    {
        byte[] document = Utf8(WithAdvice(LongText));
        var refused = Call.Tpeg(document, "encode");

        Assert.Equal(LongText, Advice(document));
        Assert.All([[], ["--tpegml"]], (string[] form) => Assert.Contains(LongText, Decode(document, form).Output));
        Assert.Equal((1, ""), (refused.ExitCode, refused.Output));
        Assert.Contains("line 20: \"string\" takes 510 bytes; at most 255 are allowed in the binary form", refused.Error);
        Assert.Equal(LongText[..127], Advice(Encode(document, "--lenient")));
    }

    [Theory]
    [InlineData(" ", 125)]
    [InlineData("ř😀", 1)]
    public void Text_is_kept_whatever_the_character_table(string text, int table) =>
        Assert.Equal(text, Advice(Utf8(WithAdvice(text).Replace("\"125\"", $"\"{table}\""))));

    [Fact]
    public void Flow_status_in_parts_is_assembled_and_placed()
    {
        JsonNode message = OnlyMessage(Flow);
        JsonNode line = JsonNode.Parse(Decode(Flow, "--geojson").Output)["features"][0]["geometry"]["geometries"][0];

        Assert.Equal(
            (9, 23, 90, 3),
            ((int)message["contentID"], (int)message["flowStatus"][0]["status"]["averageSpeed"],
                (int)message["flowPolygonObject"][0]["polygons"][0]["status"]["delay"],
                (int)message["location"]["olr"]["gridLocationReference"]["nrRows"]));
        Assert.Equal([13.4, 52.5], line["coordinates"][0].AsArray().Select(degrees => Math.Round((double)degrees, 4)));
        Assert.Equal(message.ToJsonString(), OnlyMessage(Decode(Flow, "--tpegml").OutputBytes).ToJsonString());
    }

    [Theory]
    [InlineData(false, "masters and parts of TFP have no known binary form")]
    [InlineData(true, "has no known binary form")]
    public void Encoder_says_what_has_no_known_binary_form(bool assembled, string cause)
    {
        var call = Call.Tpeg(assembled ? Utf8(OnlyMessage(Flow).ToJsonString()) : Flow, "encode");

        Assert.Equal((1, ""), (call.ExitCode, call.Output));
        Assert.Contains(cause, call.Error);
    }

    [Fact]
    public void Ids_that_hold_tpegml_in_memory_mean_nothing_on_air()
    {
        Field status =
            Application.Find(Applications.Tfp).InDocuments.Message.Children.Single(child => child.Name == "flowStatus");

        JsonNode message = OnlyMessage(Encode(
            $$"""{"application":"TFP","messageID":1,"unknownComponents":{"id":{{status.Id}},"hex":"06000000000000"} }"""));

        Assert.Equal((null, status.Id), (message["flowStatus"], (int)message["unknownComponents"][0]["id"]));
    }

    [Theory]
    [InlineData(Applications.Pki)]
    [InlineData(Applications.Tec)]
    [InlineData(Applications.Tfp)]
    [InlineData(Applications.Eaw)]
    public void Every_field_survives_bytes_to_tpegml_to_bytes(int applicationId)
    {
        byte[] stream =
            Encode(FullMessage.Of(Application.Find(applicationId), "atGradeJunctionClosure", "extensions").ToJsonString());
        Call xml = Decode(stream, "--tpegml");

        Assert.Equal("", xml.Error);
        Assert.Equal(applicationId is Applications.Tec or Applications.Tfp, !xml.Output.Contains("ApplicationRootMessageBin"));
        Assert.Equal(stream, Encode(xml.OutputBytes));
        Assert.Equal(OnlyMessage(stream).ToJsonString(), OnlyMessage(xml.OutputBytes).ToJsonString());
    }

    [Fact]
    public void What_the_schemas_refuse_is_written_as_bytes_with_a_warning()
    {
        byte[] stream = Encode(Misfits);
        Call xml = Decode(stream, "--tpegml");

        Assert.Equal(3, xml.Error.Split("is written as bytes").Length - 1);
        Assert.Equal(stream, Encode(xml.OutputBytes));
    }

    [Fact]
    public void Attribute_without_an_element_is_left_out_with_a_warning() => Assert.Contains(
        "\"atGradeJunctionClosure\" is left out of TEC messages",
        Decode(Encode("""{ "application": "TEC", "messageID": 1, "trafficEvent": { "atGradeJunctionClosure": 1 } }"""),
            "--tpegml").Error);

    [Fact]
    public void Links_have_the_names_of_the_schema()
    {
        XNamespace sni = "http://www.tisa.org/TPEG/SNI_3_3";
        var document = XElement.Parse(Decode(Hex.Bytes(Links), "--tpegml").Output);

        Assert.Equal("64", document.Descendants(sni + "DARCServiceID").Single().Value);
        Assert.Equal(
            ["SID_A 1", "SID_B 2", "SID_C 4"],
            document.Descendants(sni + "serviceID").Elements().Select(part => $"{part.Name.LocalName} {part.Value}"));
    }

    [Fact]
    public void Document_of_the_first_release_is_still_read()
    {
        byte[] document = Utf8("""
            <?xml version="1.0" encoding="utf-8"?>
            <TPEGDocument xmlns:sni="http://www.tisa.org/TPEG/SNI_3_2" xmlns="http://www.tisa.org/TPEG/SFW_1_1">
              <ServiceData>
                <SID>0.200.1</SID>
                <sni:SNI1Template><sni:optionGST1_FastTuningTable>
                  <sni:tableVersion>1</sni:tableVersion>
                  <sni:characterEncoding sni:table="sni002_CharacterEncoding" sni:code="125" />
                  <sni:tableEntry>
                    <sni:SCID>1</sni:SCID><sni:originatorServiceID>1.2.3</sni:originatorServiceID><sni:contentID>1</sni:contentID>
                    <sni:applicationID>3</sni:applicationID><sni:safetyFlagIsSet>false</sni:safetyFlagIsSet>
                  </sni:tableEntry>
                </sni:optionGST1_FastTuningTable></sni:SNI1Template>
                <sni:SNI1Template><sni:optionLinkageToSameService>
                  <sni:tableVersion>1</sni:tableVersion>
                  <sni:tableEntry>
                    <sni:SCID>0</sni:SCID><sni:serviceID>1.2.4</sni:serviceID>
                    <sni:bearerInformation><sni:optionBearerLinkageInfoDARC>
                      <sni:extendedCountryCode>224</sni:extendedCountryCode><sni:DARCSERVICEID>64</sni:DARCSERVICEID>
                      <sni:fmFrequency><sni:fmFrequency>132</sni:fmFrequency></sni:fmFrequency>
                    </sni:optionBearerLinkageInfoDARC></sni:bearerInformation>
                    <sni:regionalisationFlag>false</sni:regionalisationFlag>
                  </sni:tableEntry>
                </sni:optionLinkageToSameService></sni:SNI1Template>
              </ServiceData>
            </TPEGDocument>
            """);

        Assert.Equal(Hex.Bytes(Links), Encode(document));
        Assert.Equal(
            Decode(Hex.Bytes(Links), "--json").Output.Replace(",\"offset\":0", ""), Decode(document, "--json").Output);
    }

    [Theory]
    [InlineData("<!DOCTYPE a [<!ENTITY e \"x\">]>", "", "has a DTD or an entity declaration")]
    [InlineData("<!DOCTYPE a SYSTEM \"a.dtd\">", "", "has a DTD or an entity declaration")]
    [InlineData("", "&e;", "undeclared entity")]
    public void Dtd_and_entities_are_refused(string prologue, string text, string cause) => Assert.All(
        [["decode", "-"], ["encode"]], (string[] command) =>
        {
            var call = Call.Tpeg(Utf8(prologue + WithAdvice(text)), command);

            Assert.Equal(1, call.ExitCode);
            Assert.Contains(cause, call.Error);
        });

    [Theory]
    [InlineData("<a>", 70, "limit of 64 levels")]
    [InlineData("                                ", 1 << 18, "limit of 8 MB")]
    [Trait("Speed", "Slow")]
    public void Message_beyond_a_limit_is_refused(string piece, int times, string cause)
    {
        Call call = Decode(Utf8(WithAdvice(string.Concat(Enumerable.Repeat(piece, times + 9999)))));

        Assert.Equal(1, call.ExitCode);
        Assert.Contains(cause, call.Error);
    }

    [Theory]
    [InlineData("e:code=\"5\"", "e:code=\"999\"", "line 20: \"effectCode\" is \"999\"", 1)]
    [InlineData("</e:event>", "<e:colour/></e:event>", "line 20: \"colour\" is not known here", 2)]
    [InlineData("2026-03-01T19", "9999-12-31T19", "it is read as 2106-02-07T06:28:15Z", 2)]
    [InlineData("</e:event>", "</e:evnt>", "line 20: not well-formed XML", 1)]
    [InlineData("</s:ServiceData></s:TransportFrame></s:TPEGDocument>", "</s:Serv", "is cut off", 2)]
    public void Fault_is_named_and_costs_no_other_message(string right, string wrong, string warning, int messages)
    {
        byte[] documents = Utf8(Tec.Replace(">7<", ">8<") + "\n" + Tec.Replace(right, wrong));
        Call call = Decode(documents, "--json");

        Assert.Equal((0, messages), (call.ExitCode, call.Events("message").Count));
        Assert.Contains(warning, call.Error);
        Assert.Contains("document 2", call.Error);
        Assert.Equal(1, Call.Tpeg(documents, "encode").ExitCode);
    }
}
