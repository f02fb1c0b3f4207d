using static Receiver.Messages.Content.Phrases;

namespace Receiver.Messages.Content;

/// <summary>Why a reference was not matched to the roads of a map.</summary>
internal enum Mismatch
{
    /// <summary>The map has no road near one of its points.</summary>
    NoRoad,

    /// <summary>No road fits well, or several fit equally well.</summary>
    Doubtful,
}

/// <summary>What a road map makes of an OpenLR reference. The shape is a line along the roads, or a point on one.</summary>
internal sealed record MatchedRoad(Shape Shape)
{
    private const int MostNames = 3;

    /// <summary>Of the road on which most of it lies.</summary>
    public string? Number { get; init; }

    public string? Name { get; init; }

    /// <summary>Of all its roads, in driving order.</summary>
    public IReadOnlyList<string> Names { get; init; } = [];

    public bool IsSlipRoad { get; init; }

    /// <summary>The junction or the crossing street at its start.</summary>
    public string? From { get; init; }

    public string? To { get; init; }

    /// <summary>The motorway junctions and the places that it passes.</summary>
    public IReadOnlyList<string> Passed { get; init; } = [];

    /// <summary>The nearest town, or part of one.</summary>
    public string? Settlement { get; init; }

    /// <summary>Such as "B 4 Kieler Straße from Holstenkamp to Eimsbütteler Straße, near Altona".</summary>
    public override string ToString()
    {
        string names = Names.Count > MostNames ? $"{Names[0]}, {Names[1]} and on to {Names[^1]}" : Join(", ", Names);
        string road = Join(" ", Number == null || Names.Contains(Number) ? null : Number, names);
        string ends = Shape.Kind == ShapeKind.Point
            ? Say("at ", From) ?? ""
            : Join(" ", From != null && To != null && From != To ? null : Heading(), Say("from ", From), Say("to ", To));
        return Join(
            ", ",
            Join(" ", IsSlipRoad ? Join(" of ", "slip road", road) : road == "" ? "unnamed road" : road, ends),
            Say("near ", Settlement));
    }

    private string? Heading()
    {
        (Position from, Position to) = (Shape.Points[0], Shape.Points[^1]);
        double east = (to.Longitude - from.Longitude) * Math.Cos(double.DegreesToRadians(from.Latitude));
        return DirectionText.Heading((long)(Math.Atan2(east, to.Latitude - from.Latitude) * 128 / Math.PI) & 0xFF);
    }
}
