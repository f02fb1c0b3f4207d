using System.Globalization;
using System.Numerics;
using Receiver.Benchmarks.Maps;
using Receiver.Maps.Roads.Extracts;
using Receiver.Messages.Content;

namespace Receiver.Maps.Tests.Roads;

/// <summary>A road map drawn in metres east and north of one spot. Ways that have a point in common share its node.</summary>
internal sealed class MadeMap
{
    private static readonly Position Origin = new(50, 10);
    private static readonly double MetresPerDegreeEast = 111_195 * Math.Cos(double.DegreesToRadians(Origin.Latitude));

    private readonly Dictionary<Vector2, int> _indexes = [];

    public List<Vector2> Nodes { get; } = [];

    public List<MadeWay> Ways { get; } = [];

    public static Position PositionOf(Vector2 at) =>
        new(Origin.Latitude + (at.Y / 111_195.0), Origin.Longitude + (at.X / MetresPerDegreeEast));

    public static Vector2 MetresOf(Position at) =>
        new((float)((at.Longitude - Origin.Longitude) * MetresPerDegreeEast), (float)((at.Latitude - Origin.Latitude) * 111_195));

    /// <summary>A point of an OpenLR reference, as JSON. The last has no length.</summary>
    public static string Point(Vector2 at, double bearing, int frc = 3, int fow = 3, double? metres = null, int? lowest = null)
    {
        (double north, double east) = PositionOf(at);
        int units = (int)Math.Round(bearing * 256 / 360) & 255;
        string path = metres == null ? "" : $$""" "pathProperties": { "lfrcnp": {{lowest ?? frc}}, "dnp": {{(int)metres}} } """;
        return string.Create(CultureInfo.InvariantCulture, $$"""
            { "coordinate": { "latitude": {{north:0.000000}}, "longitude": {{east:0.000000}} },
              "lineProperties": { "frc": {{frc}}, "fow": {{fow}}, "bearing": {{units}} }, {{path}} }
            """);
    }

    public static string Line(string[] points, string more = "") => $$"""
        { "olr": { "linearLocationReference": { "first": {{points[0]}}, "last": {{points[^1]}},
          {{(points.Length > 2 ? $"\"intermediates\": [{string.Join(',', points[1..^1])}]," : "")}} {{more}} } } }
        """;

    /// <summary>The points are pairs of east and north.</summary>
    public MadeMap Way(string tags, params float[] points) => Way(tags, points.Chunk(2).Select(pair => new Vector2(pair)));

    public MadeMap Way(string tags, IEnumerable<Vector2> points)
    {
        Ways.Add(new MadeWay(tags, [.. points.Select(IndexOf)]));
        return this;
    }

    public byte[] ToBytes()
    {
        using var file = new MemoryStream();
        ExtractWriter.Write(file, Nodes.Select(PositionOf), Ways);
        return file.ToArray();
    }

    public Atlas ToAtlas(LocationTables tables = null) =>
        new(tables) { Roads = ExtractReader.Read(new MemoryStream(ToBytes()), "made.osm.pbf", Assert.Fail) };

    private int IndexOf(Vector2 point)
    {
        if (_indexes.TryAdd(point, Nodes.Count))
        {
            Nodes.Add(point);
        }

        return _indexes[point];
    }
}
