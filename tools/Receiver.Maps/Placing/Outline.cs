using Receiver.Messages.Content;

namespace Receiver.Maps.Placing;

/// <summary>A table gives an area no border, so the convex hull of the points in it stands in.</summary>
internal static class Outline
{
    public static Shape? Around(IEnumerable<Position> positions)
    {
        Position[] sorted = [.. positions.Distinct().OrderBy(point => point.Longitude).ThenBy(point => point.Latitude)];
        return sorted.Length switch
        {
            0 => null,
            1 => new Shape(ShapeKind.Point, sorted),
            _ => new Shape(ShapeKind.Area, [.. Side(sorted), .. Side(Enumerable.Reverse(sorted))]),
        };
    }

    // Andrew's monotone chain, without its last point, which starts the other side.
    private static List<Position> Side(IEnumerable<Position> points)
    {
        List<Position> side = [];
        foreach (Position point in points)
        {
            while (side is [.., var a, var b] && !TurnsLeft(a, b, point))
            {
                side.RemoveAt(side.Count - 1);
            }

            side.Add(point);
        }

        return side[..^1];
    }

    private static bool TurnsLeft(Position a, Position b, Position c) =>
        (b.Longitude - a.Longitude) * (c.Latitude - a.Latitude) > (b.Latitude - a.Latitude) * (c.Longitude - a.Longitude);
}
