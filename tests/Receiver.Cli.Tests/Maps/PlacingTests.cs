using Receiver.Messages.Content;
using static Receiver.Maps.Tests.Town;

namespace Receiver.Maps.Tests;

public sealed class PlacingTests
{
    private static readonly Dictionary<int, Position> At =
        Town.Tables.Tables[0].Points.ToDictionary(pair => pair.Key, pair => pair.Value.Position);

    [Theory]
    [InlineData(104, "\"extent\": 2", "M1 from Mill Lane to Old Town", new[] { 102, 103, 104 })]
    [InlineData(104, "\"extent\": 2, \"direction\": true", "M1 from Fox Hill to Old Town", new[] { 106, 105, 104 })]
    [InlineData(402, "\"extent\": 1, \"bothDirections\": true",
        "B12 Canal Road between Lakeside and Weir Bridge, both directions", new[] { 401, 402 })]
    [InlineData(502, "", "Ferry Street at Fish Market towards Harbour", new[] { 502 })]
    [InlineData(202, "\"extent\": 3", "M9 from Lakeside to Birch Wood", new[] { 209, 210, 201, 202 })]
    [InlineData(11, "", "M1 from Westgate to Old Town", new[] { 101, 102, 103, 104 })]
    [InlineData(
        11, "\"extent\": 1, \"direction\": true", "M1 from Eastgate to Westgate", new[] { 107, 106, 105, 104, 103, 102, 101 })]
    [InlineData(50, "", "Ferry Street from Stadium to Café Corner", new[] { 501, 502, 503, 504 })]
    public void Reference_becomes_a_named_line_in_driving_order(int code, string more, string text, int[] codes)
    {
        MessageContent content = Decode(Event(Tmc(code, more)));

        Assert.Equal(new Placement(true, null), Town.Tables.Place(content));
        Assert.EndsWith($"; {text}", content.ToString());
        Assert.Equal(codes, content.Location.Road.Points.Select(point => point.Code));
        Assert.Equal(codes.Select(each => At[each]), Assert.Single(content.Location.Shapes).Points);
    }

    [Theory]
    [InlineData(104, 9, 4)]
    [InlineData(201, 255, 11)]
    public void Extent_stops_where_the_road_ends_or_the_ring_closes(int code, int extent, int points)
    {
        MessageContent content = Decode(Event(Tmc(code, $"\"extent\": {extent}")));

        Assert.StartsWith("placed in part", Town.Tables.Place(content).Remark);
        Assert.Equal(points, content.Location.Road.Points.Count);
    }

    // From Mill Lane (102) it is 1,619 m to Linden Park (103), then 1,454 m to Old Town (104) and 1,460 m to Harbour (105).
    [Theory]
    [InlineData("\"hazardDistance1\": 10, \"problemLength1\": 4", 1000, 600, new[] { 103, 104 })]
    [InlineData("\"hazardDistance2\": 12", 1200, 0, new[] { 103, 104 })]
    [InlineData("\"problemLength2\": 3", 300, 0, new[] { 103, 104 })]
    [InlineData("\"hazardDistance1\": 2, \"problemLength1\": 7", 200, 500, new[] { 103, 104, 105 })]
    [InlineData("\"hazardDistance1\": 5, \"problemLength1\": 0", 500, 500, new[] { 103, 104 })]
    [InlineData("\"hazardDistance1\": 20, \"problemLength1\": 3", 1990, 1695, new[] { 102, 103 })]
    public void Precise_offsets_cut_the_line_and_reach_beyond_the_extent(string offsets, int start, int end, int[] codes)
    {
        RoadPlace road = Placed(Event(Tmc(104, $"\"preciseTMCInfo\": {{ {offsets} }}"))).Road;

        Assert.Equal(start, Shape.GreatCircleMetres(road.Shape.Points[0], At[104]), tolerance: 30);
        Assert.Equal(end, Shape.GreatCircleMetres(road.Shape.Points[^1], At[104]), tolerance: 30);
        Assert.Equal(codes, road.Points.Select(point => point.Code));
    }

    [Fact]
    public void Offset_that_is_longer_only_by_the_bends_does_not_pass_the_junction()
    {
        RoadPlace road = Placed(Event(Tmc(104, "\"extent\": 1, \"preciseTMCInfo\": { \"hazardDistance1\": 16 }"))).Road;

        Assert.Equal([At[103], At[104]], road.Shape.Points);
    }

