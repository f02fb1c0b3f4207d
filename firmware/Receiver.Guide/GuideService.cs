namespace Receiver.Guide;

/// <summary>A service, with its texts in the language that the guide was asked for.</summary>
public sealed class GuideService
{
    /// <summary>Tells what <see cref="Detail"/> is.</summary>
    public required GuideStandard Standard { get; init; }

    /// <summary>What the standard identifies the service by. SPI services that share a bearer still differ in it.</summary>
    public required string Id { get; init; }

    /// <summary>The longest name; if there is none, one made from the id.</summary>
    public required string Name { get; init; }

    /// <summary>The longest description.</summary>
    public string? Description { get; init; }

    /// <summary>Names in SPI, and the URIs of terms in FLO.</summary>
    public IReadOnlyList<string> Genres { get; init; } = [];

    /// <summary>Where the service is to be found, as URIs.</summary>
    public IReadOnlyList<string> Bearers { get; init; } = [];

    /// <summary>Kept in the order of their start.</summary>
    public IReadOnlyList<GuideProgramme> Programmes
    {
        get;
        init => field = [.. value.OrderBy(programme => programme.Start)];
    } = [];

    /// <summary>The standard's own record of the service; null where only its programmes are known.</summary>
    public object? Detail { get; init; }

    /// <summary>The programme on air. Where programmes overlap, the one that started last.</summary>
    public GuideProgramme? Now(DateTimeOffset time) =>
        Programmes.LastOrDefault(programme => programme.Start <= time && time < programme.End);

    /// <summary>The first programme that has not started yet.</summary>
    public GuideProgramme? Next(DateTimeOffset time) => Programmes.FirstOrDefault(programme => programme.Start > time);
}
