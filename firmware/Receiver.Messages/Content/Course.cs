namespace Receiver.Messages.Content;

/// <summary>The part of a course that a shape covers, in metres upstream from the course's end.</summary>
internal sealed record CoursePart(Course Course, double FromMetres, double ToMetres);

/// <summary>
/// A line in driving order, measured as TPEG does: in metres upstream from its end. Its stops are the points that a reference
/// names. Between two stops it follows a road, or else runs straight.
/// </summary>
internal sealed class Course
{
    private readonly double[] _metres;
    private readonly IReadOnlyList<int> _stops;

    /// <param name="points">The line.</param>
    /// <param name="stops">Indexes into <paramref name="points"/>. By default every point is a stop.</param>
    public Course(IReadOnlyList<Position> points, IReadOnlyList<int>? stops = null)
    {
        Points = points;
        _stops = stops ?? [.. Enumerable.Range(0, points.Count)];
        _metres = new double[points.Count];
        for (int i = points.Count - 2; i >= 0; i--)
        {
            _metres[i] = _metres[i + 1] + Shape.GreatCircleMetres(points[i], points[i + 1]);
        }
    }

    public IReadOnlyList<Position> Points { get; }

    public double LengthMetres => _metres[0];

    public double MetresAt(int point) => _metres[point];

    public double MetresAtStop(int stop) => _metres[_stops[stop]];

    public Position PositionOfStop(int stop) => Points[_stops[stop]];

    public Shape Whole() => new(ShapeKind.Line, Points) { Part = new(this, LengthMetres, 0) };

    /// <summary>The part between two offsets, of which the first is the larger. It is a point if they are equal.</summary>
    public Shape Cut(double fromMetres, double toMetres)
    {
        (fromMetres, toMetres) = (Math.Clamp(fromMetres, 0, LengthMetres), Math.Clamp(toMetres, 0, LengthMetres));
        Position[] points = fromMetres <= toMetres
            ? [At(fromMetres)]
            : [At(fromMetres), .. Points.Where((_, i) => _metres[i] < fromMetres && _metres[i] > toMetres), At(toMetres)];
        return new Shape(ShapeKind.Line, points) { Part = new(this, fromMetres, Math.Min(fromMetres, toMetres)) };
    }

    /// <summary>The nearest stops that enclose the part between two offsets.</summary>
    public Range Enclosing(double fromMetres, double toMetres)
    {
        double[] stops = [.. _stops.Select(index => _metres[index])];
        int first = Math.Max(0, Array.FindLastIndex(stops, metres => metres >= fromMetres));
        return first..(Array.FindIndex(stops, first, metres => metres <= Math.Max(0, toMetres)) + 1);
    }

    public Position At(double metres)
    {
        metres = Math.Clamp(metres, 0, LengthMetres);
        int next = Array.FindIndex(_metres, at => at <= metres);
        return _metres[next] == metres
            ? Points[next]
            : Shape.Between(Points[next], Points[next - 1], (metres - _metres[next]) / (_metres[next - 1] - _metres[next]));
    }
}
