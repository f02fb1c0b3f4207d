using Receiver.Core;
using Receiver.Messages.Content;
using static Receiver.Messages.Tests.Wire;

namespace Receiver.Messages.Tests;

public class LocationTests
{
    private const string Origin = "000000 000000";
    private const string Line = "09 05 04 00 01 40 00";
    private const string Path = "0A 05 04 00 8768 00";

    private static Location Read(string method)
    {
        string message = Whole(1, 0, Later, C(2, "", method));
        HeadUnit unit = new HeadUnit(Applications.Tec).Hear(message);
        string json = unit.Json[0].ToJsonString();

        Assert.DoesNotMatch("\"un(known|decoded)[A-Z]", json);
        Assert.Equal(Hex.Bytes(message), LayoutCheck.Encode(Applications.Tec, json));
        return unit.Content<TrafficEvent>().Location;
    }

    private static string Show(Location location) =>
        string.Join(" ", location.Shapes.Select(shape => $"{shape.Kind} {Show(shape.Points)}"));

    private static string Show(IEnumerable<Position> points) =>
        string.Join(" ", points.Select(point => $"{point.Latitude:0.####},{point.Longitude:0.####}"));

    [Theory]
    [InlineData("10 | 06F714 E00000 | 00", "Point -45,9.7947")]
    [InlineData("08 | 02 000000 000000 F00000 100000 | 00", "Line 0,0 22.5,-22.5")]
    [InlineData("40 | 000000 200000 200000 100000 | 00", "Area 45,0 45,45 22.5,45 22.5,0")]
    [InlineData("04 | 04 000000 000000 100000 000000 000000 100000 000000 000000 | 08 01 26 0141 01 0142", "Area 0,0 0,22.5 22.5,0")]
    public void Glr_gives_degrees(string attributes, string expected) => Assert.Equal(expected, Show(Read(C(6, attributes))));

    [Theory]
    [InlineData("8062", 98)]
    [InlineData("7F", -1)]
    [InlineData("ED57", -2345)]
    [InlineData("FBF6C5F66F", -1093567633)]
    public void Altitude_is_a_signed_multi_byte_number(string bytes, int metres) => LayoutCheck.Pins(
        Applications.Tec,
        C(2, "", C(6, $"10 {Origin} 20 {bytes}")),
        $"location: {{glr: {{geographicPointReference: {{point: {{longitude: 0.000000, latitude: 0.000000}}, isFuzzyPoint: false, altitudeMSL: {metres}}}}}}}");

    [Fact]
    public void Last_point_of_an_olr_line_follows_the_intermediates() => Assert.Equal(
        "Line 0,0 0.02,0.01 0.01,0.04",
        Show(Read(C(8, "10", C(0, $"{Origin} 00 {Line} {Path} | 0BB8 FC18 00 {Line} | 40 01 03E8 07D0 00 {Line} {Path}")))));

    [Fact]
    public void Point_along_a_line_lies_at_its_offset() =>
        Assert.Equal(
            "Point 0,0.0025", Show(Read(C(8, "10", C(2, $"{Origin} 00 {Line} {Path} | 03E8 0000 00 {Line} | 01 01 40 817A")))));

    [Fact]
    public void Poi_is_relative_to_the_first_point() =>
        Assert.Equal("Point 0.001,0",
            Show(Read(C(8, "10", C(3, $"{Origin} 00 {Line} {Path} | 03E8 0000 00 {Line} | 00 00 00 | 0000 0064 00")))));

    [Fact]
    public void Distance_is_0_inside_a_polygon_and_not_inside_its_hole()
    {
        string hole = C(5, "0001D2 0001D2 00 | 03 07D0 0000 00 0000 07D0 00 F830 0000 00 | 00");
        Location area = Read(C(8, "11", C(5, $"{Origin} 00 | 03 2710 0000 00 0000 2710 00 D8F0 0000 00 | 00", hole)));

        Assert.Equal(0, area.DistanceMetres(new Position(0.05, 0.05)));
        Assert.InRange(area.DistanceMetres(new Position(0.02, 0.02)).Value, 1100, 1125);
        Assert.InRange(area.DistanceMetres(new Position(0.05, 0.2)).Value, 11_110, 11_130);
    }

    [Fact]
    public void Circle_and_sector_become_polygons()
    {
        Assert.InRange(Read(C(8, "11", C(4, $"{Origin} 00 8768 00"))).DistanceMetres(new Position(0.1, 0)).Value, 10_110, 10_130);
        Location eastToSouth = Read(C(6, $"20 {Origin} 8768 40 40 80"));
        Assert.Equal(0, eastToSouth.DistanceMetres(new Position(-0.004, 0.004)));
        Assert.InRange(eastToSouth.DistanceMetres(new Position(0.004, 0.004)).Value, 440, 450);
    }

    [Fact]
    public void Area_across_the_date_line_contains_what_lies_in_it()
    {
        Location box = Read(C(6, "40 | 7F0000 010000 810000 FF0000 | 00"));

        Assert.Equal(0, box.DistanceMetres(new Position(0, -179.5)));
        Assert.True(box.DistanceMetres(new Position(0, 0)) > 19e6);
    }

    [Fact]
    public void Etl_gives_its_tmc_location_and_the_points_of_its_ramps()
    {
        Location location = Read(C(5, "10 20 | 52C2 06 01 59 01 E0 | 01 7C 0007 40 100000 100000 01 02"));

        Assert.Equal((21186, true, 224, "Point 22.5,22.5"),
            (location.Tmc.LocationId, location.Tmc.IsPositiveDirection, location.Tmc.ExtendedCountryCode, Show(location)));
    }
}
