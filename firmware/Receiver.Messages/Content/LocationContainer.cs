namespace Receiver.Messages.Content;

/// <summary>One place, which the sender may describe by several methods.</summary>
internal sealed class LocationContainer
{
    private const int CircleCorners = 32;
    private const int ApproachMetres = 100;

    private readonly Element _container;
    private readonly List<Shape> _shapes = [];
    private readonly List<LocalText> _names = [];
    private Shape? _lineShape;
    private bool _isShapeFromTable;

    public LocationContainer(Element container)
    {
        _container = container;
        Tmc = TmcLocation.In(container);
        foreach (Element method in container.AllMembers())
        {
            switch (method.Field.Name)
            {
                case "etl":
                    Element ramps = method["tmcExitEntryLocation"];
                    Add(ShapeKind.Line, PointsOf(ramps["exitEntryInformation"].Items.Select(ramp => ramp["exitEntryPoint"])));
                    break;
                case "glr" or "olr":
                    foreach (Element reference in method.AllMembers())
                    {
                        AddReference(reference);
                    }

                    break;
            }
        }
    }

    public IReadOnlyList<Shape> Shapes => _shapes;

    public IReadOnlyList<LocalText> Names => _names;

    /// <summary>In words, the side, direction or ramps to which the references narrow the place.</summary>
    public IEnumerable<string> Directions => _container.AllMembers().SelectMany(DirectionText.Of)
        .Concat(Line is { IsSlipRoad: true } && Match is not { IsSlipRoad: true } ? ["on a slip road"] : []);

    public TmcLocation? Tmc { get; }

    public RoadPlace? Road { get; private set; }

    public LineReference? Line { get; private set; }

    /// <summary>What a road map has made of <see cref="Line"/>.</summary>
    public MatchedRoad? Match { get; private set; }

    /// <summary>Why the shape runs straight although there is a road map.</summary>
    public Mismatch? Mismatch { get; private set; }

    /// <summary>Whether the shape has been laid on a map's roads.</summary>
    public bool IsMatched => Mismatch == null && (Match != null || (Road is { FollowsRoads: true } && _isShapeFromTable));

    /// <summary>A point of interest stays where it is, and only gains the names of the road that leads to it.</summary>
    public void SetMatch(MatchedRoad match)
    {
        Match = match;
        if (_lineShape != null)
        {
            _lineShape = _shapes[_shapes.IndexOf(_lineShape)] = match.Shape;
        }
    }

    /// <summary>Where the sender gave the road's shape too, nothing is lost.</summary>
    public void SetMismatch(Mismatch mismatch) => Mismatch = _lineShape?.Part == null ? Mismatch : mismatch;

    /// <summary>
    /// The sender's own line or area is more exact than the table's, so it stays. Placing twice changes nothing.
    /// </summary>
    public void SetRoad(RoadPlace road)
    {
        if (Road == null && road.Shape is Shape shape
            && (shape.Kind == ShapeKind.Point ? _shapes.Count == 0 : _shapes.All(own => own.Kind == ShapeKind.Point)))
        {
            _shapes.Insert(0, shape);
            (_isShapeFromTable, Mismatch) = (true, road.Mismatch);
        }

        Road ??= road;
    }

    public static Position[] PointsOf(params IEnumerable<Element> coordinates) =>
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
                Line ??= reference["lineWithAccessPoint"] is { Exists: true } access ? LineReference.Of(access) : null;
                break;
            case "pointAlongLineLocationReference":
                AddLine(reference["pointAlongLine"]);
                break;
            case "geographicLineReference":
                Add(ShapeKind.Line, PointsOf(reference["linePoints"].Items));
                break;
            case "linearLocationReference" or "closedLinearLocationReference":
                AddLine(reference);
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

    // A shape from the sender has the offsets applied.
    private void AddLine(Element line)
    {
        Line = LineReference.Of(line);
        if (PointsOf(line["shape"]["points"].Items) is { Length: > 1 } course)
        {
            _lineShape = Add(ShapeKind.Line, course);
        }
        else if (Line != null)
        {
            _lineShape = Line.Straight();
            _shapes.Add(_lineShape);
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
