using System.Text;
using System.Text.Json.Nodes;
using Receiver.Cli.Tests;
using Receiver.Maps.Page;
using Receiver.Maps.Tests.Roads;
using static Receiver.Maps.Tests.Town;

namespace Receiver.Maps.Tests;

/// <summary>What the page is sent. tests/outside has the page itself in a browser.</summary>
public sealed class PageTests : IDisposable
{
    private readonly Town _town = new();

    public void Dispose() => _town.Dispose();

    [Fact]
    public void Page_gets_only_the_changes_since_its_mark_and_all_for_the_mark_of_another_server()
    {
        using Town other = new Town().Hear(Event(Tmc(102), id: 1));
        string mark = _town.Hear(Event(Tmc(102), id: 1), Event(Tmc(103), id: 2)).Map.Snapshot.Mark;
        _town.Hear(Event(Tmc(104), id: 3), Cancellation(2));

        JsonNode update = UpdateSince(mark);

        Assert.Equal("TEC:0.0.1:1:3", (string)Assert.Single(update["messages"].AsArray())["id"]);
        Assert.Equal(("TEC:0.0.1:1:2", "cancelled"), ((string)update["removed"][0], (string)update["reasons"][0]));
        Assert.False((bool)update["reset"]);
        Assert.All([other.Map.Snapshot.Mark, mark + "0", "x", null], each => Assert.True((bool)UpdateSince(each)["reset"]));
    }

    [Theory]
    [InlineData("\"effectCode\": 7", "level6")]
    [InlineData("\"effectCode\": 7, \"startTime\": \"2026-03-02\"", "planned")]
    [InlineData("\"effectCode\": 7, \"stopTime\": \"2026-02-02\"", "ended")]
    [InlineData("\"effectCode\": 7, \"directCause\": \"test message\"", "ended")]
    [InlineData("\"effectCode\": 7, \"vehicleRestriction\": { \"vehicleType\": 2 }", "level0")]
    [InlineData("\"directCause\": \"vehicle on wrong carriageway\"", "danger")]
    public void Event_has_the_colour_of_what_it_means_now(string content, string tone)
    {
        _town.Hear(Event(Tmc(104, "\"extent\": 1"), content));

        Assert.Equal(tone, (string)UpdateSince(null)["messages"][0]["tone"]);
    }

    [Fact]
    public void Section_for_some_vehicles_does_not_hide_the_one_for_all()
    {
        _town.Hear(Flow(Tmc(104, "\"extent\": 1"), """
            { "spatialOffset": 1, "status": { "LOS": 1 } },
            { "spatialOffset": 1, "status": { "LOS": 4 }, "restriction": { "vehicleClassAssignment": 2 } }
            """));
        JsonNode message = UpdateSince(null)["messages"][0];

        Assert.Equal("level1", (string)message["tone"]);
        Assert.Null(Assert.Single(message["shapes"].AsArray())["tone"]);
    }

    [Fact]
    public void Table_gives_way_to_the_extract_only_where_that_has_roads()
    {
        var points = Town.Tables.Tables[0].Points;
        MadeMap map = new MadeMap()
            .Way("highway=motorway", [MadeMap.MetresOf(points[101].Position), MadeMap.MetresOf(points[102].Position)]);

        JsonArray roads = JsonNode.Parse(PageGround.Of(map.ToAtlas(Town.Tables)))["roads"].AsArray();

        Assert.Equal("[\"Westgate\",\"Mill Lane\"]", roads[0]["names"].ToJsonString());
        Assert.True((bool)roads[0]["namesOnly"]);
        Assert.Null(roads.First(road => (string)road["names"]?.AsArray()[^1] == "Eastgate")["namesOnly"]);
    }

    [Theory]
    [InlineData("http://127.0.0.1:81/{z}/{x}/{y}.png?key=1", "http://127.0.0.1:81")]
    [InlineData("https://{s}.tiles.example/{z}/{y}/{x}{r}.png", "https://a.tiles.example:443")]
    [InlineData("https://tiles.example/{z}/{x}.png", null)]
    [InlineData("https://tiles.example/{z}/{x}/{y}?key={key}", null)]
    [InlineData("https://a\"b;c/{z}/{x}/{y}", null)]
    [InlineData("file:///{z}/{x}/{y}.png", null)]
    public void Page_may_fetch_tiles_only_from_a_whole_web_address(string address, string source) =>
        Assert.Equal(source, TileServer.Parse(address)?.Source);

    [Fact]
    public void Wrong_tile_address_is_a_wrong_call() =>
        Assert.Contains("--tiles is \"osm\"; expected an address", Call.Tpeg("serve", "-", "--tiles", "osm").Error);

    private JsonNode UpdateSince(string mark) =>
        JsonNode.Parse(string.Concat(_town.Map.Page.Update(_town.Map.Snapshot, mark).Select(Encoding.UTF8.GetString)));
}
