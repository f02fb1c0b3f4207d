using System.Text.Json.Nodes;
using Receiver.Benchmarks.Maps;
using Receiver.Cli.Tests;
using Receiver.IO.Files;
using Receiver.Maps.Roads;
using Receiver.Maps.Roads.Extracts;

namespace Receiver.Maps.Tests.Roads;

/// <summary>The sample extract was written by osmium, and so are the files in "extracts".</summary>
public sealed class ExtractTests
{
    private static readonly string SamplePath = Repository.PathOf("samples/maps/roads.osm.pbf");
    private static readonly byte[] Sample = File.ReadAllBytes(SamplePath);

    [Fact]
    public void Match_is_in_the_sentence_in_JSON_and_in_GeoJSON_and_a_doubt_is_counted()
    {
        byte[] stream = Call.Tpeg("encode", Repository.PathOf("samples/maps/streets.jsonc")).OutputBytes;
        var json = Call.Tpeg(stream, "decode", "-", "--roads", SamplePath, "--json");
        JsonNode[] places = [.. json.Events("message").Select(line => line["place"])];
        JsonNode feature =
            JsonNode.Parse(Call.Tpeg(stream, "decode", "-", "--roads", SamplePath, "--geojson").Output)["features"][1];

        Assert.Equal([true, true, false], places.Select(place => (bool)place["matched"]));
        Assert.Equal(("Orchard Street", "Westfield"), ((string)places[1]["roadName"], (string)places[1]["near"]));
        Assert.EndsWith("Street from Tanner Street to Yew Street, near Westfield", (string)feature["properties"]["title"]);
        Assert.Equal(5, feature["geometry"]["coordinates"].AsArray().Count);
        Assert.True(JsonNode.DeepEquals(feature["geometry"], places[1]["geometry"]));
        Assert.Equal("tpeg: 1 message not matched to a road: none fits beyond doubt", json.Error.Trim());
        Assert.Equal(0, Call.Tpeg(json.OutputBytes, "encode").ExitCode);
    }

    [Theory]
    [InlineData("dense.osm.pbf")]
    [InlineData("plain-nodes-uncompressed.osm.pbf")]
    [InlineData("ways-first.osm.pbf")]
    public void Each_form_of_the_file_gives_the_same_roads(string name)
    {
        RoadNetwork roads =
            ExtractReader.Load(Repository.PathOf($"tests/Receiver.Cli.Tests/Maps/Roads/extracts/{name}"), Assert.Fail);

        Assert.Equal([(0, 2), (3, 5)], roads.Ways());
        Assert.Equal(new(-33.001, -70.002), roads.PositionOf(4));
        Assert.Equal(("Calle Ñ", "Cruce"), (roads.RoadOf(Step.Forward(0)).Name, roads.JunctionNameAt(1)));
        Assert.True(roads.IsJunction(1));
        Assert.Equal(new Settlement("Pueblo", 3, new(-33, -70)), Assert.Single(roads.Settlements));
    }

    [Fact]
    public void File_that_is_cut_off_anywhere_is_refused() => Assert.All(
        Enumerable.Range(16, Sample.Length - 16).Where(length => length < 200 || length % 7 == 0),
        length => Assert.Contains("is cut off", Refusal(Sample[..length])));

    [Fact]
    public void Wrong_bit_in_the_data_is_refused_with_its_block() => Assert.All(Enumerable.Range(1, 20), place =>
    {
        byte[] damaged = [.. Sample];
        damaged[place * 250] ^= 4;

        Assert.Contains("is damaged, in the block that starts at byte", Refusal(damaged));
    });

    [Theory]
    [InlineData("", "is empty")]
    [InlineData("<?xml version='1.0'?><osm version='0.6'/>", "'osmium cat IN -o OUT.osm.pbf' converts others")]
    public void Other_file_is_refused_with_what_to_do(string content, string cause) =>
        Assert.Contains(cause, Refusal(System.Text.Encoding.UTF8.GetBytes(content)));

    [Fact]
    public void Extract_without_roads_is_refused() =>
        Assert.Contains("has no roads", Refusal(new MadeMap().Way("waterway=river", 0, 0, 100, 0).ToBytes()));

    [Fact]
    public void Way_that_leaves_the_extract_is_broken_there_with_a_warning()
    {
        MadeMap map = new MadeMap().Way("highway=primary", 0, 0, 100, 0, 200, 0, 300, 0);
        map.Ways[0] = new MadeWay("highway=primary", [0, 1, 99, 2, 3]);
        List<string> warnings = [];

        Assert.Equal([(0, 1), (3, 4)], ExtractReader.Read(new MemoryStream(map.ToBytes()), "a.pbf", warnings.Add).Ways());
        Assert.Equal(["a.pbf: roads are broken where the file lacks their nodes: 1"], warnings);
    }

    [Fact]
    public void Missing_file_is_a_wrong_call() => Assert.Equal(2, Call.Tpeg("decode", "-", "--roads", "no.osm.pbf").ExitCode);

    private static string Refusal(byte[] file) =>
        Assert.Throws<InputException>(() => ExtractReader.Read(new MemoryStream(file), "a.pbf", Assert.Fail)).Message;
}
