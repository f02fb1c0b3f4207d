using System.Text.Json.Nodes;
using Receiver.Encoder.Streams;
using static Receiver.Cli.Tests.Sources;

namespace Receiver.Cli.Tests;

public sealed class MessageOutputTests : IDisposable
{
    private static readonly byte[] City = Encode(Manual);

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    private static Call Decode(byte[] stream, params string[] options) => Call.Tpeg(stream, ["decode", "-", .. options]);

    private static string Ids(byte[] stream, params string[] options) =>
        string.Join(' ',
            Decode(stream, ["--json", .. options]).Events("message").Select(line => $"{line["application"]}{line["messageID"]}"));

    [Fact]
    public void Each_message_is_a_sentence() => Assert.Contains(
        "message   0.200.1  PKI 1 v0  Market Hall (underground): vacant, 37 of 420 spaces free, filling; at 52.5219,13.4132\n",
        Decode(City).Output);

    [Fact]
    public void Repeats_are_printed_only_with_all()
    {
        Assert.Equal("PKI1 PKI2 TEC7", Ids([.. City, .. City]));
        Assert.Equal("PKI1 PKI2 TEC7 PKI1 TEC7", Ids([.. City, .. City], "--all"));
        Assert.Equal(3, (int)Decode([.. City, .. City], "--json").Summary["messages"]);
    }

    [Theory]
    [InlineData("PKI1 PKI2 TEC7", "--store")]
    [InlineData("PKI1 PKI2 TEC7", "--store", "--at", "2026-03-01T12:00:00Z")]
    [InlineData("PKI2 TEC7", "--store", "--at", "2026-03-01T13:00:01+01:00")]
    [InlineData("TEC7", "--application", "tec")]
    [InlineData("PKI1 PKI2 TEC7", "--application", "TEC,PKI", "--service", "1.1.1", "--service", "0.200.1")]
    [InlineData("", "--service", "1.1.1")]
    [InlineData("PKI1 TEC7", "--near", "52.5,13.4")]
    [InlineData("TEC7", "--near", "52.5170,13.3865", "--within", "0.1")]
    [InlineData("", "--near", "-33.9,-70.6")]
    public void Options_choose_among_the_messages(string expected, params string[] options) =>
        Assert.Equal(expected, Ids(City, options));

    [Theory]
    [InlineData("--at", "noon")]
    [InlineData("--near", "52.5")]
    [InlineData("--near", "52,5,13,4")]
    [InlineData("--within", "3")]
    [InlineData("--application", "RDS")]
    [InlineData("--service", "1.2")]
    [InlineData("--max-messages", "0")]
    [InlineData("--json", "--geojson")]
    public void Wrong_option_is_a_wrong_call_that_names_it(params string[] options)
    {
        Call call = Decode(City, options);

        Assert.Equal((2, ""), (call.ExitCode, call.Output));
        Assert.Contains(options[0], call.Error);
    }

    [Fact]
    public void Cancellation_is_printed_and_leaves_the_store()
    {
        byte[] stream = Encode(Manual + """{ "application": "TEC", "messageID": 7, "versionID": 1, "cancelFlag": true }""");
        Call call = Decode(stream, "--json");

        Assert.True((bool)call.Events("message")[^1]["cancelFlag"]);
        Assert.Equal("cancelled", (string)Assert.Single(call.Events("removed"))["reason"]);
        Assert.Equal(
            ["message", "message", "summary"], Decode(stream, "--json", "--store").Lines.Select(line => (string)line["event"]));
    }

    [Fact]
    public void Unknown_version_and_full_store_are_explained()
    {
        Assert.Contains("TEC is sent in version 4.0, and only version 3 can be read",
            Decode(Encode(Manual.Replace("Number\": 3", "Number\": 4"))).Output);
        Assert.Contains("--max-messages", Decode(City, "--max-messages", "1").Error);
    }

