using System.Text.Json.Nodes;

namespace Receiver.Cli.Tests;

/// <summary>Small streams in the folder MessageCases, each with what a user must read from it.</summary>
public class MessageCaseTests
{
    private static Call Decode(string name, params string[] options) =>
        Call.Tpeg(["decode", Repository.PathOf($"tests/Receiver.Cli.Tests/MessageCases/{name}.tpeg"), .. options]);

    /// <summary>The lines of the messages that are valid at the end, without their labels and names.</summary>
    private static string[] Stored(string name, params string[] options) =>
    [
        .. Decode(name, ["--store", "--zone", "UTC", .. options]).Output.Split('\n')[..^2]
            .Select(line => line[(line.LastIndexOf("  ", StringComparison.Ordinal) + 2)..]),
    ];

    [Fact]
    public void Part_may_name_more_master_versions_without_a_new_version() =>
        Assert.Equal(["B: 5 spaces free"], Stored("part-versions-change"));

    [Fact]
    public void Reset_of_last_week_leaves_the_message_of_today() =>
        Assert.Equal(["A"], Stored("old-reset", "--at", "2026-03-01T08:00:00Z"));

    [Fact]
    public void Version_table_of_the_former_content_does_not_stop_the_new() =>
        Assert.Equal("PKI", (string)Assert.Single(Decode("stale-gst7", "--json").Events("message"))["application"]);

    [Fact]
    public void Evacuation_and_its_all_clear_differ() => Assert.Equal(
        [
            "evacuate: flood (extreme, immediate); seek shelter in a building immediately",
            "cleared, all clear: flood (extreme, immediate); the warning said: seek shelter in a building immediately",
        ],
        Stored("eaw-cleared"));

    [Fact]
    public void Limit_and_ban_name_their_vehicles() => Assert.Equal(
        "free traffic flow; speed limit 60 km/h for lorry (weight greater than 7.5 t); "
        + "driving not allowed for lorry (weight greater than 7.5 t)",
        Assert.Single(Stored("tec-lorries-only")));

    [Fact]
    public void Months_differ_from_days_and_unknown_states_are_left_out() => Assert.Equal(
        ["car park", "expected from minute 30: 3 free", "entry hours April to October", "entry hours day 4 to day 10"],
        Stored("times"));

    [Fact]
    public void Part_updates_the_group_that_it_names() =>
        Assert.Equal(
            ["car park: 9 spaces free", "registered disabled users: 4 free", "women: 1 free"], Stored("replace-attributes"));

    [Theory]
    [InlineData("prohibited for LPG fuel")]
    [InlineData("wait 15 minutes, reservation required")]
    [InlineData("entry hours every day 00:00 to 23:59 for season ticket holders")]
    [InlineData("maximum stay time 2 hours for bus")]
    [InlineData("first hour price 2.50 EUR for passenger car")]
    [InlineData("first hour price 12.00 EUR for bus")]
    [InlineData("free parking 0.00 EUR for registered disabled users")]
    [InlineData("additional 1.00 EUR (20 minutes)")]
    [InlineData("vehicle entrance \"North gate\", High St, 1.90 m high, 2.50 m wide")]
    public void Car_park_keeps_its_conditions_in_text_and_on_a_map(string phrase)
    {
        JsonNode site = JsonNode.Parse(Decode("full-parking", "--geojson").Output)["features"][0]["properties"];

        Assert.Contains(phrase, Decode("full-parking").Output);
        Assert.Contains(phrase, $"{site["title"]}\n{site["description"]}");
    }

    [Fact]
    public void Gates_on_a_map_have_their_type_and_name() => Assert.Equal(
        ["vehicle entrance: North gate", "pedestrian exit: Foot exit"],
        JsonNode.Parse(Decode("full-parking", "--geojson").Output)["features"].AsArray().Skip(1)
            .Select(gate => $"{gate["properties"]["gateType"]["word"]}: {gate["properties"]["name"]}"));

    [Fact]
    public void Details_have_every_attribute_of_the_json()
    {
        static IEnumerable<string> Names(JsonNode node) => node switch
        {
            JsonObject value when value["code"] != null || value["string"] != null => [],
            JsonObject members => members.SelectMany(member => member.Value is JsonArray items
                ? items.SelectMany(item => Names(item).Prepend(member.Key))
                : Names(member.Value).Prepend(member.Key)),
            _ => [],
        };
        string[] lines = [.. Decode("full-parking", "--store", "--details", "--zone", "-03:30").Output.Split('\n')[..^2]
            .SkipWhile(line => !line.Contains("messageID"))];

        Assert.Equal(
            Names(Decode("full-parking", "--json").Events("message")[0]).SkipWhile(name => name != "messageID"),
            lines.Select(line => line.Trim().Split(':')[0]));
        Assert.Contains("            messageExpiryTime: 2026-03-02T04:30:00-03:30", lines);
        Assert.Contains("                  maxHeight: 195 cm", lines);
        Assert.Contains("                parkingName: \"Old Town Garage\" (English)", lines);
        Assert.Contains("              fillState: busy (2)", lines);
    }

    [Fact]
    public void Each_logo_gets_a_file_and_a_repeat_gets_none()
    {
        using var folder = new TempFolder();
        byte[] stream = File.ReadAllBytes(Repository.PathOf("tests/Receiver.Cli.Tests/MessageCases/two-logos.tpeg"));
        byte[] others = Sources.Encode(string.Concat(Enumerable.Range(0, 9).Select(
            i => $$"""{ "sid": "0.200.1", "name": "ServiceLogo", "graphicType": 2, "graphicData": "0{{i}}" }""")));

        Call.Tpeg([.. stream, .. others, .. stream], "decode", "-", "--logos", folder.PathOf("logos"));

        Assert.Equal(
            ["0.200.1-2.png SECOND", "0.200.1.png FIRST"],
            Directory.GetFiles(folder.PathOf("logos"), "*.png")
                .Select(path => $"{Path.GetFileName(path)} {File.ReadAllText(path)}").Order(StringComparer.Ordinal));
    }
}
