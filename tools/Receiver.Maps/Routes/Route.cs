using System.Numerics;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.HPRtree;
using Receiver.Messages.Content;
using Plane = Receiver.Maps.Placing.Plane;
using Position = Receiver.Messages.Content.Position;

namespace Receiver.Maps.Routes;

/// <summary>Where the route goes past a position.</summary>
/// <param name="Metres">From the route's start.</param>
/// <param name="Bearing">Of the route there.</param>
/// <param name="MetresAway">From the position.</param>
internal readonly record struct Pass(double Metres, double Bearing, double MetresAway);

/// <summary>The line that the user will drive. It never changes, so any thread may use it.</summary>
internal sealed class Route
{
    // Between points that are closer, the noise of a recorded track would decide the direction.
    private const double ShortestStepMetres = 15;

    private readonly double[] _metres;
    private readonly HPRtree<int> _steps = new();

    private Route(List<Position> points)
    {
        Points = points;
        _metres = new double[points.Count];
        for (int i = 0; i + 1 < points.Count; i++)
        {
            (Position from, Position to) = (points[i], points[i + 1]);
            _metres[i + 1] = _metres[i] + Shape.GreatCircleMetres(from, to);
            _steps.Insert(new Envelope(from.Longitude, to.Longitude, from.Latitude, to.Latitude), i);
        }

        _steps.Build();
    }

    public IReadOnlyList<Position> Points { get; }

    public double LengthMetres => _metres[^1];

    /// <summary>Null if the points lead nowhere.</summary>
    public static Route? Through(IEnumerable<Position> points)
    {
        List<Position> kept = [];
        foreach (Position point in points)
        {
            if (kept.Count == 0 || Shape.GreatCircleMetres(kept[^1], point) >= ShortestStepMetres)
            {
                kept.Add(point);
            }
        }

        return kept.Count > 1 ? new Route(kept) : null;
    }

    /// <summary>One for each time that the route comes this near, in driving order.</summary>
    public List<Pass> PassesOf(Position position, double radiusMetres)
    {
        var plane = new Plane(position);
        List<Pass> passes = [];
        foreach (int step in _steps.Query(plane.Around(radiusMetres)).Order())
        {
            (Vector2 from, Vector2 to) = (plane.Of(Points[step]), plane.Of(Points[step + 1]));
            float share = Math.Clamp(Plane.NearestShare(from, to), 0, 1);
            var pass = new Pass(
                double.Lerp(_metres[step], _metres[step + 1], share), Plane.BearingOf(to - from),
                Vector2.Lerp(from, to, share).Length());
            bool isSamePass = passes is [.., var last] && pass.Metres - last.Metres < 2 * radiusMetres
                && Plane.DegreesBetween(pass.Bearing, last.Bearing) < 120;
            if (isSamePass && pass.MetresAway < passes[^1].MetresAway)
            {
                passes[^1] = pass;
            }
            else if (!isSamePass && pass.MetresAway <= radiusMetres)
            {
                passes.Add(pass);
            }
        }

        return passes;
    }

    /// <summary>In metres from the start: where the route is inside an area, or crosses its border. The order is any.</summary>
    public IEnumerable<double> MetresIn(Shape area)
    {
        var box = new Envelope(area.Points.Select(point => new Coordinate(point.Longitude, point.Latitude)));
        foreach (int step in _steps.Query(box))
        {
            if (area.Covers(Points[step]))
            {
                yield return _metres[step];
            }

            foreach (double share in area.Holes.Prepend(area.Points).SelectMany(ring => Crossings(step, ring)))
            {
                yield return double.Lerp(_metres[step], _metres[step + 1], share);
            }
        }
    }

    private IEnumerable<double> Crossings(int step, IReadOnlyList<Position> ring)
    {
        static double Side(Position from, Position to, Position point) =>
            ((to.Longitude - from.Longitude) * (point.Latitude - from.Latitude))
            - ((to.Latitude - from.Latitude) * (point.Longitude - from.Longitude));
        (Position start, Position end) = (Points[step], Points[step + 1]);
        for (int i = 0; i < ring.Count; i++)
        {
            (Position a, Position b) = (ring[i], ring[(i + 1) % ring.Count]);
            (double before, double after) = (Side(a, b, start), Side(a, b, end));
            if ((before > 0) != (after > 0) && (Side(start, end, a) > 0) != (Side(start, end, b) > 0))
            {
                yield return before / (before - after);
            }
        }
    }
}
