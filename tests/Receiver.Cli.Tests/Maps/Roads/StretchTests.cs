using Receiver.Maps.Roads.Extracts;
using Receiver.Messages.Content;
using static Receiver.Maps.Tests.Town;

namespace Receiver.Maps.Tests.Roads;

/// <summary>TMC stretches on the sample town's roads, whose motorways are winding dual carriageways.</summary>
public sealed class StretchTests
{
    private static readonly Atlas Usual = WithRoads(Town.Tables);

    [Theory]
    [InlineData(104, "\"extent\": 2", -1)]
    [InlineData(102, "\"extent\": 2, \"direction\": true", 1)]
    public void Stretch_follows_the_carriageway_of_its_direction(int code, string more, int northOfTheTablesPoint)
    {
        RoadPlace road = Placed(Tmc(code, more), null);
        double north = (road.Points[1].Position.Latitude - Town.Tables.Tables[0].Points[103].Position.Latitude) * 111_195;

        Assert.InRange(north * northOfTheTablesPoint, 5, 10);
        Assert.InRange(road.Shape.Points.Count, 30, 40);
        Assert.InRange(road.Shape.Part.FromMetres, 3080, 3300);
    }

    [Fact]
    public void Offsets_in_metres_are_measured_along_the_road()
    {
        RoadPlace road = Placed(Tmc(104, "\"preciseTMCInfo\": { \"hazardDistance1\": 20, \"problemLength1\": 12 }"), null);

        Assert.Equal(1200, new Course(road.Shape.Points).LengthMetres, tolerance: 1);
        Assert.Equal([102, 103, 104], road.Points.Select(point => point.Code));
        Assert.True(road.FollowsRoads);
    }

    [Fact]
    public void Ring_road_is_followed_past_the_motorway_that_crosses_it() =>
        Assert.InRange(Placed(Tmc(206, "\"extent\": 8"), null).Shape.Points.Count, 8 * 16, 8 * 18);

    [Fact]
    public void Road_with_another_number_is_not_taken()
    {
        using var table = new TableCopy().Edit("*.DAT", text => text.Replace("M1", "M2"));

        RoadPlace road = Placed(Tmc(104, "\"extent\": 2"), "not matched to a road: none fits beyond doubt", table.Load());

        Assert.Equal(3, road.Shape.Points.Count);
    }

    [Fact]
    public void Step_beyond_the_extract_stays_straight_and_the_rest_follows_the_road()
    {
        using var table = new TableCopy().Replace("POINTS.DAT", "+01335200", "+01320000");

        RoadPlace road = Placed(Tmc(103, "\"extent\": 2"), "not matched to a road: the extract has none there", table.Load());

        Assert.Equal(new Position(52.4985, 13.2), road.Shape.Points[0]);
        Assert.InRange(road.Shape.Points.Count, 16, 20);
        Assert.Equal([101, 102, 103], road.Points.Select(point => point.Code));
    }

    private static Atlas WithRoads(LocationTables tables) =>
        new(tables) { Roads = ExtractReader.Load(Repository.PathOf("samples/maps/roads.osm.pbf"), Assert.Fail) };

    private static RoadPlace Placed(string location, string remark, LocationTables tables = null)
    {
        MessageContent content = Decode(Event(location));
        Assert.Equal(remark, (tables == null ? Usual : WithRoads(tables)).Place(content).Remark);
        return content.Location.Road;
    }
}
