namespace Receiver.Guide;

/// <summary>One showing of a programme on one service.</summary>
public sealed class GuideProgramme
{
    /// <summary>The longest name, in the language that the guide was asked for.</summary>
    public required string Name { get; init; }

    /// <summary>As billed, in the broadcaster's zone if the standard gives one.</summary>
    public required DateTimeOffset Start { get; init; }

    /// <summary>As billed; zero if the guide gives none.</summary>
    public required TimeSpan Duration { get; init; }

    /// <summary>The first moment after the programme, in UTC.</summary>
    public DateTimeOffset End =>
        Duration < DateTimeOffset.MaxValue - Start ? Start.ToUniversalTime() + Duration : DateTimeOffset.MaxValue;

    /// <summary>The longest description, in the language that the guide was asked for.</summary>
    public string? Description { get; init; }

    /// <summary>Names in SPI, and the URIs of terms in FLO.</summary>
    public IReadOnlyList<string> Genres { get; init; } = [];

    /// <summary>The standard's own record of the programme.</summary>
    public object? Detail { get; init; }
}
