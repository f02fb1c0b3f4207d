using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using Receiver.Cli.Tests;
using Receiver.IO.Files;
using Receiver.Maps.Routes;
using Receiver.Maps.Tests.Roads;
using Receiver.Messages.Content;
using static Receiver.Maps.Tests.Town;

namespace Receiver.Maps.Tests;

/// <summary>The sample route follows the winding M1 eastwards, from Westgate (101) to Eastgate (107).</summary>
public sealed class RouteTests
{
    private static readonly string Commute = Repository.PathOf("samples/maps/commute.gpx");
    private static readonly string Roads = Repository.PathOf("samples/maps/roads.osm.pbf");

    private static readonly string[] Morning =
    [
        Event(Tmc(107, "\"extent\": 1"), "\"effectCode\": 5, \"delay\": 7", id: 1),
        Event(Tmc(102, "\"extent\": 1, \"direction\": true"), "\"effectCode\": 5, \"delay\": 20", id: 2),
        Event(Tmc(305, "\"extent\": 2"), "\"effectCode\": 5, \"delay\": 30", id: 3),
        Event(Tmc(103, "\"extent\": 1"), "\"effectCode\": 4, \"delay\": 3", id: 4),
        Event(Tmc(104, "\"extent\": 1, \"direction\": true, \"bothDirections\": true"), "\"effectCode\": 3", id: 5),
        Event(Tmc(106, "\"extent\": 1"), "\"delay\": 60, \"startTime\": \"2090-01-01\"", id: 6),
        Event(Tmc(101), "\"directCause\": \"accident\"", id: 7),
        Event(Tmc(104, "\"direction\": true"), "\"directCause\": \"accident\"", id: 8),
        Event(Tmc(104, "\"preciseTMCInfo\": { \"hazardDistance1\": 7, \"problemLength1\": 0 }"), id: 9),
    ];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Messages_in_the_routes_direction_come_in_order_with_the_total_delay(bool hasRoads)
    {
        Call call = Decode(["--json", "--store", .. hasRoads ? new[] { "--roads", Roads } : []]);
        JsonNode route = Assert.Single(call.Events("route"));

        Assert.Equal([7, 4, 9, 5, 6, 1], call.Events("message").Select(line => (int)line["messageID"]));
        Assert.Equal([7, 4, 9, 5, 6, 1], route["inOrder"].AsArray().Select(item => (int)item["messageID"]));
        Assert.Equal(600, (int)route["delaySeconds"]);
        Assert.InRange((int)call.Events("message")[1]["place"]["routeMetres"], 1650, 1850);
        Assert.Equal(0, Call.Tpeg(call.OutputBytes, "encode").ExitCode);
    }

    [Fact]
    public void Text_ends_with_the_messages_in_order()
    {
        string text = Decode().Output;

        Assert.Matches(@"route +6 messages on 9\.\d km, total delay 10 min\s+TEC 7 .*at the start of the route\s+TEC 4 ", text);
        Assert.DoesNotContain("TEC 2", text);
    }

