using System.Numerics;
using Receiver.Maps.Placing;
using Receiver.Messages.Content;
using static Receiver.Maps.Tests.Roads.MadeMap;

namespace Receiver.Maps.Tests.Roads;

public sealed class MatchingTests
{
    private const string Doubtful = "not matched to a road: none fits beyond doubt";

    // High Street runs east with a bend, and two streets cross it at inner nodes.
    private readonly MadeMap _map = new MadeMap()
        .Way("highway=secondary,name=High Street,ref=B 7", -200, 0, 0, 0, 100, 0, 200, 60, 300, 0, 400, 0, 600, 0)
        .Way("highway=residential,name=Ash Lane", 0, -300, 0, 0, 0, 300)
        .Way("highway=residential,name=Elm Lane", 400, -300, 400, 0, 400, 300);

    private static string[] AlongHighStreet => [Point(new(3, 4), 90, metres: 435), Point(new(403, 4), 270)];

    [Fact]
    public void Line_gains_the_shape_of_the_road_and_its_names()
    {
        MessageContent content = Placed(Line(AlongHighStreet));

        AssertShape("0,0 100,0 200,60 300,0 400,0", content);
        Assert.EndsWith("; B 7 High Street from Ash Lane to Elm Lane", content.ToString());
    }

    [Fact]
    public void Line_turns_where_two_ways_cross_at_an_inner_node()
    {
        MessageContent content = Placed(Line([Point(new(0, -300), 0, metres: 400), Point(new(100, 0), 270)]));

        AssertShape("0,-300 0,0 100,0", content);
        Assert.Equal(["Ash Lane", "High Street"], content.Location.Places[0].Match.Names);
    }

    [Fact]
    public void Offsets_are_measured_along_the_road() =>
        AssertShape("100,0 200,60 300,0", Placed(Line(AlongHighStreet, "\"positiveOffset\": 100, \"negativeOffset\": 100")));

    [Fact]
    public void Point_along_a_line_lies_on_the_road()
    {
        MessageContent content = Placed($$"""
            { "olr": { "pointAlongLineLocationReference": { "pointAlongLine": {
              "first": {{AlongHighStreet[0]}}, "last": {{AlongHighStreet[1]}}, "orientation": 1, "positiveOffset": 217 } } } }
            """);

        AssertShape("200,60", content);
        Assert.EndsWith("; B 7 High Street, heading east", content.ToString());
    }

    [Fact]
    public void Sections_of_flow_lie_along_the_matched_line()
    {
        MessageContent content = Town.Decode(Town.Flow(Line(AlongHighStreet), """
            { "spatialOffset": 0, "spatialResolutionSection": 7, "status": {} },
            { "spatialOffset": 1, "spatialResolutionSection": 3, "status": {} }
            """));
        _map.ToAtlas().Place(content);

        Assert.Collection(
            FlowStretches.Placed(content),
            first => AssertShape("0,0 100,0 200,60 300,0", first.Shape), second => AssertShape("300,0 400,0", second.Shape));
    }

    [Theory]
    [InlineData("highway=residential,oneway=yes", false, true)]
    [InlineData("highway=residential,oneway=-1", false, false)]
    [InlineData("highway=residential,oneway=-1", true, true)]
    [InlineData("highway=construction,construction=primary", false, true)]
    [InlineData("highway=footway", false, false)]
    public void Only_roads_that_cars_may_take_that_way_are_matched(string tags, bool isAgainstTraffic, bool isMatched)
    {
        _map.Way(tags, 0, 1000, 300, 1000);
        string first = Point(new(0, 1000), 90, metres: 300)
            .Replace("\"dnp\"", $"\"againstDrivingDirection\": {(isAgainstTraffic ? "true" : "false")}, \"dnp\"");

        Assert.Equal(isMatched, Remark(Line([first, Point(new(300, 1000), 270)])) == null);
    }

    [Fact]
    public void Of_a_dual_carriageway_the_half_in_its_direction_is_taken_though_the_other_is_nearer()
    {
        _map.Way("highway=primary,oneway=yes", 0, 990, 500, 990).Way("highway=primary,oneway=yes", 500, 1010, 0, 1010);

        AssertShape("0,990 500,990", Placed(Line([Point(new(0, 1008), 90, 2, 2, 500), Point(new(500, 1008), 270, 2, 2)])));
    }

