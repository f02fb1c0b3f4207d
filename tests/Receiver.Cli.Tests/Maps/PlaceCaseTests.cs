using System.Text.Json.Nodes;
using System.Xml.Linq;
using Receiver.Cli.Tests;

namespace Receiver.Maps.Tests;

/// <summary>Each folder under "cases" has a message, and the table that it needs.</summary>
public sealed class PlaceCaseTests
{
    private static readonly string Cases = Repository.PathOf("tests/Receiver.Cli.Tests/Maps/cases");

    [Theory]
    [InlineData("table-alias", "")]
    [InlineData("one-list", "")]
    [InlineData("other-country-code", "1 message sent for TMC table B/25, and placed by 2/25")]
    [InlineData("one-bad-row", "COUNTRIES.DAT, line 3: CCD is \"C,Farland\"; expected one or two hexadecimal digits")]
    public void Message_is_placed_by_a_table_that_is_not_as_the_format_has_it(string name, string remark)
    {
        Call call = Decode(name, "--store");

        Assert.Contains("no traffic flow; M1 from Westgate to Eastgate", call.Output);
        Assert.Contains(remark, call.Error);
        Assert.Equal(remark == "", call.Error == "");
        Assert.Contains("\"RESTRICTION_CLOSED\"", Decode(name, "--traff").Output);
    }

    [Fact]
    public void Closed_slip_road_is_named_and_leaves_the_main_road_open()
    {
        var feed = XElement.Parse(Decode("link-road", "--traff").Output);

        Assert.Contains("; slip road at Mill Lane slip road towards Eastgate", Decode("link-road", "--store").Output);
        Assert.Equal("RESTRICTION_RAMP_CLOSED", (string)feed.Descendants("event").Single().Attribute("type"));
        Assert.Equal("ALL_RAMPS", (string)feed.Descendants("location").Single().Attribute("ramps"));
    }

    [Fact]
    public void Offsets_of_an_OpenLR_line_apply_in_the_sentence_and_in_GeoJSON()
    {
        byte[] stream = Call.Tpeg("encode", $"{Cases}/openlr-offsets/message.json").OutputBytes;
        JsonNode feature = JsonNode.Parse(Call.Tpeg(stream, "decode", "-", "--geojson").Output)["features"][0];

        Assert.EndsWith("from 52.5020,13.4000 to 52.5040,13.4000", (string)feature["properties"]["title"]);
        Assert.Equal([52.502, 52.504], feature["geometry"]["coordinates"].AsArray().Select(at => Math.Round((double)at[1], 4)));
    }

    [Fact]
    public void Only_what_is_in_force_reads_so()
    {
        string text = NotInForce("2026-12-01T00:00Z", "--store").Output;
        JsonArray features = JsonNode.Parse(NotInForce("2026-12-01T00:00Z", "--geojson").Output)["features"].AsArray();

        Assert.Contains("TEC 1 v0  planned: no traffic flow", text);
        Assert.Contains("TEC 2 v0  over: no traffic flow", text);
        Assert.Contains("Shut Garage: closed; at", text);
        Assert.Equal(
            ["closed", "inForce", "inForce", "planned", "over", "inForce"],
            features.Select(feature => (string)feature["properties"]["state"]));
        Assert.Equal(5, features[^1]["geometry"]["geometries"].AsArray().Count);
    }

    [Theory]
    [InlineData("2026-06-01T19:59:59Z", null)]
    [InlineData("2026-06-01T20:00:00Z", "M1")]
    [InlineData("2026-06-02T04:00:00Z", "M1")]
    [InlineData("2026-06-02T04:00:01Z", null)]
    [InlineData("2027-06-01T21:00:00Z", "A4")]
    public void Navigator_gets_a_closure_only_between_its_start_and_its_stop(string time, string road) => Assert.Equal(
        road, (string)XElement.Parse(NotInForce(time, "--traff").Output).Descendants("location").SingleOrDefault()
            ?.Attribute("road_ref"));

    private static Call NotInForce(string time, string form) => Call.Tpeg(
        Call.Tpeg("encode", $"{Cases}/not-in-force.jsonl").OutputBytes,
        "decode", "-", "--locations", Town.TablePath, "--at", time, form);

    private static Call Decode(string name, string form) => Call.Tpeg(
        Call.Tpeg("encode", $"{Cases}/{name}/message.json").OutputBytes, "decode", "-", "--locations", $"{Cases}/{name}", form);
}
