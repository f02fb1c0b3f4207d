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

    private static double East(IReadOnlyList<GeoPoint> corners, GeoPoint point) =>
        Math.IEEERemainder(point.Longitude - corners[0].Longitude, 360);

    private static IEnumerable<(double X1, double Y1, double X2, double Y2)> Edges(IReadOnlyList<GeoPoint> corners) =>
        corners.Zip(corners.Skip(1).Append(corners[0]),
            (from, to) => (East(corners, from), from.Latitude, East(corners, to), to.Latitude));
}
