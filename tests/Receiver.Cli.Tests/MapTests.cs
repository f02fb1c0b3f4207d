using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace Receiver.Cli.Tests;

public sealed class MapTests : IDisposable
{
    private static readonly string Table = Repository.PathOf("samples/maps/table");
    private static readonly byte[] Town = Call.Tpeg("encode", Repository.PathOf("samples/maps/town.jsonc")).OutputBytes;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    [Trait("Speed", "Slow")]
    public void Demo_names_its_roads_without_any_file() =>
        Assert.Contains("M9 from Fox Hill to South Docks", Call.Tpeg("demo").Output);

    [Fact]
    public void Json_has_the_place_and_still_encodes()
    {
        Call call = Decode("--json");
        JsonNode place = call.Events("message")[0]["place"];

        Assert.Equal(
            ("A4", "Stadium", "Old Town", ""), ((string)place["road"], (string)place["from"], (string)place["to"], call.Error));
        Assert.Equal("[[13.417,52.502],[13.415,52.517]]", place["geometry"]["coordinates"].ToJsonString());
        Assert.Equal(0, Call.Tpeg(call.OutputBytes, "encode").ExitCode);
    }

    [Fact]
    public void Geojson_has_a_feature_with_its_own_id_for_each_message_and_section()
    {
        JsonArray features = JsonNode.Parse(Decode("--geojson").Output)["features"].AsArray();

        Assert.Equal([("message", 8), ("section", 8)],
            features.CountBy(item => (string)item["properties"]["kind"]).Select(pair => (pair.Key, pair.Value)));
        Assert.Equal(features.Count, features.DistinctBy(item => (string)item["id"]).Count());
    }

    [Fact]
    public void Near_finds_what_the_table_has_placed() => Assert.Equal(
        [2], Decode("--json", "--near", "52.527,13.396", "--within", "0.5").Events("message")
            .Select(line => (int)line["messageID"]));

    [Fact]
    public void Traff_and_the_map_come_from_one_run()
    {
        Call call = Decode("--traff", "--map", _folder.PathOf("map.html"), "--application", "TEC");

        Assert.Equal(["A4", "B12"],
            XElement.Parse(call.Output).Descendants("location").Select(place => (string)place.Attribute("road_ref")));
        Assert.Contains("A4 from Stadium to Old Town", File.ReadAllText(_folder.PathOf("map.html")));
        Assert.DoesNotContain("Market Hall", File.ReadAllText(_folder.PathOf("map.html")));
    }

    [Fact]
    public void What_is_not_placed_is_counted_with_its_table() => Assert.Contains(
        "6 messages not placed: needs TMC table F/63; see --locations", Call.Tpeg(Town, "decode", "-", "--traff").Error);

    [Fact]
    public void Map_does_not_replace_the_recording()
    {
        string path = _folder.Write("town.tpeg", Town);

        Assert.Contains("would replace its own source", Call.Tpeg("decode", path, "--map", path).Error);
        Assert.Equal(Town, File.ReadAllBytes(path));
    }

    [Fact]
    public void Path_that_is_no_table_is_named()
    {
        Assert.Equal(2, Decode("--locations", _folder.PathOf("missing")).ExitCode);
        Assert.Contains("a.zip: is not a ZIP file", Decode("--locations", _folder.Write("a.zip", "text")).Error);
    }

    [CorpusFact]
    public void Test_fest_messages_have_the_expected_lines_and_names()
    {
        var call = Call.Tpeg(
            "decode", "--geojson", Corpus.PathOf("tpeg/streams/tisa-testfest2013-tec.tpeg"),
            "--locations", Corpus.PathOf("tmc/de-lcl22-three-roads.zip"));
        Dictionary<int, JsonNode> features = JsonNode.Parse(call.Output)["features"].AsArray()
            .Where(item => (string)item["properties"]["kind"] == "message")
            .ToDictionary(item => (int)item["properties"]["messageID"]);
        JsonNode[] expected = [.. File.ReadLines(Corpus.PathOf("tmc/tisa-testfest2013.expected.jsonl"))
            .Select(line => JsonNode.Parse(line)).Where(line => line["line"] != null)];

        Assert.Equal((36, 36), (expected.Length, features.Count));
        Assert.Contains("3 messages not placed: the code is not in TMC table D/1 version 22.0", call.Error);
        Assert.All(expected, line =>
        {
            JsonNode feature = features[(int)line["messageID"]];
            JsonNode place = feature["properties"]["place"];
            Assert.True(JsonNode.DeepEquals(line["line"], feature["geometry"]["coordinates"]));
            Assert.True(JsonNode.DeepEquals(line["names"], place["names"])
                && JsonNode.DeepEquals(line["codesInDrivingOrder"], place["codes"]));
            Assert.Contains($"{line["road"]} from {line["names"][0]} to {line["names"].AsArray()[^1]}",
                (string)feature["properties"]["title"]);
        });
    }

    [CorpusFact]
    [Trait("Speed", "Slow")]
    public void Finnish_table_places_none_of_the_belgian_messages_that_share_its_country_code()
    {
        var call = Call.Tpeg(
            "decode", "--json", Corpus.PathOf("tpeg/streams/inrix-tec-tfp.tpeg"),
            "--locations", Corpus.PathOf("tmc/FI_LC_noncertified_1_11_45.zip"));

        Assert.DoesNotContain(call.Events("message"), line => line["place"] != null);
        Assert.Contains("315 messages not placed: needs TMC table 6/1 (ECC E0) version 3.5", call.Error);
    }

    private static Call Decode(params string[] options) => Call.Tpeg(Town, ["decode", "-", "--locations", Table, .. options]);
}
