namespace Receiver.Messages.Content;

/// <summary>The form of a <see cref="Shape"/>.</summary>
public enum ShapeKind
{
    /// <summary>One point.</summary>
    Point,

    /// <summary>Two or more points, in driving order.</summary>
    Line,

    /// <summary>Circles and boxes are given as polygons too. The last point does not repeat the first.</summary>
    Area,
}

/// <summary>A geometry from a location reference. Without a map, an OpenLR line runs straight between its points.</summary>
public sealed class Shape
{
    internal const double MetresPerDegree = 111_195;

    internal Shape(ShapeKind kind, IReadOnlyList<Position> points, IReadOnlyList<IReadOnlyList<Position>>? holes = null)
    {
        Kind = points.Count == 1 ? ShapeKind.Point : points.Count == 2 ? ShapeKind.Line : kind;
        Points = points;
        Holes = holes ?? [];
    }

    /// <summary>Whether it is a point, a line or an area.</summary>
    public ShapeKind Kind { get; }

    /// <summary>The point, the line's course or the area's border.</summary>
    public IReadOnlyList<Position> Points { get; }

    /// <summary>The borders of what is cut out of an area.</summary>
    public IReadOnlyList<IReadOnlyList<Position>> Holes { get; }

    /// <summary>The longer line out of which a reference's offsets have cut this shape, if it comes from one.</summary>
    internal CoursePart? Part { get; init; }

    /// <summary>For a point that is meant in one direction, a position that this traffic passes before it.</summary>
    internal Position? Approach { get; set; }

    /// <summary>The distance to the nearest part; 0 inside an area.</summary>
    public double DistanceMetres(Position from) =>
        Covers(from) ? 0 : Holes.Prepend(Points).Min(points => DistanceMetres(points, Kind == ShapeKind.Area, from));

    internal bool Covers(Position point) =>
        Kind == ShapeKind.Area && Contains(Points, point) && !Holes.Any(hole => Contains(hole, point));

    /// <summary>The point at a distance and a bearing, clockwise from north.</summary>
    internal static Position Travel(Position from, double metres, double bearingDegrees)
    {
        (double sinArc, double cosArc) = Math.SinCos(double.DegreesToRadians(Math.Min(metres / MetresPerDegree, 89)));
        (double sinFrom, double cosFrom) = Math.SinCos(double.DegreesToRadians(from.Latitude));
        (double east, double north) = Math.SinCos(double.DegreesToRadians(bearingDegrees));
        double sinTo = Math.Clamp((sinFrom * cosArc) + (cosFrom * sinArc * north), -1, 1);
        double turn = Math.Atan2(east * sinArc * cosFrom, cosArc - (sinFrom * sinTo));
        return new Position(double.RadiansToDegrees(Math.Asin(sinTo)), Wrap(from.Longitude + double.RadiansToDegrees(turn)));
    }

    internal static Position Between(Position a, Position b, double share) =>
        new(a.Latitude + (share * (b.Latitude - a.Latitude)), Wrap(a.Longitude + (share * Wrap(b.Longitude - a.Longitude))));

    internal static double Wrap(double degrees) => Math.IEEERemainder(degrees, 360);

    private static double DistanceMetres(IReadOnlyList<Position> points, bool closed, Position from)
    {
        double squeeze = Math.Cos(double.DegreesToRadians(from.Latitude));
        double least = double.MaxValue;
        for (int i = 0; i < points.Count; i++)
        {
            Position a = points[i];
            Position b = points[closed ? (i + 1) % points.Count : Math.Min(i + 1, points.Count - 1)];
            (double x, double y) = (Wrap(b.Longitude - a.Longitude) * squeeze, b.Latitude - a.Latitude);
            double along = (Wrap(from.Longitude - a.Longitude) * squeeze * x) + ((from.Latitude - a.Latitude) * y);
            double share = along <= 0 ? 0 : Math.Min(1, along / ((x * x) + (y * y)));
            least = Math.Min(least, GreatCircleMetres(from, Between(a, b, share)));
        }

        return least;
    }

    internal static double GreatCircleMetres(Position a, Position b)
    {
        static double Haversine(double degrees) => Math.Pow(Math.Sin(double.DegreesToRadians(degrees) / 2), 2);
        double squeeze = Math.Cos(double.DegreesToRadians(a.Latitude)) * Math.Cos(double.DegreesToRadians(b.Latitude));
        double haversine = Haversine(b.Latitude - a.Latitude) + (squeeze * Haversine(b.Longitude - a.Longitude));
        return double.RadiansToDegrees(2 * Math.Asin(Math.Sqrt(Math.Clamp(haversine, 0, 1)))) * MetresPerDegree;
    }

    // Counts the edges that cross the meridian north of the point.
    private static bool Contains(IReadOnlyList<Position> ring, Position point)
    {
        bool inside = false;
        for (int i = 0; i < ring.Count; i++)
        {
            (Position a, Position b) = (ring[i], ring[(i + 1) % ring.Count]);
            (double fromA, double fromB) = (Wrap(a.Longitude - point.Longitude), Wrap(b.Longitude - point.Longitude));
            inside ^= (fromA > 0) != (fromB > 0) && Math.Abs(fromA - fromB) < 180
                && a.Latitude + (fromA / (fromA - fromB) * (b.Latitude - a.Latitude)) > point.Latitude;
        }

        return inside;
    }
}