    [Theory]
    [InlineData(0, 1, "0,1000 500,1000")]
    [InlineData(0, 6, "0,988 500,988")]
    [InlineData(6, 3, "0,1008 500,1008")]
    public void Class_and_form_tell_a_motorway_from_the_roads_beside_it(int frc, int fow, string shape)
    {
        _map.Way("highway=motorway", 0, 1000, 500, 1000).Way("highway=motorway_link,oneway=yes", 0, 988, 500, 988)
            .Way("highway=residential", 0, 1008, 500, 1008);

        AssertShape(shape, Placed(Line([Point(new(0, 999), 90, frc, fow, 500), Point(new(500, 999), 270, frc, fow)])));
    }

    [Fact]
    public void Left_turn_goes_the_long_way_round_a_roundabout()
    {
        _map.Way("highway=tertiary,junction=roundabout", 20, 1000, 0, 1020, -20, 1000, 0, 980, 20, 1000)
            .Way("highway=tertiary", 0, 800, 0, 980).Way("highway=tertiary", -20, 1000, -200, 1000);

        AssertShape(
            "0,800 0,980 20,1000 0,1020 -20,1000 -200,1000",
            Placed(Line([Point(new(0, 800), 0, metres: 440), Point(new(-200, 1000), 90)])));
    }

    [Fact]
    public void Two_roads_that_fit_equally_leave_the_line_straight_and_marked()
    {
        _map.Way("highway=secondary", 0, 985, 500, 985).Way("highway=secondary", 0, 1015, 500, 1015);
        MessageContent content =
            Town.Decode(Town.Event(Line([Point(new(0, 1000), 90, metres: 500), Point(new(500, 1000), 270)])));

        Assert.Equal(Doubtful, _map.ToAtlas().Place(content).Remark);
        AssertShape("0,1000 500,1000", content);
        Assert.EndsWith("(not matched to a road)", content.ToString());
    }

    [Fact]
    public void Two_equally_long_ways_round_a_block_are_a_doubt()
    {
        _map.Way("highway=secondary", -100, 1000, 0, 1000, 100, 1100, 200, 1000, 300, 1000)
            .Way("highway=secondary", 0, 1000, 100, 900, 200, 1000);

        Assert.Equal(Doubtful, Remark(Line([Point(new(-100, 1000), 90, metres: 483), Point(new(300, 1000), 270)])));
    }

    [Theory]
    [InlineData(0, 90, 700, Doubtful)]
    [InlineData(0, 0, 435, Doubtful)]
    [InlineData(5000, 90, 435, "not matched to a road: the extract has none there")]
    public void Reference_that_does_not_fit_says_why(int north, int bearing, int metres, string remark) =>
        Assert.Equal(remark, Remark(Line([Point(new(0, north), bearing, metres: metres), Point(new(400, north), 270)])));

    private static void AssertShape(string expected, MessageContent content) =>
        AssertShape(expected, Assert.Single(content.Location.Shapes));

    // TPEG's coordinates and lengths are rounded by a metre or two, which may add a point just beside a node.
    private static void AssertShape(string expected, Shape shape)
    {
        Vector2[] wanted = [.. expected.Split(' ').Select(point => new Vector2([.. point.Split(',').Select(float.Parse)]))];
        List<Vector2> found = [.. shape.Points.Select(MetresOf)];
        static bool IsNear(Vector2 a, Vector2 b) => Vector2.Distance(a, b) < 3;

        Assert.Equal(wanted, found.Where((point, i) => i == 0 || !IsNear(point, found[i - 1])), IsNear);
    }

    private string Remark(string location) => _map.ToAtlas().Place(Town.Decode(Town.Event(location))).Remark;

    private MessageContent Placed(string location)
    {
        MessageContent content = Town.Decode(Town.Event(location));
        Assert.Null(_map.ToAtlas().Place(content).Remark);
        return content;
    }
}
