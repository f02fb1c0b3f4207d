namespace Receiver.Messages.Content;

/// <summary>Table olr002.</summary>
internal enum FormOfWay
{
    Undefined,
    Motorway,
    MultipleCarriageway,
    SingleCarriageway,
    Roundabout,
    TrafficSquare,
    SlipRoad,
    Other,
    BikePath,
    Footpath,
    PedestrianZone,
}

/// <summary>A location reference point of OpenLR, with the way to the next. Road classes run from 0, the highest, to 7.</summary>
internal sealed record ReferencePoint(Position Position, Element Line, Element Path)
{
    /// <summary>Where the road leads from here. At the last point it looks back along the line.</summary>
    public double BearingDegrees { get; } = (Line["bearing"].Number ?? 0) * 360.0 / 256;

    public int RoadClass { get; } = Line["frc"].Int32 ?? 0;

    public FormOfWay Form { get; } = (FormOfWay)(Line["fow"].Int32 ?? 0);

    public int LowestClassToNext { get; } = Path["lfrcnp"].Int32 ?? 0;

    public int MetresToNext { get; } = Path["dnp"].Int32 ?? 0;

    public bool IsAgainstTraffic { get; } = Path["againstDrivingDirection"].IsSet;
}

/// <summary>An OpenLR line, or a point along one: what it takes to find it on a map.</summary>
internal sealed class LineReference
{
    private const int ApproachMetres = 100;

    // Table olr003.
    private const int WithTheLine = 1;
    private const int AgainstTheLine = 2;

    private readonly Element _line;

    private LineReference(Element line, ReferencePoint[] points) => (_line, Points) = (line, points);

    /// <summary>Two or more, in driving order.</summary>
    public IReadOnlyList<ReferencePoint> Points { get; }

    public bool IsSlipRoad => Points.All(point => point.Form == FormOfWay.SlipRoad);

    /// <summary>Null if it lacks a point, or has one that is not on the earth.</summary>
    public static LineReference? Of(Element line)
    {
        List<ReferencePoint> points = [];
        foreach (Element stop in (Element[])[line["first"], .. line["intermediates"].Items, line["last"]])
        {
            // A closed line ends where it began, so its last point has nothing but the properties of the road.
            bool closes = points.Count > 0 && stop["bearing"].Exists;
            if (LocationContainer.PointsOf(closes ? line["first"]["coordinate"] : stop["coordinate"]) is not [var position])
            {
                return null;
            }

            points.Add(new ReferencePoint(position, closes ? stop : stop["lineProperties"], stop["pathProperties"]));
        }

        return new LineReference(line, [.. points]);
    }

    /// <summary>The location as far as it can be told without a map.</summary>
    public Shape Straight() => On(new Course([.. Points.Select(point => point.Position)]));

    /// <summary>What the offsets leave of a course that has a stop for each of the points.</summary>
    public Shape On(Course course)
    {
        double lengthMetres = Points.Sum(point => (double)point.MetresToNext);
        double start = _line["positiveOffset"].Number ?? 0;
        double end = lengthMetres - (_line["negativeOffset"].Number ?? 0);
        if (_line["orientation"].Exists)
        {
            return PointAt(course, MetresOn(course, start));
        }

        // Offsets that leave nothing are a fault of the sender's, and the whole line is the best that we know.
        return start >= end || (start == 0 && end == lengthMetres)
            ? course.Whole()
            : course.Cut(MetresOn(course, start), MetresOn(course, end));
    }

    private Shape PointAt(Course course, double metres) => new(ShapeKind.Point, [course.At(metres)])
    {
        Part = new(course, metres, metres),
        Approach = _line["orientation"].Number switch
        {
            WithTheLine => course.At(metres + ApproachMetres),
            AgainstTheLine => course.At(metres - ApproachMetres),
            _ => null,
        },
    };

    // Offsets were measured on the sender's map, so each leg is scaled from its length there to its length here.
    private double MetresOn(Course course, double sentMetres)
    {
        for (int leg = 0; leg < Points.Count - 1; sentMetres -= Points[leg++].MetresToNext)
        {
            if (sentMetres <= Points[leg].MetresToNext)
            {
                double share = sentMetres / Math.Max(1, Points[leg].MetresToNext);
                return double.Lerp(course.MetresAtStop(leg), course.MetresAtStop(leg + 1), share);
            }
        }

        return 0;
    }
}
