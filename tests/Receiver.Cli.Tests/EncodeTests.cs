using System.Text;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using Receiver.Encoder.Streams;
using static Receiver.Cli.Tests.Sources;

namespace Receiver.Cli.Tests;

public sealed class EncodeTests : IDisposable
{
    private const string Parking = """{ "application": "PKI", "messageID": 1, "currentCapacity": { "fillState": "full" } }""";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    private static Call Decode(byte[] stream, params string[] options) =>
        Call.Tpeg(stream, ["decode", "-", "--json", .. options]);

    private static string[] Content(Call call) =>
        [.. call.Lines.Where(line => (string)line["event"] is "sni" or "message" or "part" or "component")
            .Select(line => line.ToJsonString())];

    private static string Many(int count) =>
        string.Concat(Enumerable.Range(0, count).Select(id => Parking.Replace("\"messageID\": 1", $"\"messageID\": {id}")));

    [CorpusFact]
    [Trait("Speed", "Slow")]
    public void Every_corpus_stream_decodes_to_the_same_after_encoding() =>
        Assert.All([.. Corpus.Files("tpeg/streams", "*.tpeg"), "dab/real/nl-8008-2016.repaired-frame.tpeg"], file =>
        {
            Call first = Decode(Corpus.Bytes(file), "--all");

            Assert.NotEmpty(first.Events("message"));
            Assert.Equal(Content(first), Content(Decode(Encode(first.OutputBytes), "--all")));
            Assert.Equal(Content(first), Content(Decode(Encode(first.OutputBytes, "--compress"), "--all")));
            Assert.Equal(
                Content(Decode(Corpus.Bytes(file), "--store")),
                Content(Decode(Encode(first.OutputBytes, "--dab-packets"), "--store")));
        });

    [CorpusFact]
    public void Plain_corpus_streams_are_rebuilt_byte_for_byte() => Assert.All(Corpus.Files("tpeg/streams", "*.tpeg"), file =>
        Assert.Equal(Corpus.Bytes(file), Encode(Decode(Corpus.Bytes(file), "--all").OutputBytes)));

    [Fact]
    public void Source_without_tables_gets_gst1_and_gst7() => Assert.Equal(
        FrameWriter.Service(
            0x070809,
            FrameWriter.Component(0, Hex.Bytes("02 | 01 0007 00 7D 01 00 01 0003 | 0E 0004 00 01 01 00")),
            FrameWriter.Component(1, Hex.Bytes("00 01 | 00 10 00 | 01 08 07 01 00 FFFFFFFF 00 | 06 03 02 08 01"))),
        Encode(Parking, "--sid", "7.8.9"));

    [Fact]
    public void Manual_example_is_rebuilt_from_its_own_output_and_from_its_store()
    {
        byte[] stream = Encode(Manual);
        string[] Sentences(byte[] bytes) => [.. Call.Tpeg(bytes, "decode", "--store", "-").Output.Split('\n')
            .Where(line => line.StartsWith("message", StringComparison.Ordinal))];

        Assert.Equal(stream, Encode(Decode(stream).OutputBytes));
        Assert.Equal(3, Sentences(stream).Length);
        Assert.Equal(Sentences(stream), Sentences(Encode(Decode(stream, "--store").OutputBytes)));
    }

    [Fact]
    public void Links_and_schedules_have_the_bytes_of_annex_a()
    {
        string stream = Convert.ToHexString(Encode(WholeSni));

        Assert.All(
            ["00 000A 05 A4203C623E 03 207820", "02 000B 04 01 000000090000 05 9C10", "04 000A 04 01 FF8D 14B4 0578 1450",
             "00 01 010203 00 0009 E0 10BC 002B8B 002F61", "00 03 010203 02 0004 E0 0040 84",
             "0F 0010 00000001 01 00000002 6E 01 00000003 B0"],
            expected => Assert.Contains(expected.Replace(" ", ""), stream));
    }

    [Fact]
    public void Every_sni_component_survives_json_and_tpegml()
    {
        byte[] stream = Encode(WholeSni);
        var xml = Call.Tpeg(stream, "decode", "--tpegml", "-");

        Assert.Equal((16, ""), (Decode(stream).Events("sni").Count, xml.Error));
        Assert.Equal(stream, Encode(Decode(stream).OutputBytes));
        Assert.Equal(stream, Encode(xml.OutputBytes));
    }

