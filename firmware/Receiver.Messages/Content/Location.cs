namespace Receiver.Messages.Content;

/// <summary>Where a message applies, gathered from all the methods by which the sender describes it.</summary>
public sealed class Location
{
    internal Location(params IEnumerable<Element> containers) =>
        Places = [.. containers.Select(container => new LocationContainer(container))];

    /// <summary>Empty if the sender gave no coordinates and no location table has placed the message.</summary>
    public IReadOnlyList<Shape> Shapes => Places is [var only] ? only.Shapes : [.. Places.SelectMany(place => place.Shapes)];

    /// <summary>What the sender calls the place.</summary>
    public IReadOnlyList<LocalText> Names => Places is [var only] ? only.Names : [.. Places.SelectMany(place => place.Names)];

    /// <summary>The reference into a TMC table, or the first of them.</summary>
    public TmcLocation? Tmc => Array.Find(Places, place => place.Tmc != null)?.Tmc;

    /// <summary>The road and its places, once a location table has placed the message.</summary>
    public RoadPlace? Road => Array.Find(Places, place => place.Road != null)?.Road;

    /// <summary>One point for a marker: the point, the start of the line, or the middle of the area's bounds.</summary>
    public Position? Position => Shapes switch
    {
        [{ Kind: ShapeKind.Area } area, ..] => MiddleOf(area.Points),
        [var first, ..] => first.Points[0],
        _ => null,
    };

    /// <summary>Most messages have one. A warning has one for each of its areas.</summary>
    internal LocationContainer[] Places { get; }

    /// <summary>Null unless there is a route and the message lies on it.</summary>
    internal RoutePassage? Passage { get; set; }

    /// <summary>The slip roads that a TMC reference means. Its shape is then that of the main road beside them.</summary>
    internal Ramps Ramps => Road?.Ramps ?? Tmc?.Ramps ?? Ramps.None;

    /// <summary>Whether the shape lies on a main road while the message is about a slip road or a parallel road.</summary>
    internal bool IsBesideTheRoad => Ramps != Ramps.None || Road?.Kind == RoadKind.Parallel;

    /// <summary>The distance to the nearest shape, or null without coordinates.</summary>
    public double? DistanceMetres(Position from) => Shapes.Min(shape => (double?)shape.DistanceMetres(from));

    private static Position MiddleOf(IReadOnlyList<Position> points)
    {
        double[] east = [.. points.Select(point => Shape.Wrap(point.Longitude - points[0].Longitude))];
        return new Position(
            (points.Min(point => point.Latitude) + points.Max(point => point.Latitude)) / 2,
            Shape.Wrap(points[0].Longitude + ((east.Min() + east.Max()) / 2)));
    }
}
