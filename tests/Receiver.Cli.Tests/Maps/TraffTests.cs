using System.Xml;
using System.Xml.Linq;
using static Receiver.Maps.Tests.Town;

namespace Receiver.Maps.Tests;

public sealed class TraffTests : IDisposable
{
    private static readonly string Stretch = Tmc(104, "\"extent\": 2");

    private readonly Town _town = new();

    private IEnumerable<string> Events =>
        _town.Traff.Descendants("event")
            .Select(item => $"{(string)item.Attribute("type")} {(string)item.Attribute("speed")}".Trim());

    public void Dispose() => _town.Dispose();

    [Fact]
    public void Closure_has_its_ends_in_driving_order_and_then_a_cancellation()
    {
        _town.Hear(Event(Stretch, more: "\"messageExpiryTime\": \"2026-03-01T18:00:00Z\""));

        Assert.Equal(
            XElement.Parse("""
                <message id="tpeg:TEC:0.0.1:1:1" receive_time="2026-03-01T08:00:00Z" update_time="2026-03-01T08:00:00Z"
                         expiration_time="2026-03-01T18:00:00Z">
                  <location directionality="ONE_DIRECTION" fuzziness="LOW_RES" road_class="MOTORWAY" road_ref="M1">
                    <from junction_name="Mill Lane" junction_ref="2">+52.50500 +13.37500</from>
                    <via junction_name="Linden Park" junction_ref="3">+52.50900 +13.39800</via>
                    <to junction_name="Old Town" junction_ref="4">+52.51700 +13.41500</to>
                  </location>
                  <events><event class="RESTRICTION" type="RESTRICTION_CLOSED" /></events>
                </message>
                """).ToString(),
            Assert.Single(_town.Traff.Elements()).ToString());

        _town.Now += TimeSpan.FromMinutes(5);
        Assert.Equal(
            "<message id=\"tpeg:TEC:0.0.1:1:1\" receive_time=\"2026-03-01T08:00:00Z\" update_time=\"2026-03-01T08:05:00Z\" "
            + "expiration_time=\"2026-03-01T18:00:00Z\" cancellation=\"true\" />",
            Assert.Single(_town.Hear(Cancellation(1)).Traff.Elements()).ToString());
    }

    [Theory]
    [InlineData("\"effectCode\": 7, \"vehicleRestriction\": { \"vehicleType\": \"lorry\" }")]
    [InlineData("\"effectCode\": 7, \"vehicleRestriction\": { \"vehicleType\": 8, \"restriction\": { \"restrictionType\": 6 } }")]
    [InlineData("\"effectCode\": 7, \"vehicleRestriction\": { \"vehicleType\": 8 }", "RESTRICTION_CLOSED")]
    [InlineData("\"temporarySpeedLimit\": { \"speedLimitSection\": { \"speedLimitValue\": 60 }, "
        + "\"vehicleRestriction\": { \"vehicleType\": 2 } }")]
    [InlineData("\"temporarySpeedLimit\": { \"speedLimitSection\": { \"speedLimitValue\": 0 } }")]
    [InlineData("\"temporarySpeedLimit\": { \"speedLimitSection\": { \"speedLimitValue\": 50 }, \"unitIsMPH\": true }",
        "RESTRICTION_SPEED_LIMIT 80")]
    [InlineData("\"effectCode\": 6, \"averageSpeedAbsolute\": 0, \"delay\": 5", "CONGESTION_STATIONARY_TRAFFIC")]
    [InlineData("\"effectCode\": 5, \"averageSpeedAbsolute\": 5, \"delay\": 40", "CONGESTION_QUEUE 18", "DELAY_DELAY")]
    [InlineData("\"directCause\": { \"mainCause\": 3, \"laneRestrictionType\": 3 }", "RESTRICTION_LANE_CLOSED")]
    [InlineData("\"directCause\": \"accident\"")]
    [InlineData("\"effectCode\": 7, \"directCause\": \"test message\"")]
    public void Event_says_no_more_than_the_message_does(string content, params string[] events)
    {
        _town.Hear(Event(Stretch, content));

        Assert.Equal(events, Events);
    }

