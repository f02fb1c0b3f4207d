using Receiver.Messages.Content;

namespace Receiver.Maps.Placing;

/// <summary>A line in driving order, measured as TPEG does: in metres upstream from its end.</summary>
internal sealed class Course
{
    private readonly IReadOnlyList<Position> _points;
    private readonly double[] _metres;

    public Course(IReadOnlyList<Position> points)
    {
        _points = points;
        _metres = new double[points.Count];
        for (int i = points.Count - 2; i >= 0; i--)
        {
            _metres[i] = _metres[i + 1] + Shape.GreatCircleMetres(points[i], points[i + 1]);
        }
    }

    public double LengthMetres => _metres[0];

    /// <summary>The part of an OpenLR line that its offsets leave. Any other shape stays as it is.</summary>
    public static Shape WithinOffsets(Shape shape)
    {
        if (shape.OffsetShares.Start + shape.OffsetShares.End is 0 or >= 1)
        {
            return shape;
        }

        var course = new Course(shape.Points);
        return course.Cut(course.LengthMetres * (1 - shape.OffsetShares.Start), course.LengthMetres * shape.OffsetShares.End);
    }

    public double MetresAt(int index) => _metres[index];

    /// <summary>The part between two offsets, of which the first is the larger. It is a point if they are equal.</summary>
    public Shape Cut(double fromMetres, double toMetres)
    {
        (fromMetres, toMetres) = (Math.Clamp(fromMetres, 0, LengthMetres), Math.Clamp(toMetres, 0, LengthMetres));
        return new Shape(ShapeKind.Line, fromMetres <= toMetres
            ? [At(fromMetres)]
            : [At(fromMetres), .. _points.Where((_, i) => _metres[i] < fromMetres && _metres[i] > toMetres), At(toMetres)]);
    }

    /// <summary>The indexes of the nearest points that enclose the part between two offsets.</summary>
    public Range Enclosing(double fromMetres, double toMetres)
    {
        int first = Math.Max(0, Array.FindLastIndex(_metres, metres => metres >= fromMetres));
        return first..(Array.FindIndex(_metres, first, metres => metres <= Math.Max(0, toMetres)) + 1);
    }

    private Position At(double metres)
    {
        int next = Array.FindIndex(_metres, at => at <= metres);
        return _metres[next] == metres
            ? _points[next]
            : Shape.Between(_points[next], _points[next - 1], (metres - _metres[next]) / (_metres[next - 1] - _metres[next]));
    }
}