    [Fact]
    public void Feeds_hold_only_what_is_on_the_route_and_the_page_holds_all()
    {
        using var folder = new TempFolder();
        JsonNode collection = JsonNode.Parse(Decode("--geojson").Output);
        var feed = XElement.Parse(Decode("--traff", "--map", folder.PathOf("map.html")).Output);

        Assert.Equal([7, 4, 9, 5, 6, 1], collection["features"].AsArray().Select(item => (int)item["properties"]["messageID"]));
        Assert.Equal(600, (int)collection["route"]["delaySeconds"]);
        Assert.Equal("1459", string.Concat(feed.Elements().Select(message => ((string)message.Attribute("id")).Split(':')[4])));
        Assert.Contains("A4 from Stadium to University", File.ReadAllText(folder.PathOf("map.html")));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Drive_takes_a_route_and_keeps_its_own_table()
    {
        using var folder = new TempFolder();
        string route = folder.Write("a.gpx", "<gpx><rtept lat='52.526' lon='13.456'/><rtept lat='52.506' lon='13.461'/></gpx>");

        string text = Call.Tpeg("demo", "--route", route).Output;

        Assert.Matches("total delay 19 min\\s+TEC 11 .*M9 from Fox Hill to South Docks; at the start of the route", text);
        Assert.DoesNotContain("Canal Road", text);
    }

    [Theory]
    [InlineData(1000, 5, 1500, 5, 1000)]
    [InlineData(1500, 5, 1000, 5, null)]
    [InlineData(1000, 60, 1500, 60, null)]
    [InlineData(1000, -300, 1000, 300, null)]
    [InlineData(1000, 0, 1400, 230, null)]
    [InlineData(3000, 0, 3500, 0, null)]
    [InlineData(2800, 0, 3500, 0, 2800)]
    [InlineData(1000, 0, 1015, 0, 1000)]
    public void Line_counts_only_where_it_runs_along_the_route(int east, int north, int toEast, int toNorth, int? start) =>
        Assert.Equal(start, Hundreds(PassageOf(Event($"[{Spot(east, north)}, {Spot(toEast, toNorth)}]"))));

    [Fact]
    public void Delay_counts_by_the_share_of_the_jam_that_is_on_the_route() => Assert.InRange(
        PassageOf(Event($"[{Spot(2000, 0)}, {Spot(4000, 0)}]", "\"delay\": 10")).DelaySeconds, 290, 315);

    [Theory]
    [InlineData(-200, 1000)]
    [InlineData(100, null)]
    public void Warning_counts_from_where_the_route_enters_its_area(int south, int? start) => Assert.Equal(
        start, Hundreds(PassageOf($$"""
        { "application": "EAW", "messageID": 1, "alertInfo": { "affectedArea": { "glr": { "geographicAreaReference": {
          "polygonPoints": [{{Spot(1000, south)}}, {{Spot(1000, 500)}}, {{Spot(1200, 500)}}, {{Spot(1200, south)}}] } } } } }
        """)));

    [Fact]
    public void Route_that_starts_between_two_points_of_the_table_has_their_stretch()
    {
        Route whole = GpxReader.Read(File.ReadAllBytes(Commute), Commute);
        MessageContent content = Town.Decode(Event(Tmc(102, "\"extent\": 1")));

        new Atlas(Town.Tables) { Route = Route.Through(whole.Points.Skip(8)) }.Place(content);

        Assert.Equal(0, content.Location.Passage.StartMetres);
    }

    [Fact]
    public void Jam_that_is_sent_as_an_event_and_as_flow_counts_once() => Assert.Equal(
        360, TotalOf((1, new(0, [new(0, 1000, 300)], false)), (1, new(200, [new(200, 900, 240), new(2000, 2500, 60)], true))));

    [Theory]
    [InlineData(1, 840)]
    [InlineData(2, 480)]
    public void Events_on_one_stretch_add_up_unless_two_services_report_them(int secondSid, int seconds) => Assert.Equal(
        seconds, TotalOf((1, new(0, [new(0, 1000, 480)], false)), (secondSid, new(100, [new(100, 900, 360)], false))));

    [Fact]
    public void Event_on_a_free_section_of_a_flow_adds_to_the_delay_of_another() => Assert.Equal(1080, TotalOf(
        (1, PassageOf(Event($"[{Spot(1200, 0)}, {Spot(1800, 0)}]", "\"delay\": 8"))),
        (1, PassageOf(Flow($"[{Spot(0, 0)}, {Spot(2000, 0)}]", """
            { "spatialOffset": 20, "spatialResolutionSection": 3, "status": { "delay": 600 } },
            { "spatialOffset": 10, "spatialResolutionSection": 3, "status": { "LOS": "free traffic" } }
            """)))));

    [Fact]
    public void Flow_costs_the_delays_of_its_sections_for_all_vehicles() => Assert.Equal(
        50,
        PassageOf(Flow($"[{Spot(0, 0)}, {Spot(2000, 0)}]", """
            { "spatialOffset": 20, "spatialResolutionSection": 3, "status": { "delay": 20 } },
            { "spatialOffset": 10, "spatialResolutionSection": 3, "status": { "delay": 30 } },
            { "spatialOffset": 10, "spatialResolutionSection": 3, "status": { "delay": 99 },
              "restriction": { "vehicleClassAssignment": 2 } }
            """)).DelaySeconds);

    [Theory]
    [InlineData("<gpx><rte><rtept lat='50' lon='10'/><rtept lat='50.01' lon='10'/></rte></gpx>")]
    [InlineData("<gpx xmlns:x='garmin'><rte><rtept lat='50' lon='10'><extensions><x:rpt lat='50.0075' lon='10'/></extensions>"
        + "</rtept><rtept lat='50.005' lon='10'/></rte></gpx>")]
    [InlineData("<gpx xmlns='http://www.topografix.com/GPX/1/0'><wpt lat='1' lon='1'/><trk><trkseg><trkpt lat='50' lon='10'/>"
        + "</trkseg><trkseg><trkpt lat=' 50,01' lon='10'><ele>5</ele></trkpt></trkseg></trk></gpx>")]
    public void Route_is_read_as_programs_write_it(string gpx) =>
        Assert.Equal(1112, GpxReader.Read(Encoding.Unicode.GetBytes(gpx), "a.gpx").LengthMetres, tolerance: 1);

    [Theory]
    [InlineData("50,10", "a.gpx: is not a GPX file")]
    [InlineData("<kml/>", "its root element is kml")]
    [InlineData("<gpx><wpt lat='1' lon='1'/></gpx>", "has no track or route")]
    [InlineData("<gpx>\n<trkpt lat='95' lon='1'/></gpx>", "line 2: lat is \"95\"; expected degrees")]
    [InlineData("<gpx><trkpt lat='50' lon='10'/>\n<trkpt lat='0' lon='0'/></gpx>", "line 2: this point is over 500 km")]
    public void Bad_file_is_refused_with_its_cause(string gpx, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => GpxReader.Read(Encoding.UTF8.GetBytes(gpx), "a.gpx")).Message);

    private static Route EastRoute() => Route.Through([MadeMap.PositionOf(new(0, 0)), MadeMap.PositionOf(new(3000, 0))]);

    private static long TotalOf(params (int Sid, RoutePassage Passage)[] messages) =>
        RouteTotal.Of(EastRoute(), messages).DelaySeconds;

    private static int? Hundreds(RoutePassage passage) =>
        passage == null ? null : 100 * (int)Math.Round(passage.StartMetres / 100);

    private static string Spot(int east, int north)
    {
        (double latitude, double longitude) = MadeMap.PositionOf(new(east, north));
        return string.Create(CultureInfo.InvariantCulture, $$"""{ "latitude": {{latitude}}, "longitude": {{longitude}} }""");
    }

    private static RoutePassage PassageOf(string message)
    {
        MessageContent content = Town.Decode(message);
        new Atlas { Route = EastRoute() }.Place(content);
        return content.Location.Passage;
    }

    private static Call Decode(params string[] options) => Call.Tpeg(
        Call.Tpeg(Encoding.UTF8.GetBytes(string.Concat(Morning)), "encode").OutputBytes,
        ["decode", "-", "--locations", TablePath, "--route", Commute, .. options]);
}
