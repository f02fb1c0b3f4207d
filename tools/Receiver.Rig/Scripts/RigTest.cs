using Receiver.Rig.Running;
using Receiver.Simulation.Chips;
using Receiver.Simulation.Scenarios;

namespace Receiver.Rig.Scripts;

/// <summary>
/// One test of a rig file. <paramref name="Air"/> reads its scenario anew, since steps change the transmitters.
/// </summary>
internal sealed record RigTest(
    string File, string Name, IReadOnlyList<string> Needs, Func<Scenario>? Air, IReadOnlyList<Step> Steps)
{
    public string AirPath { get; init; } = "";

    /// <summary>The transmitters that are in range at some time, and so must be on a bench with real RF.</summary>
    public IReadOnlyList<string> Heard { get; init; } = [];

    /// <summary>The transmitters that a step gives another stream.</summary>
    public IReadOnlyList<string> Restreamed { get; init; } = [];
}

internal abstract record Step(int Line);

internal sealed record SingleStep(int Line, string Text, Action<Session> Run) : Step(Line);

internal sealed record Repetition(int Line, int Rounds, List<Step> Steps) : Step(Line);

/// <summary>What a test can ask of its target.</summary>
internal static class Needs
{
    public const string Bridge = "bridge";
    public const string Bench = "bench";
    public const string HeadUnit = "head-unit";
    public const string Power = "power";
    public const string Corpus = "corpus";
    public const string MessageStore = "message-store";

    /// <summary>The drivers whose chips the rig can play.</summary>
    public static readonly string[] Drivers =
        [.. FrontEnds.Families.Where(family => family.Chips.Length > 0).Select(family => family.Name)];

    public static readonly string[] All =
        ["dab", "hd-fm", "hd-am", .. Drivers, "storage", MessageStore, Bridge, Bench, HeadUnit, Power, Corpus];

    public static string? CorpusFolder =>
        Environment.GetEnvironmentVariable("RECEIVER_CORPUS") is { Length: > 0 } folder ? folder : null;
}
