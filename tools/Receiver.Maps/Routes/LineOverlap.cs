using System.Numerics;
using Receiver.Messages.Content;
using Plane = Receiver.Maps.Placing.Plane;

namespace Receiver.Maps.Routes;

/// <summary>A piece of the route, in metres from its start, with the share of a message's line that lies on it.</summary>
internal sealed record Overlap(double StartMetres, double EndMetres, double Share);

/// <summary>Finds what a line and the route have in common. A line that only crosses or touches the route has nothing.</summary>
/// <param name="route">The route.</param>
/// <param name="isBothWays">Whether the line also counts against its direction.</param>
/// <param name="pointErrorMetres">
/// How far off the road the line's points may be, if it runs straight between them. It is 0 for a line that follows the road.
/// </param>
internal sealed class LineOverlap(Route route, bool isBothWays, double pointErrorMetres)
{
    // Enough for a satellite receiver's error and the width of a road, and less than the distance to the next street.
    private const double NearMetres = 25;
    private const double OtherCarriagewayMetres = 20;
    private const double MostDegreesOff = 40;
    private const double SampleMetres = 20;
    private const int MostSamples = 500;

    // A road that forks off stays near for about this long.
    private const double LeastSharedMetres = 60;

    // Between two points of a straight line, the road itself may be this much longer, and this share of it to the side.
    private const double MostWinding = 2;
    private const double MostShareAside = 0.2;

    public Overlap? Of(CoursePart part)
    {
        (Course course, double from, double to) = part;
        List<Piece> pieces = [];
        for (int i = 0; i + 1 < course.Points.Count; i++)
        {
            (double start, double length) = (course.MetresAt(i), course.MetresAt(i) - course.MetresAt(i + 1));
            (double first, double last) = (Math.Max(0, (start - from) / length), Math.Min(1, (start - to) / length));
            if (length > 0 && first < last)
            {
                var step = new LineStep(course.Points[i], course.Points[i + 1], length, first, last);
                pieces.AddRange(pointErrorMetres > 0 && ByEnds(step) is Piece whole ? [whole] : BySamples(step));
            }
        }

        double shared = pieces.Sum(piece => piece.Metres);
        return pieces.Count == 0 || shared < Math.Min(LeastSharedMetres, (from - to) * 0.6)
            ? null
            : new Overlap(pieces.Min(piece => piece.Start), pieces.Max(piece => piece.End), shared / (from - to));
    }

    // The road between the ends of a straight step is unknown. A route that leads from one to the other is taken for it.
    private Piece? ByEnds(LineStep step)
    {
        double radius = Math.Clamp(step.Metres / 3, NearMetres, pointErrorMetres);
        (double Share, double Metres)[] marks =
        [
            .. route.PassesOf(step.From, radius).Select(pass => (0.0, pass.Metres)),
            .. route.PassesOf(step.To, radius).Select(pass => (1.0, pass.Metres)),
            .. Beside(step, route.Points[0], 0), .. Beside(step, route.Points[^1], route.LengthMetres),
        ];
        IEnumerable<Piece> pieces =
            from a in marks
            from b in marks
            let straight = (b.Share - a.Share) * step.Metres
            let driven = isBothWays ? Math.Abs(b.Metres - a.Metres) : b.Metres - a.Metres
            where straight > radius && driven > straight * 0.75 && driven < straight * MostWinding
            let first = Math.Max(a.Share, step.First)
            let last = Math.Min(b.Share, step.Last)
            where first < last
            let start = double.Lerp(a.Metres, b.Metres, (first - a.Share) / (b.Share - a.Share))
            let end = double.Lerp(a.Metres, b.Metres, (last - a.Share) / (b.Share - a.Share))
            select new Piece(Math.Min(start, end), Math.Max(start, end), (last - first) * step.Metres);
        return pieces.MaxBy(piece => piece.Metres);
    }

    // The route may begin or end in the middle of a step.
    private IEnumerable<(double Share, double Metres)> Beside(LineStep step, Position terminus, double metres)
    {
        var plane = new Plane(terminus);
        (Vector2 from, Vector2 to) = (plane.Of(step.From), plane.Of(step.To));
        float share = Plane.NearestShare(from, to);
        double mostAside = Math.Min(step.Metres * MostShareAside, 2 * pointErrorMetres);
        return share is > 0 and < 1 && Vector2.Lerp(from, to, share).Length() <= mostAside ? [(share, metres)] : [];
    }

    private IEnumerable<Piece> BySamples(LineStep step)
    {
        double bearing = Plane.BearingOf(new Plane(step.From).Of(step.To));
        double length = (step.Last - step.First) * step.Metres;
        int count = (int)Math.Clamp(Math.Ceiling(length / SampleMetres), 1, MostSamples);
        for (int i = 0; i < count; i++)
        {
            Position sample = Shape.Between(step.From, step.To, double.Lerp(step.First, step.Last, (i + 0.5) / count));
            foreach (Pass pass in route.PassesOf(sample, NearMetres + (isBothWays ? OtherCarriagewayMetres : 0)))
            {
                double off = Plane.DegreesBetween(bearing, pass.Bearing);
                if (off <= MostDegreesOff || (isBothWays && off >= 180 - MostDegreesOff))
                {
                    double half = length / count / 2;
                    yield return new Piece(Math.Max(0, pass.Metres - half), pass.Metres + half, 2 * half);
                    break;
                }
            }
        }
    }

    /// <summary>One step of the line, of which the message has the part between two shares.</summary>
    private sealed record LineStep(Position From, Position To, double Metres, double First, double Last);

    /// <summary>Where a piece of the line starts and ends on the route, and its own length.</summary>
    private sealed record Piece(double Start, double End, double Metres);
}
