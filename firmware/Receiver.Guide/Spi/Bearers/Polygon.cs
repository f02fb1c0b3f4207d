namespace Receiver.Guide.Spi;

/// <summary>Plane geometry on degrees, for polygons less than half the globe wide. They may cross the date line.</summary>
internal static class Polygon
{
    /// <summary>Counts the edges that a ray to the east crosses.</summary>
    public static bool Contains(IReadOnlyList<GeoPoint> corners, GeoPoint point)
    {
        double x = East(corners, point);
        return Edges(corners).Count(edge => (edge.Y1 > point.Latitude) != (edge.Y2 > point.Latitude)
            && x < edge.X1 + ((edge.X2 - edge.X1) * (point.Latitude - edge.Y1) / (edge.Y2 - edge.Y1))) % 2 == 1;
    }

    /// <summary>In square degrees, which is enough to tell which of two nested polygons is the inner.</summary>
    public static double Area(IReadOnlyList<GeoPoint> corners) =>
        Math.Abs(Edges(corners).Sum(edge => (edge.X1 * edge.Y2) - (edge.X2 * edge.Y1))) / 2;

    public static bool BoundariesMeet(IReadOnlyList<GeoPoint> one, IReadOnlyList<GeoPoint> other)
    {
        double shift = East(one, other[0]);
        return Edges(other).Select(edge => edge with { X1 = edge.X1 + shift, X2 = edge.X2 + shift })
            .Any(a => Edges(one).Any(b => Reaches(a, b) && Reaches(b, a)));
    }

    // The ends of b are not on one side of a's line, and b's box does not lie wholly east or north of a's.
    private static bool Reaches(Edge a, Edge b)
    {
        return Side(b.X1, b.Y1) * Side(b.X2, b.Y2) <= 0
            && Math.Min(b.X1, b.X2) <= Math.Max(a.X1, a.X2) && Math.Min(b.Y1, b.Y2) <= Math.Max(a.Y1, a.Y2);

        double Side(double x, double y) => ((a.X2 - a.X1) * (y - a.Y1)) - ((a.Y2 - a.Y1) * (x - a.X1));
    }

    private static double East(IReadOnlyList<GeoPoint> corners, GeoPoint point) =>
        Math.IEEERemainder(point.Longitude - corners[0].Longitude, 360);

    private static IEnumerable<Edge> Edges(IReadOnlyList<GeoPoint> corners) =>
        corners.Zip(corners.Skip(1).Append(corners[0]),
            (from, to) => new Edge(East(corners, from), from.Latitude, East(corners, to), to.Latitude));

    private readonly record struct Edge(double X1, double Y1, double X2, double Y2);
}
