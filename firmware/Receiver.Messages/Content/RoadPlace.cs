namespace Receiver.Messages.Content;

/// <summary>The slip roads that a message is about.</summary>
[Flags]
public enum Ramps
{
    /// <summary>The message is about the road itself.</summary>
    None = 0,

    /// <summary>A slip road that joins the road.</summary>
    Entry = 1,

    /// <summary>A slip road that leaves it.</summary>
    Exit = 2,
}

/// <summary>What kind of road a table's line is.</summary>
internal enum RoadKind
{
    Main,

    /// <summary>A slip road, which the table calls a link road.</summary>
    Link,

    /// <summary>A carriageway beside a main road. It bears that road's number.</summary>
    Parallel,
}

/// <summary>A point of a TMC location table, such as a junction.</summary>
/// <param name="Code">Its location code.</param>
/// <param name="Name">Its name, if the table has one.</param>
/// <param name="JunctionNumber">The number on its signs, if it has one.</param>
/// <param name="Position">Where it is.</param>
public sealed record RoadPoint(int Code, string? Name, string? JunctionNumber, Position Position)
{
    /// <summary>Its name, or what stands in for one.</summary>
    public override string ToString() => Name ?? (JunctionNumber == null ? $"location {Code}" : $"junction {JunctionNumber}");
}

/// <summary>A section of a flow message with the stretch of road that it covers.</summary>
/// <param name="Section">What the message says about the stretch.</param>
/// <param name="Shape">A line in driving order, or the point where a slip road meets the road.</param>
public sealed record FlowStretch(FlowSection Section, Shape Shape);

/// <summary>
/// What a location table makes of a TMC reference. Its lines run straight from one point of the table to the next.
/// </summary>
public sealed class RoadPlace
{
    internal RoadPlace()
    {
    }

    /// <summary>Such as "A8".</summary>
    public string? RoadNumber { get; internal init; }

    /// <summary>Such as "Harbour Road".</summary>
    public string? RoadName { get; internal init; }

    /// <summary>The name of the area, if the reference is to one.</summary>
    public string? AreaName { get; internal init; }

    /// <summary>The table's points in driving order. With precise offsets, the first and the last enclose the line.</summary>
    public IReadOnlyList<RoadPoint> Points { get; internal init; } = [];

    /// <summary>
    /// The line in driving order, or a point. For an area it is the outline of the table's points in it, if it has any.
    /// </summary>
    public Shape? Shape { get; internal init; }

    /// <summary>The present sections of a flow message, in driving order.</summary>
    public IReadOnlyList<FlowStretch> Stretches { get; internal init; } = [];

    /// <summary>Whether the message is for the other carriageway too.</summary>
    public bool IsBothDirections { get; internal init; }

    /// <summary>The slip roads that are meant instead of the road. The table has no geometry for them.</summary>
    public Ramps Ramps { get; internal init; }

    /// <summary>For a single point, the one that traffic passes before it.</summary>
    internal RoadPoint? Before { get; init; }

    /// <summary>For a single point, the one that traffic passes after it.</summary>
    internal RoadPoint? After { get; init; }

    /// <summary>1 for a motorway, then 2 to 4 for the classes of road and 5 for a street; 0 if the table does not say.</summary>
    internal int RoadClass { get; init; }

    internal RoadKind Kind { get; init; }

    /// <summary>Whether a road map has led the line from each point to the next.</summary>
    internal bool FollowsRoads { get; init; }

    /// <summary>Why a road map has not.</summary>
    internal Mismatch? Mismatch { get; init; }

    /// <summary>Whether offsets in metres put the line's ends between the table's points.</summary>
    internal bool IsPrecise { get; init; }

    /// <summary>Such as "A8 from Pforzheim-Nord to Pforzheim-West".</summary>
    public override string ToString()
    {
        string towards = IsBothDirections ? ""
            : After != null ? $" towards {After}"
            : Before != null ? $" coming from {Before}" : "";
        string where = Points switch
        {
            [] => $"in {AreaName}",
            [var only] => $"at {only}{towards}",
            [var first, .., var last] when IsBothDirections => $"between {first} and {last}",
            [var first, .., var last] when IsPrecise => $"on part of the way from {first} to {last}",
            [var first, .., var last] => $"from {first} to {last}",
        };
        string? number = RoadNumber?.All(char.IsAsciiDigit) == true ? $"road {RoadNumber}" : RoadNumber;
        string road = string.Join(' ', new[] { number, RoadName }.OfType<string>().Distinct());
        string? side = Kind switch { RoadKind.Link => "slip road", RoadKind.Parallel => "parallel road", _ => null };
        return Phrases.Join(" ", Phrases.Join(" of ", side, road), where) + (IsBothDirections ? ", both directions" : "");
    }
}
