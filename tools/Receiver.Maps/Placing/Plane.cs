using System.Numerics;
using NetTopologySuite.Geometries;
using Receiver.Messages.Content;
using Position = Receiver.Messages.Content.Position;

namespace Receiver.Maps.Placing;

/// <summary>The ground around a position, taken as flat: X is metres east of it and Y metres north.</summary>
internal readonly struct Plane(Position origin)
{
    private readonly double _metresPerDegreeEast = Shape.MetresPerDegree * Math.Cos(double.DegreesToRadians(origin.Latitude));

    /// <summary>Clockwise from north.</summary>
    public static double BearingOf(Vector2 direction) => double.RadiansToDegrees(Math.Atan2(direction.X, direction.Y));

    /// <summary>From 0 to 180.</summary>
    public static double DegreesBetween(double bearing, double other) => Math.Abs(Shape.Wrap(bearing - other));

    /// <summary>Where a line comes nearest to the origin: 0 at <paramref name="from"/> and 1 at <paramref name="to"/>.</summary>
    public static float NearestShare(Vector2 from, Vector2 to) =>
        from == to ? 0 : -Vector2.Dot(from, to - from) / Vector2.DistanceSquared(from, to);

    public Vector2 Of(Position position) => new(
        (float)((position.Longitude - origin.Longitude) * _metresPerDegreeEast),
        (float)((position.Latitude - origin.Latitude) * Shape.MetresPerDegree));

    /// <summary>The box, in degrees, that reaches this far from the origin.</summary>
    public Envelope Around(double metres)
    {
        (double east, double north) = (metres / Math.Max(1, _metresPerDegreeEast), metres / Shape.MetresPerDegree);
        return new Envelope(origin.Longitude - east, origin.Longitude + east, origin.Latitude - north, origin.Latitude + north);
    }
}