    [Fact]
    public void Tpegml_has_the_units_and_qualified_attributes_of_the_schema()
    {
        XNamespace sni = "http://www.tisa.org/TPEG/SNI_3_3";
        var document = XElement.Parse(Call.Tpeg(Encode(WholeSni), "decode", "--tpegml", "-").Output);
        XElement First(string name) => document.Descendants(sni + name).First();

        Assert.Equal(
            ("11147", "-115", "iVBORw=="),
            (First("centreFrequency").Value, First("longitude").Value, First("graphicData").Value));
        Assert.Equal("15", First("characterEncoding").Attribute(sni + "code").Value);
        Assert.Equal(
            ["SCID 1", "resetTimeStamp 1772352000", "k 2", "applicationContent AQI="],
            First("k").Parent.Elements().Select(element => $"{element.Name.LocalName} {element.Value}"));
    }

    [Fact]
    public void Tpegml_in_a_declared_code_page_joins_messages_from_another_file()
    {
        string xml = _folder.Write("sni.xml", Encoding.Latin1.GetBytes("""
            <?xml version="1.0" encoding="ISO-8859-1"?>
            <SNI1Template xmlns="http://www.tisa.org/TPEG/SNI_3_2">
              <optionCurrentServiceInformation><serviceName>Süd</serviceName>
              <serviceDescription/></optionCurrentServiceInformation>
            </SNI1Template>
            """));

        Call call = Decode(Encode("", xml, _folder.Write("messages.json", $"[{Parking}]")));

        Assert.Contains(call.Events("sni"), line => (string)line["serviceName"] == "Süd");
        Assert.Single(call.Events("message"));
    }

    [Fact]
    public void Long_source_is_cut_into_components_and_frames_that_each_have_the_sni()
    {
        Call call = Decode(Encode(Many(1500)));

        Assert.Equal(1500, call.Events("message").Count);
        Assert.All(call.Events("frame"), frame => Assert.InRange((int)frame["length"], 1, 8004));
        Assert.Equal(call.Events("frame").Count, call.Events("component").Count(component => (int)component["scid"] == 0));
    }

    [Fact]
    public void Dab_packets_have_the_header_of_en_300_401()
    {
        byte[] packets = Encode(Parking, "--dab-packets", "--address", "300", "--packet-size", "48");

        Assert.Equal((96, "492C2B4000FF0F", "552C"),
            (packets.Length, Convert.ToHexString(packets, 0, 7), Convert.ToHexString(packets, 48, 2)));
        Assert.Equal(FrameWriter.WithCrc(packets[..46]), packets[..48]);
    }

    [Fact]
    public void Component_of_an_unknown_application_is_carried_as_hex()
    {
        byte[] stream = FrameWriter.Service(
            1, SniWriter.Frame(SniWriter.FastTuning(0, SniWriter.Row(1, 1, 99))), FrameWriter.Component(1, [1, 2, 3]));

        Assert.Equal(stream, Encode(Decode(stream, "--all").OutputBytes));
    }

    [Fact]
    public void Table_without_a_version_takes_that_of_gst1()
    {
        var call = Call.Tpeg(Encoding.UTF8.GetBytes("""
            {"name":"GST3","tableEntry":[{"SCID":1,"contentDescription":"x"}]}
            {"name":"GST1","tableVersion":3,"tableEntry":[{"SCID":1,"applicationID":"PKI"}]}
            {"name":"SIT1","tableEntry":[{"SCID":1,"numberOfMessages":1}]}
            {"application":"PKI","messageID":1,"advice":3}
            """), "encode");
        Call decoded = Decode(call.OutputBytes);

        Assert.Equal("", call.Error);
        Assert.Equal(
            [3, 3, 3], decoded.Events("sni").Select(line => (int)(line["tableVersion"] ?? line["currentGST1TableVersion"])));
        Assert.Single(decoded.Events("complete"));
    }

