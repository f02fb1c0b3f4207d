namespace Receiver.Messages.Content;

/// <summary>Where a message applies, gathered from all the methods by which the sender describes it.</summary>
public sealed class Location
{
    private const int CircleCorners = 32;
    private const int ApproachMetres = 100;

    private readonly List<Shape> _shapes = [];
    private readonly List<LocalText> _names = [];
    private readonly List<string> _directions = [];
    private readonly List<(TmcLocation Reference, RoadPlace Road)> _roads = [];
    private readonly bool _hasOwnExtent;

    internal Location(params IEnumerable<Element> containers)
    {
        foreach (Element part in containers.SelectMany(container => container.AllMembers()))
        {
            _directions.AddRange(DirectionText.Of(part));
            switch (part.Field.Name)
            {
                case "etl":
                    Element ramps = part["tmcExitEntryLocation"];
                    Add(ShapeKind.Line, PointsOf(ramps["exitEntryInformation"].Items.Select(ramp => ramp["exitEntryPoint"])));
                    break;
                case "glr" or "olr":
                    foreach (Element reference in part.AllMembers())
                    {
                        AddReference(reference);
                    }

                    break;
            }
        }

        References = [.. containers.Select(TmcLocation.In).OfType<TmcLocation>()];
        _hasOwnExtent = _shapes.Exists(shape => shape.Kind != ShapeKind.Point) && References.Count < 2;
    }

    /// <summary>Empty if the sender gave no coordinates and no location table has placed the message.</summary>
    public IReadOnlyList<Shape> Shapes => _shapes;

    /// <summary>What the sender calls the place.</summary>
    public IReadOnlyList<LocalText> Names => _names;

    /// <summary>The reference into a TMC table, or the first of them.</summary>
    public TmcLocation? Tmc => References.Count > 0 ? References[0] : null;

    /// <summary>The road and its places, once a location table has placed the message.</summary>
    public RoadPlace? Road => _roads.Count > 0 ? _roads[0].Road : null;

    /// <summary>One point for a marker: the point, the start of the line, or the middle of the area's bounds.</summary>
    public Position? Position => _shapes switch
    {
        [] => null,
        [{ Kind: ShapeKind.Area } area, ..] => MiddleOf(area.Points),
        _ => _shapes[0].Points[0],
    };

    /// <summary>One for each container that has one, such as each area of a warning.</summary>
    internal IReadOnlyList<TmcLocation> References { get; }

    internal IEnumerable<RoadPlace> Roads => _roads.Select(placed => placed.Road);

    /// <summary>In words, the side, direction or ramps to which the references narrow the place.</summary>
    internal IEnumerable<string> Directions => _directions.Distinct();

    /// <summary>The distance to the nearest shape, or null without coordinates.</summary>
    public double? DistanceMetres(Position from) => _shapes.Min(shape => (double?)shape.DistanceMetres(from));

    /// <summary>
    /// The sender's own line or area is more exact than the table's, so it stays. Placing twice changes nothing.
    /// </summary>
    internal void SetRoad(TmcLocation reference, RoadPlace road)
    {
        if (!_roads.Exists(placed => placed.Reference == reference))
        {
            _roads.Add((reference, road));
            if (road.Shape != null && !_hasOwnExtent && (road.Shape.Kind != ShapeKind.Point || _shapes.Count < _roads.Count))
            {
                _shapes.Insert(Math.Min(_roads.Count - 1, _shapes.Count), road.Shape);
            }
        }
    }

    private static Position MiddleOf(IReadOnlyList<Position> points)
    {
        double[] east = [.. points.Select(point => Shape.Wrap(point.Longitude - points[0].Longitude))];
        return new Position(
            (points.Min(point => point.Latitude) + points.Max(point => point.Latitude)) / 2,
            Shape.Wrap(points[0].Longitude + ((east.Min() + east.Max()) / 2)));
    }

    private static Position[] PointsOf(params IEnumerable<Element> coordinates) =>
    [
        .. coordinates.Where(point => point["latitude"].Number is >= -90_000_000 and <= 90_000_000)
            .Select(point => new Position(point["latitude"].Number!.Value / 1e6, (point["longitude"].Number ?? 0) / 1e6)),
    ];

    private static Position[] RingOf(Element polygon) =>
        PointsOf([polygon["startCoordinate"], .. polygon["coordinatePath"].Items]);

    private static Position[] BoxOf(Position[] corners) => corners is [var a, var b]
        ? [a, new(a.Latitude, b.Longitude), b, new(b.Latitude, a.Longitude)]
        : [];

    // The base element is the lower left cell.
    private static Position[] GridCorners(Element grid) => PointsOf(grid["baseElement"].Items) is [var a, var b]
        ? [a, new(Math.Clamp(a.Latitude + ((b.Latitude - a.Latitude) * (grid["nrRows"].Int32 ?? 1)), -90, 90),
            Shape.Wrap(a.Longitude + ((b.Longitude - a.Longitude) * (grid["nrColumns"].Int32 ?? 1))))]
        : [];