    [Theory]
    [InlineData("\"status\": { \"LOS\": 0, \"averageSpeed\": 0 }")]
    [InlineData("\"status\": { \"LOS\": 13, \"averageSpeed\": 0 }", "CONGESTION_STATIONARY_TRAFFIC")]
    [InlineData("\"status\": { \"LOS\": 54 }")]
    [InlineData("\"status\": { \"LOS\": 6 }, \"restriction\": { \"vehicleClassAssignment\": 2 }")]
    [InlineData("\"status\": { \"LOS\": 6 }, \"restriction\": { \"lanes\": 1 }")]
    [InlineData("\"status\": { \"LOS\": 6 }, \"sectionType\": \"exit\"", "RESTRICTION_RAMP_CLOSED")]
    [InlineData("\"status\": { \"LOS\": 6 }", "RESTRICTION_CLOSED")]
    public void Flow_closes_a_road_only_when_it_is_closed_for_all(string section, params string[] events)
    {
        _town.Hear(Flow(Stretch, $"{{ \"spatialOffset\": 2, {section} }}"));

        Assert.Equal(events, Events);
    }

    [Fact]
    public void Point_with_a_heading_is_closed_in_that_direction_only()
    {
        _town.Hear(Event("""
            { "glr": { "geographicPointReference": {
              "point": { "latitude": 50, "longitude": 10 }, "adjacentRoadSideTravelDirection": 0 } } }
            """));
        XElement location = _town.Traff.Descendants("location").Single();

        Assert.Equal("ONE_DIRECTION", (string)location.Attribute("directionality"));
        Assert.StartsWith("+49.999", (string)location.Element("from"));
    }

    [Fact]
    public void OpenLr_line_is_closed_only_within_its_offsets()
    {
        const string Road = "\"lineProperties\": { \"frc\": 0, \"fow\": 1, \"bearing\": 0 }";
        _town.Hear(Event($$"""
            { "olr": { "linearLocationReference": { "positiveOffset": 600, "negativeOffset": 1200,
              "first": { "coordinate": { "latitude": 50, "longitude": 10 }, {{Road}},
                         "pathProperties": { "lfrcnp": 0, "dnp": 2400 } },
              "last": { "coordinate": { "latitude": 50.02, "longitude": 10 }, {{Road}} } } } }
            """));

        Assert.Equal(
            [50.005, 50.01],
            _town.Traff.Descendants("location").Elements().Select(end => Math.Round(XmlConvert.ToDouble(end.Value[1..9]), 3)));
    }

    [Fact]
    public void Section_that_clears_is_cancelled_and_comes_back_under_its_id()
    {
        string Jam(int version, int level) => Flow(
            Stretch,
            $$"""{ "spatialOffset": 2, "status": { "LOS": 3 } }, { "spatialOffset": 1, "status": { "LOS": {{level}} } }""",
            version);

        _town.Hear(Jam(0, 4)).Hear(Jam(1, 1));
        Assert.Equal([("tpeg:TFP:0.0.1:2:1:0", false), ("tpeg:TFP:0.0.1:2:1:1", true)], Messages());

        _town.Hear(Jam(2, 5));
        Assert.Equal([("tpeg:TFP:0.0.1:2:1:0", false), ("tpeg:TFP:0.0.1:2:1:1", false)], Messages());
    }

    [Fact]
    public void Closure_is_held_back_until_it_starts_and_cancelled_when_it_stops()
    {
        string State() => (string)_town.Features[0]["properties"]["state"];
        _town.Hear(Event(Stretch, """ "effectCode": 7, "startTime": "2026-03-01T09:00Z", "stopTime": "2026-03-01T10:00Z" """));
        Assert.Empty(_town.Traff.Elements());
        Assert.Equal("planned", State());

        _town.Hear(Event(Tmc(107), "\"effectCode\": 2", id: 2)).Now += TimeSpan.FromHours(1);
        Assert.Equal(["RESTRICTION_CLOSED"], Events);
        Assert.Equal("2026-03-01T10:00:00Z", (string)_town.Traff.Elements().Single().Attribute("expiration_time"));
        Assert.Equal("inForce", State());

        _town.Now += TimeSpan.FromMinutes(61);
        Assert.Equal([("tpeg:TEC:0.0.1:1:1", true)], Messages());
        Assert.Equal("over", State());
    }

    [Theory]
    [InlineData("2013-01-01T07:00Z", "2013-01-01T09:00Z", "inForce")]
    [InlineData("2013-01-01T08:30Z", "2013-01-01T08:40Z", "inForce")]
    [InlineData("2013-01-01T06:00Z", "2013-01-01T07:00Z", "over")]
    [InlineData("2013-01-02T06:00Z", "2013-01-02T07:00Z", "planned")]
    public void Recorded_message_is_judged_by_the_time_in_which_it_was_valid(string start, string stop, string state)
    {
        _town.Hear(Event(
            Stretch, $""" "effectCode": 7, "startTime": "{start}", "stopTime": "{stop}" """,
            more: """ "messageGenerationTime": "2013-01-01T08:00Z", "messageExpiryTime": "2013-01-01T09:00Z" """));

        Assert.Equal(state, (string)_town.Features[0]["properties"]["state"]);
        Assert.True((bool)_town.Features[0]["properties"]["expired"]);
    }