    [Fact]
    public void Extended_reference_is_placed_with_its_ramps()
    {
        RoadPlace road = Placed(Event("""
            { "etl": { "tmcExitEntryLocation": { "exitEntryInformation": { "isExitOrEntry": true },
              "tmcLocation": { "locationID": 104, "countryCode": 15, "locationTableNumber": 63, "extent": 1 } } } }
            """)).Road;

        Assert.Equal((Ramps.Exit, "M1 from Linden Park to Old Town"), (road.Ramps, road.ToString()));
    }

    [Fact]
    public void Each_area_of_a_warning_has_its_name_and_the_outline_of_its_points()
    {
        Location location = Placed(
            $$"""{ "application": "EAW", "messageID": 1, "alertInfo": { "affectedArea": [{{Tmc(2)}}, {{Tmc(1)}}] } }""");

        Assert.Equal("in Harbour District, in Sampleton", LocationText.Of(location));
        Assert.Equal(0, location.Shapes[0].DistanceMetres(new Position(52.504, 13.445)));
        Assert.InRange(location.Shapes[0].DistanceMetres(At[101]), 5000, 6000);
        Assert.Equal(0, location.Shapes[1].DistanceMetres(At[104]));
    }

    [Fact]
    public void Line_from_the_sender_stays_and_gains_the_names()
    {
        Location location = Placed(Event(Tmc(104, "\"extent\": 1")[..^1] + """
            , "glr": { "geographicLineReference": {
              "linePoints": [{ "latitude": 1, "longitude": 1 }, { "latitude": 2, "longitude": 1 }] } } }
            """));

        Assert.Equal(1, Assert.Single(location.Shapes).Points[0].Latitude, tolerance: 0.001);
        Assert.Equal("M1", location.Road.RoadNumber);
    }

    [Fact]
    public void Flow_sections_are_stretches_by_steps_and_by_metres_from_the_next()
    {
        RoadPlace road = Placed(Flow(Tmc(105, "\"extent\": 3"), """
            { "spatialOffset": 3, "status": {} }, { "spatialOffset": 50, "spatialResolutionSection": 5, "status": {} },
            { "spatialOffset": 1, "status": {} },
              { "spatialOffset": 8, "spatialResolutionSection": 3, "sectionType": 2, "status": {} },
            { "spatialOffset": 4, "spatialResolutionSection": 3, "status": {} }
            """)).Road;

        Assert.Equal([2573, 500, 1060, 0, 400], road.Stretches.Select(LengthOf), (a, b) => Math.Abs(a - b) < 5);
        Assert.Equal((At[102], At[104], At[105]),
            (road.Stretches[0].Shape.Points[0], road.Stretches[2].Shape.Points[0], road.Stretches[4].Shape.Points[^1]));
    }

    [Fact]
    public void Sections_that_are_longer_than_the_straight_step_all_keep_a_stretch()
    {
        RoadPlace road = Placed(Flow(Tmc(104, "\"extent\": 1"), """
            { "spatialOffset": 1, "status": {} }, { "spatialOffset": 10, "spatialResolutionSection": 6, "status": {} },
            { "spatialOffset": 10, "spatialResolutionSection": 6, "status": {} }
            """)).Road;

        Assert.Equal([145, 654, 654], road.Stretches.Select(LengthOf), (a, b) => Math.Abs(a - b) < 5);
    }

    [Theory]
    [InlineData("104, \"countryCode\": 13", false, "not placed: needs TMC table D/63")]
    [InlineData("104, \"countryCode\": 15, \"extendedCountryCode\": 224", false, "not placed: needs TMC table F/63 (ECC E0)")]
    [InlineData("999, \"countryCode\": 15", false, "not placed: the code is not in TMC table F/63 version 1.0")]
    [InlineData("104, \"countryCode\": 15, \"locationTableVersion\": 8", true, null)]
    [InlineData("104, \"countryCode\": 15, \"locationTableVersion\": 29", true,
        "perhaps misplaced: sent for TMC table F/63 version 3.5, and placed by version 1.0")]
    public void Other_country_places_nothing_and_another_edition_is_remarked(string reference, bool isPlaced, string remark)
    {
        MessageContent content = Decode(Event($$"""{ "tmc": { "locationTableNumber": 63, "locationID": {{reference}} } }"""));

        Assert.Equal(new Placement(isPlaced, remark), Town.Tables.Place(content));
        Assert.Equal(isPlaced, content.Location.Shapes.Count > 0);
    }

