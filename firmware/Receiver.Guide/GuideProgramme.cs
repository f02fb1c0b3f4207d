namespace Receiver.Guide;

/// <summary>One showing of a programme on one service.</summary>
public sealed class GuideProgramme
{
    public required string Name { get; init; }

    public required DateTimeOffset Start { get; init; }

    public required TimeSpan Duration { get; init; }

    /// <summary>The first moment after the programme, in UTC.</summary>
    public DateTimeOffset End =>
        Duration < DateTimeOffset.MaxValue - Start ? Start.ToUniversalTime() + Duration : DateTimeOffset.MaxValue;

    public string? Description { get; init; }

    public IReadOnlyList<string> Genres { get; init; } = [];

    /// <summary>The standard's own record of the programme.</summary>
    public object? Detail { get; init; }
}