    [Theory]
    [InlineData(true, "\"directCause\": { \"mainCause\": 3, \"laneRestrictionType\": 3 }")]
    [InlineData(false, "\"directCause\": { \"mainCause\": 3, \"laneRestrictionType\": 3 }")]
    [InlineData(true, "\"effectCode\": 7, \"startTime\": \"2027-01-01\"")]
    [InlineData(false, "\"directCause\": \"accident\"")]
    public void Update_that_a_navigator_would_drop_cancels_the_closure_even_after_a_restart(bool hasHeardClosure, string update)
    {
        _town.Hear(hasHeardClosure ? Event(Stretch) : "").Hear(Event(Stretch, update, more: "\"versionID\": 1"));

        Assert.Equal([("tpeg:TEC:0.0.1:1:1", true)], Messages().Where(message => message.Id == "tpeg:TEC:0.0.1:1:1"));
    }

    [Fact]
    public void Update_to_a_bare_point_cancels_the_stretch()
    {
        _town.Hear(Event(Stretch)).Hear(Event("""{ "latitude": 52.5, "longitude": 13.4 }""", more: "\"versionID\": 1"));

        Assert.Equal([("tpeg:TEC:0.0.1:1:1:limited", false), ("tpeg:TEC:0.0.1:1:1", true)], Messages());
    }

    [Fact]
    public void Parallel_road_is_named_and_not_sent_as_the_main_road()
    {
        using var table = new TableCopy().Replace("ROADS.DAT", "10;L;1;1", "10;L;8;0");
        using var town = new Town(table.Load()).Hear(Event(Stretch));

        Assert.Empty(town.Traff.Elements());
        Assert.EndsWith("parallel road of M1 from Mill Lane to Old Town", (string)town.Features[0]["properties"]["title"]);
    }

    [Fact]
    public void OpenLr_line_on_a_slip_road_closes_only_a_ramp()
    {
        const string Road = "\"lineProperties\": { \"frc\": 0, \"fow\": 6, \"bearing\": 0 }";
        _town.Hear(Event($$"""
            { "olr": { "linearLocationReference": { "last": { "coordinate": { "latitude": 50.002, "longitude": 10 }, {{Road}} },
              "first": { "coordinate": { "latitude": 50, "longitude": 10 }, {{Road}},
                         "pathProperties": { "lfrcnp": 0, "dnp": 240 } } } } }
            """));

        Assert.Equal(["RESTRICTION_RAMP_CLOSED"], Events);
        Assert.EndsWith(", on a slip road", (string)_town.Features[0]["properties"]["title"]);
    }

    [Fact]
    public void Cancellation_of_a_message_from_before_a_restart_is_passed_on() =>
        Assert.True((bool)Assert.Single(_town.Hear(Cancellation(7)).Traff.Elements()).Attribute("cancellation"));

    [Fact]
    public void Message_leaves_when_it_expires_unless_it_is_from_a_recording()
    {
        _town.Hear(
            Event(Stretch, id: 1, more: "\"messageExpiryTime\": \"2026-03-01T09:00:00Z\""),
            Event(Stretch, id: 2, more: "\"messageExpiryTime\": \"2013-01-01T00:00:00Z\""));

        _town.Now += TimeSpan.FromMinutes(61);
        _town.Map.CatchUp();
        Assert.Equal("TEC:0.0.1:1:2", (string)Assert.Single(_town.Features)["id"]);
        Assert.Single(_town.Map.Snapshot.Cancellations);

        _town.Now += TimeSpan.FromMinutes(61);
        _town.Map.CatchUp();
        Assert.Empty(_town.Map.Snapshot.Cancellations);
    }

    [Fact]
    public void Names_stay_text_in_the_feed_and_the_page()
    {
        using var table = new TableCopy().Replace("NAMES.DAT", "Old Town", "</script><!--&'\u0001\uFFFF😀");
        using var town = new Town(table.Load()).Hear(Event(Stretch));

        Assert.Equal("</script><!--&'\uFFFD😀", (string)town.Traff.Descendants("to").Single().Attribute("junction_name"));
        string page = Written(stream => town.Map.WritePage(stream, "<b>"));
        Assert.Equal(2, page.Split("</script>").Length - 1);
        Assert.DoesNotMatch("<!--|<b>", page);
    }

    private IEnumerable<(string Id, bool IsCancellation)> Messages() =>
        _town.Traff.Elements().Select(message => ((string)message.Attribute("id"), message.Attribute("cancellation") != null));
}
