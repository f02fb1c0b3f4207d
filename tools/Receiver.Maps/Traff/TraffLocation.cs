using System.Text;
using System.Xml;
using System.Xml.Linq;
using Receiver.Messages.Content;
using static System.FormattableString;

namespace Receiver.Maps.Traff;

/// <summary>TraFF has no polyline: a navigator finds the road itself from the two ends and one point between them.</summary>
internal static class TraffLocation
{
    /// <summary>
    /// By <see cref="RoadPlace.RoadClass"/>. A table's first class of road may be a trunk road or a primary one.
    /// </summary>
    public static readonly string?[] RoadClasses = [null, "MOTORWAY", "PRIMARY", "SECONDARY", "TERTIARY", "OTHER"];

    public static XElement Of(Shape shape, Location location, Ramps ramps)
    {
        RoadPlace? road = location.Road;
        IReadOnlyList<Position> points = shape.Points;

        // A bare point has no direction.
        bool isBoth = location.Tmc?.IsBothDirections ?? (shape.Kind == ShapeKind.Point && shape.Approach == null);
        XElement? via = points.Count > 2 ? Point("via", points[points.Count / 2], road) : null;
        XElement? approach = shape.Approach is Position before ? Point("from", before, road) : Point("from", road?.Before);
        return new XElement(
            "location",
            Attribute("directionality", isBoth ? "BOTH_DIRECTIONS" : "ONE_DIRECTION"),
            Attribute("fuzziness", road == null ? null : "LOW_RES"),
            Attribute("ramps",
                ramps switch { Ramps.None => null, Ramps.Entry => "ENTRY_RAMP", Ramps.Exit => "EXIT_RAMP", _ => "ALL_RAMPS" }),
            Attribute("road_class", RoadClasses[road?.RoadClass ?? 0]),
            Attribute("road_ref", road?.RoadNumber),
            Attribute("road_name", road?.RoadName),
            shape.Kind == ShapeKind.Point
                ? new[] { approach, Point("at", points[0], road), Point("to", road?.After) }
                : [Point("from", points[0], road), via, Point("to", points[^1], road)]);
    }

    private static XElement? Point(string name, RoadPoint? point) => point == null ? null : Point(name, point.Position, point);

    private static XElement Point(string name, Position at, RoadPlace? road) =>
        Point(name, at, road?.Points.FirstOrDefault(point => point.Position == at));

    private static XElement Point(string name, Position at, RoadPoint? junction) => new(
        name, Attribute("junction_name", junction?.Name), Attribute("junction_ref", junction?.JunctionNumber),
        Invariant($"{at.Latitude:+0.00000;-0.00000} {at.Longitude:+0.00000;-0.00000}"));

    private static XAttribute? Attribute(string name, string? text) => text == null
        ? null
        : new XAttribute(name, string.Concat(text.EnumerateRunes().Where(IsAllowedInXml)));

    private static bool IsAllowedInXml(Rune rune) => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value);
}