    [Theory]
    [InlineData("""{"application":"PKI","messageID":1,"cancelFlag":true,"advice":3}""", "a cancellation must have no body")]
    [InlineData("""{"application":"PKI","messageID":1,"expectedCapacity":{"time":{}}}""", "\"time\" is empty")]
    [InlineData("""{"application":"PKI","messageID":1,"expectedCapacity":{}}""", "\"time\" is empty")]
    [InlineData("""{"application":"PKI","messageID":1,"expectedCapacity":{"time":{"startTime":{"year":2200}}}}""",
        "\"year\" is 2200; the standard allows 1970 to 2100")]
    [InlineData("""{"application":"PKI","messageID":1,"expectedCapacity":{"time":{"startTime":{"day":0}}}}""", "\"day\" is 0")]
    [InlineData("""{"application":"PKI","messageID":1,"currentCapacity":{"parkingOccupancy":255}}""", "allows 0 to 100")]
    [InlineData(
        """{"application":"PKI","messageID":1,"multiPartMessageDirectory":[]}""", "\"multiPartMessageDirectory\" is empty")]
    [InlineData("""{"application":"TEC","messageID":1,"location":{"latitude":152,"longitude":0}}""", "beyond the pole")]
    [InlineData("""{"application":"TEC","messageID":1,"trafficEvent":{"effectCode":0}}""", "is 0, which its table lacks")]
    [InlineData(
        """{"name":"LinkageToRelatedService","tableEntry":{"SCID":0,"carrierSID":"1.2.3","contentID":1,"applicationID":5}}""",
        "links a related service to SCID 0")]
    [InlineData("""{"name":"GST3","tableEntry":[]}""", "has 0 rows")]
    [InlineData(
        """{"name":"GST1","tableEntry":{"SCID":1,"applicationID":3}} {"name":"GST_ServiceTableAccelerator","tableVersion":2}""",
        "Accelerator has version 2 and GST1 has 0")]
    public void What_the_standards_forbid_is_encoded_with_one_warning(string source, string warning)
    {
        var call = Call.Tpeg(Encoding.UTF8.GetBytes(source), "encode");

        Assert.Equal((0, 0), (call.ExitCode, Decode(call.OutputBytes).ExitCode));
        Assert.Contains(warning, Assert.Single(call.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries)));
    }

    [Fact]
    public void Examples_of_the_manual_give_no_warning() =>
        Assert.Equal("", Call.Tpeg(Encoding.UTF8.GetBytes(Manual + WholeSni), "encode").Error);

    [Fact]
    public void Warning_that_recurs_is_shown_five_times() => Assert.Equal(
        5, Call.Tpeg(Encoding.UTF8.GetBytes(Many(9).Replace("\"messageID", "\"cancelFlag\": true, \"messageID")), "encode")
            .Error.Count(letter => letter == '\n'));

    [Fact]
    public void Decoded_dab_packets_are_a_source() =>
        Assert.Equal(Encode(Manual), Encode(Decode(Encode(Manual, "--dab-packets")).OutputBytes));

    [Fact]
    public void Output_of_a_drive_is_a_source() =>
        Assert.NotEmpty(Decode(Encode(Call.Tpeg("demo", "--json").OutputBytes)).Events("sni"));

    [Theory]
    [InlineData("\"vacant\"", "\"vacnt\"",
        "line 19: \"fillState\" is \"vacnt\"; expected a code from 0 to 255 or a word (did you mean \"vacant\"?): unknown,")]
    [InlineData(
        "\"vacant\"", "{ \"code\": 3, \"word\": \"full\" }", "line 19: \"fillState\" has the code 3 but the word of code 1")]
    [InlineData("\"availableSpaces\": 37", "\"availableSpaces\": 70000",
        "line 19: \"availableSpaces\" is 70000; expected a whole number from 0 to 65535")]
    [InlineData("\"parkingName\"", "\"parkingNme\"",
        "line 17: \"parkingNme\" is not a known key (did you mean \"parkingName\"?). Allowed here: parkingId,")]
    [InlineData("\"mainCause\": \"roadworks\",", "", "line 24: \"directCause\" lacks \"mainCause\"")]
    [InlineData("52.5219", "252.5", "line 15: \"latitude\" is 252.5; expected a number from -180 to 180")]
    [InlineData("\"TEC\", \"messageID\"", "\"TFP\", \"messageID\"",
        "line 22: the GST1 of 0.200.1 has no row for TFP; it has SCID 1 (TEC), SCID 2 (PKI)")]
    [InlineData("\"TEC\", \"messageID\"", "\"TEC\", \"scid\": 2, \"messageID\"", "line 22: SCID 2 carries PKI, not TEC")]
    [InlineData("\"TEC\", \"messageID\"", "\"TEC\", \"event\": \"mesage\", \"messageID\"",
        "line 22: \"event\" is \"mesage\"; expected one of sni, message")]
    [InlineData("100700", "100.7", "line 8: \"fmFrequency\" is 100.7; expected 87600 to 107900 kHz")]
    [InlineData(
        "{ \"SCID\": 2, \"applicationID\"", "{ \"SCID\": 1, \"applicationID\"", "line 2: \"tableEntry\" has SCID 1 twice")]
    [InlineData("2026-03-01T12:00:00Z", "01/03/2026", "line 14: \"messageExpiryTime\" is \"01/03/2026\"; expected a time")]
    public void Mistake_is_named_with_its_line_and_leaves_the_output_alone(string right, string wrong, string message)
    {
        string output = _folder.Write("out.tpeg", "earlier");

        var call = Call.Tpeg("encode", _folder.Write("city.json", Manual.Replace(right, wrong)), "-o", output);

        Assert.Contains(message, call.Error);
        Assert.Equal((1, "earlier"), (call.ExitCode, File.ReadAllText(output)));
    }

    [Theory]
    [InlineData("", "holds no SNI component and no message")]
    [InlineData("{ \"event\": \"table\", \"name\": \"GST1\" }", "\"event\" is \"table\"; expected one of")]
    [InlineData("""{"name":"GST1","tableEntry":[{"SCID":0,"applicationID":"PKI"}]} {"application":"PKI","messageID":1}""",
        "SCID 0 is the SNI")]
    [InlineData("""{"application":"PKI","scid":0,"messageID":1}""", "SCID 0 is the SNI")]
    [InlineData("7", "expected an object")]
    [InlineData("<a>\n<b></a>", "line 2: not well-formed XML")]
    [InlineData("<a/>", "holds no SNI component")]
    [InlineData(
        "<!DOCTYPE a [<!ENTITY e \"x\">]><optionHelpInformation><helpText>&e;</helpText></optionHelpInformation>", "has a DTD")]
    [InlineData("\n<optionGST_ServiceTableAccelerator>\n<tableVersion>256</tableVersion></optionGST_ServiceTableAccelerator>",
        "line 3: \"tableVersion\" is \"256\"")]
    public void Unusable_source_is_refused_with_its_cause(string source, string message)
    {
        var call = Call.Tpeg(Encoding.UTF8.GetBytes(source), "encode");

        Assert.Contains(message, call.Error);
        Assert.Equal((1, ""), (call.ExitCode, call.Output));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void No_value_in_any_place_of_a_source_gives_a_stack_trace()
    {
        static IEnumerable<JsonNode> Places(JsonNode node) => node switch
        {
            JsonObject members => members.SelectMany(member => Places(member.Value).Prepend(member.Value)),
            JsonArray items => items.SelectMany(item => Places(item).Prepend(item)),
            _ => [],
        };
        IEnumerable<JsonNode> lines = Decode([.. Encode(Manual), .. Encode(WholeSni)])
            .Lines.Where(line => (string)line["event"] != "summary");
        var encoded = new HashSet<bool>();
        foreach (JsonNode line in lines.DistinctBy(
            line => $"{line["event"]} {line["name"]} {line["messageID"]} {line["partID"]}"))
        {
            foreach (int place in Enumerable.Range(0, Places(line).Count()))
            {
                foreach (string value in (string[])["null", "-1", "\"\"", "[]", "{}", "[[]]", "1e99"])
                {
                    JsonNode changed = line.DeepClone();
                    Places(changed).ElementAt(place).ReplaceWith(JsonNode.Parse(value));
                    Exception error = Record.Exception(
                        () =>
                            Simulation.Scenarios.StreamFile.ToBytes("a.json", Encoding.UTF8.GetBytes(changed.ToJsonString()), 1));
                    Assert.True(error is null or IO.Files.InputException, $"{error} for {changed.ToJsonString()}");
                    encoded.Add(error == null);
                }
            }
        }

        Assert.Equal(2, encoded.Count);
    }

    [Fact]
    public void Source_beyond_the_size_limit_is_refused() =>
        Assert.Contains("larger than the limit of 64 MiB", Call.Tpeg(new byte[(64 << 20) + 1], "encode").Error);

    [Fact]
    public void Source_is_not_replaced_by_its_own_output()
    {
        string source = _folder.Write("city.json", Parking);

        Assert.Equal((2, Parking), (Call.Tpeg("encode", source, "-o", source).ExitCode, File.ReadAllText(source)));
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public void Source_as_people_save_it_gives_the_same_stream(string encodingName)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        string edited = Manual.Replace("\n", "\r\n").Replace("\"no traffic flow\"", "\"No-Traffic-Flow\"")
            .Replace("messageID", "messageId")
            .Replace("178352", "178352.0").Replace("\"vacant\"", "3");

        Assert.Equal(Encode(Manual), Encode([.. encoding.Preamble, .. encoding.GetBytes(edited)]));
    }
}
