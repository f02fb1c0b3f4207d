using Receiver.Messages.Content;

namespace Receiver.Maps.Traff;

/// <summary>A box in degrees.</summary>
internal readonly record struct Bounds(double South, double West, double North, double East)
{
    public static Bounds World { get; } = new(-90, -180, 90, 180);

    public static Bounds Around(IReadOnlyList<Position> points) => new(
        points.Min(point => point.Latitude), points.Min(point => point.Longitude),
        points.Max(point => point.Latitude), points.Max(point => point.Longitude));

    public Bounds With(Bounds other) => new(
        Math.Min(South, other.South), Math.Min(West, other.West), Math.Max(North, other.North), Math.Max(East, other.East));

    public bool Meets(Bounds other) => South <= other.North && other.South <= North && West <= other.East && other.West <= East;
}