    [Theory]
    [InlineData(13, 1, 0, "D/1, probably of Germany, from BASt")]
    [InlineData(6, 1, 0xE0, "6/1 (ECC E0), of Belgium")]
    [InlineData(5, 1, 0xE0, "5/1 (ECC E0), of Italy, from CCISS")]
    [InlineData(15, 32, 0xE1, "F/32 (ECC E1), of France")]
    [InlineData(1, 22, 0, "1/22")]
    public void Missing_table_is_named_with_its_country_and_publisher(int country, int table, int extended, string name)
    {
        string more = extended == 0 ? "" : $"\"extendedCountryCode\": {extended}";
        MessageContent content = Decode(Event(
            $$"""{ "tmc": { "locationID": 1, "countryCode": {{country}}, "locationTableNumber": {{table}}, {{more}} } }"""));

        Assert.Equal($"not placed: needs TMC table {name}", Town.Tables.Place(content).Remark);
    }

    [Theory]
    [InlineData("\"countryCode\": 1", true)]
    [InlineData("\"countryCode\": 1, \"extendedCountryCode\": 160", false)]
    [InlineData("\"countryCode\": 2", false)]
    public void German_table_also_goes_by_the_other_german_code(string country, bool isPlaced)
    {
        using var table = new TableCopy().Replace("COUNTRIES.DAT", "FF;F", "E0;D");
        MessageContent content = Decode(Event($$"""{ "tmc": { "locationID": 104, "locationTableNumber": 63, {{country}} } }"""));

        Assert.Equal(isPlaced, table.Load().Place(content).IsPlaced);
    }

    [Fact]
    public void Warning_keeps_a_coded_place_beside_one_with_coordinates()
    {
        const string Line = """[{ "latitude": 1, "longitude": 1 }, { "latitude": 2, "longitude": 1 }]""";
        Location location = Placed($$"""
            { "application": "EAW", "messageID": 1, "alertInfo": { "affectedArea": [
              { "glr": { "geographicLineReference": { "linePoints": {{Line}} } } }, {{Tmc(104)}}] } }
            """);

        Assert.Equal([ShapeKind.Line, ShapeKind.Point], location.Shapes.Select(shape => shape.Kind));
    }

    [Theory]
    [InlineData(8, "Old Town")]
    [InlineData(2816, "New Town")]
    [InlineData(0, "New Town")]
    public void Of_two_editions_the_one_that_is_named_or_else_the_newest_is_used(int version, string name)
    {
        using var newer =
            new TableCopy().Replace("LOCATIONDATASETS.DAT", "1.0", "22").Replace("NAMES.DAT", "Old Town", "New Town");

        Location location =
            Placed(Event(Tmc(104, $"\"locationTableVersion\": {version}")), LocationTables.Load(TablePath, newer.Path));

        Assert.Equal(name, location.Road.Points[0].Name);
    }

    [Fact]
    public void Two_countries_with_one_code_need_the_extended_code()
    {
        using var other = new TableCopy().Replace("COUNTRIES.DAT", "FF", "E1");
        var tables = LocationTables.Load(TablePath, other.Path);

        Assert.Contains("several countries", tables.Place(Decode(Event(Tmc(104)))).Remark);
        Assert.True(tables.Place(Decode(Event(Tmc(104, "\"extendedCountryCode\": 225")))).IsPlaced);
    }

    [Fact]
    public void Extent_crosses_a_gap_that_both_ends_name()
    {
        using var table =
            new TableCopy().Replace("POFFSETS.DAT", "103;102;104", "103;102;").Replace("POFFSETS.DAT", "104;103", "104;")
            .Replace("POINTS.DAT", "YCOORD", "YCOORD;INTERRUPTSROAD")
            .Replace("POINTS.DAT", "+01339800;+5250900", "+01339800;+5250900;104")
            .Replace("POINTS.DAT", "11;;+01341500;+5251700", "11;;+01341500;+5251700;103");

        Assert.Equal(
            [102, 103, 104, 105], Placed(Event(Tmc(105, "\"extent\": 3")), table.Load()).Road.Points.Select(point => point.Code));
    }

    private static double LengthOf(FlowStretch stretch) =>
        stretch.Shape.Points.Zip(stretch.Shape.Points.Skip(1), Shape.GreatCircleMetres).Sum();

    private static Location Placed(string message, LocationTables tables = null)
    {
        MessageContent content = Decode(message);
        Assert.True((tables ?? Town.Tables).Place(content).IsPlaced);
        return content.Location;
    }
}