    [Fact]
    public void Geojson_has_longitude_first_and_closed_anticlockwise_rings()
    {
        Call call = Decode([.. City, .. City, .. Encode(WholeSni)], "--geojson");
        JsonArray features = JsonNode.Parse(call.Output)["features"].AsArray();

        Assert.Equal(
            ["coverage Polygon [[[-1.15,52],[14,52],[14,53],[-1.15,53],[-1.15,52]]]", "message Point [13.413202,52.52189]",
             "message LineString [[13.377711,52.51629],[13.395306,52.517599]]"],
            features.Select(
                feature =>
                    $"{feature["properties"]["kind"]} {feature["geometry"]["type"]} {feature["geometry"]["coordinates"].ToJsonString()}"));
        Assert.Equal(37, (int)features[1]["properties"]["currentCapacity"]["availableSpaces"]);
        Assert.Contains("1 of 3", call.Error);
    }

    [Theory]
    [InlineData("04 0013 01 | 01 0000 0064 0064 0000 | 02 0000 00C8 00C8 0000", "1 2")]
    [InlineData("04 000A 02 | 02 0000 00C8 00C8 0000", "2")]
    [InlineData("04 0001 02", "")]
    [InlineData("01 0007 02 7D | 01 00 01 0005", "1")]
    public void Coverage_that_a_table_withdraws_leaves_the_map(string table, string scids)
    {
        static byte[] Frame(params string[] tables) => FrameWriter.Service(1, SniWriter.Frame([.. tables.Select(Hex.Bytes)]));
        byte[] first = Frame(
            "01 000C 01 7D | 01 00 01 0005 | 02 00 02 0005", "04 0013 01 | 01 0000 0064 0064 0000 | 02 0000 00C8 00C8 0000");

        JsonArray features = JsonNode.Parse(Decode([.. first, .. Frame(table)], "--geojson").Output)["features"].AsArray();

        Assert.Equal(scids, string.Join(' ', features.Select(feature => feature["properties"]["scid"])));
    }

    [Fact]
    public void Logo_is_saved_under_the_name_of_its_service()
    {
        Decode(Encode(WholeSni), "--logos", _folder.PathOf("logos"));

        Assert.Equal(Hex.Bytes("89504E47"), File.ReadAllBytes(_folder.PathOf("logos/1.2.3.png")));
    }

    [Fact]
    public void Text_from_the_air_stays_text_in_every_form()
    {
        const string Hostile = "\\u001b[2J\\u202e\\\"\\\\</script>\\n😀";
        byte[] stream = Encode(Manual.Replace("Market Hall", Hostile).Replace("City Traffic", Hostile));

        Assert.All([[], ["--json"], ["--geojson"], ["--tpegml"]], (string[] form) =>
            Assert.DoesNotContain(Decode(stream, form).Output, letter => letter is '\e' or '\u202E'));
        Assert.Equal(
            "\e[2J\u202e\"\\</script>\n😀",
            (string)Decode(stream, "--json").Events("message")[0]["parkingSiteDescription"]["parkingInfo"]["parkingName"][0]["string"]);
    }

    [Fact]
    public void Drive_keeps_messages_over_a_handover_expires_them_and_allocates_nothing()
    {
        _folder.Write("city.json", Manual);
        string scenario = _folder.Write("drive.json", """
            { "start": "2026-03-01T11:59:20Z", "seconds": 50, "follow": { "sid": "0.200.1", "bearer": "dab", "frequencyKHz": 178352 },
              "transmitters": [
                { "bearer": "dab", "frequencyKHz": 178352, "ecc": 224, "eid": 4284, "stream": "city.json", "kbps": 16, "margin": [[10, 20], [12, -10]] },
                { "bearer": "dab", "frequencyKHz": 194064, "ecc": 224, "eid": 4284, "stream": "city.json", "kbps": 16 } ] }
            """);

        var call = Call.Tpeg("drive", "--json", scenario);

        Assert.Equal((1, 3, 0), ((int)call.Summary["handovers"], (int)call.Summary["messages"], (int)call.Summary["allocatedBytes"]));
        JsonNode removed = Assert.Single(call.Events("removed"));
        Assert.Equal((1, "expired"), ((int)removed["messageID"], (string)removed["reason"]));
        Assert.InRange((double)removed["t"], 40, 43);
    }
}