    private static Position[] CircleOf(Element circle)
    {
        long radius = circle["radius"].Number ?? 0;
        Position[] centre = PointsOf(circle["centerPoint"]);
        if (centre.Length == 0 || radius == 0)
        {
            return centre;
        }

        int start = circle["circleSector"]["sectorStartAngle"].Int32 ?? 0;
        int span = ((circle["circleSector"]["sectorEndAngle"].Int32 ?? 0) - start) & 0xFF;
        double step = span == 0 ? 256.0 / CircleCorners : span / (CircleCorners - 1.0);
        return
        [
            .. span == 0 ? [] : centre,
            .. Enumerable.Range(0, CircleCorners).Select(i => Shape.Travel(centre[0], radius, (start + (i * step)) * 360 / 256)),
        ];
    }

    // Without a map, the offset is taken along the straight line.
    private static Position[] AlongLine(Element line)
    {
        double lengthMetres = Math.Max(1, line["first"]["pathProperties"]["dnp"].Number ?? 0);
        return PointsOf(line["first"]["coordinate"], line["last"]["coordinate"]) is [var first, var last]
            ? [Shape.Between(first, last, Math.Min(1, (line["positiveOffset"].Number ?? 0) / lengthMetres))]
            : [];
    }

    // Table olr003: 1 is with the line's direction, and 2 against it.
    private static Position? ApproachOf(Element line) =>
        (line["orientation"].Number, PointsOf(line["first"]["coordinate"], line["last"]["coordinate"])) switch
        {
            (1, [var first, _]) => first,
            (2, [_, var last]) => last,
            _ => null,
        };

    private void AddReference(Element reference)
    {
        foreach (Element member in reference.Items)
        {
            if (member.IsText)
            {
                _names.AddRange(member.Texts);
            }
        }

        switch (reference.Field.Name)
        {
            case "geographicPointReference" or "geoCoordinateLocationReference" or "poiWithAccessPointLocationReference":
                Shape? spot = Add(ShapeKind.Point, PointsOf(reference["point"], reference["coordinate"], reference["poi"]));
                spot?.Approach = reference["adjacentRoadSideTravelDirection"].Number is long heading
                    ? Shape.Travel(spot.Points[0], -ApproachMetres, heading * 360.0 / 256)
                    : null;
                break;
            case "pointAlongLineLocationReference":
                Add(ShapeKind.Point, AlongLine(reference["pointAlongLine"]))?.Approach = ApproachOf(reference["pointAlongLine"]);
                break;
            case "geographicLineReference":
                Add(ShapeKind.Line, PointsOf(reference["linePoints"].Items));
                break;
            case "linearLocationReference":
                Element[] stops = [reference["first"], .. reference["intermediates"].Items, reference["last"]];
                Position[] course = PointsOf(reference["shape"]["points"].Items);
                double metres = Math.Max(1, stops.Sum(stop => stop["pathProperties"]["dnp"].Number ?? 0));
                Shape? line =
                    Add(ShapeKind.Line, course.Length > 1 ? course : PointsOf(stops.Select(stop => stop["coordinate"])));
                line?.OffsetShares = course.Length > 1
                    ? default
                    : ((reference["positiveOffset"].Number ?? 0) / metres, (reference["negativeOffset"].Number ?? 0) / metres);
                break;
            case "closedLinearLocationReference":
                Element[] round = [reference["first"], .. reference["intermediates"].Items, reference["first"]];
                Add(ShapeKind.Line, PointsOf(round.Select(stop => stop["coordinate"])));
                break;
            case "gridLocationReference":
                Add(ShapeKind.Area, BoxOf(GridCorners(reference)));
                break;
            case "geographicBoundingBox":
                Add(ShapeKind.Area, BoxOf(PointsOf(reference["northWestCorner"], reference["southEastCorner"])));
                break;
            case "rectangleLocationReference":
                Add(ShapeKind.Area, BoxOf(PointsOf(reference["rectangle"].Items)));
                break;
            case "geographicBoundingSector" or "circleLocationReference":
                Add(ShapeKind.Area, CircleOf(reference));
                break;
            case "geographicAreaReference":
                Add(ShapeKind.Area, PointsOf(reference["polygonPoints"].Items));
                break;
            case "geographicAreaWithHolesReference":
                IEnumerable<Position[]> holes =
                    reference["interiorPolygons"].Items.Select(hole => PointsOf(hole["polygonPoints"].Items));
                Add(ShapeKind.Area, PointsOf(reference["exteriorPolygon"]["polygonPoints"].Items), holes);
                break;
            case "polygonLocationReference":
                Add(ShapeKind.Area, RingOf(reference), reference["holes"].Items.Select(RingOf));
                break;
        }
    }

    private Shape? Add(ShapeKind kind, Position[] points, IEnumerable<Position[]>? holes = null)
    {
        Position[] Open(Position[] ring) => kind == ShapeKind.Area && ring.Length > 1 && ring[0] == ring[^1] ? ring[..^1] : ring;
        if (points.Length == 0)
        {
            return null;
        }

        _shapes.Add(new Shape(kind, Open(points), holes?.Select(Open).Where(hole => hole.Length > 2).ToArray()));
        return _shapes[^1];
    }
}
