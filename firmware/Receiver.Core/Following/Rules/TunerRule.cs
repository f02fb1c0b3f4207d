namespace Receiver.Core.Following;

/// <summary>Says which subscription steers a tuner when several services are wanted.</summary>
internal static class TunerRule
{
    public const int Never = int.MaxValue;

    // A service that is gone leaves its tuner to the next, but for one look of LookRule's length in this time.
    private const int GonePeriodMs = 180000;

    // A service that has a tuner tries its own links first. Most handovers are over by then.
    private const int InterruptAfterMs = 5000;

    /// <summary>Whether it may take a tuner that delivers a service of lower rank.</summary>
    public static bool MayInterrupt(Situation taker, bool hasTuner) => !hasTuner || taker.OutageMs >= InterruptAfterMs;

    /// <summary>A place that has been tried since then is no reason to take a tuner from another service.</summary>
    public static long TriedSinceMs(Situation situation) =>
        Numbers.Later(situation.SinceMs, situation.NowMs - Figures.GoneMs);

    /// <summary>Whether the service is gone, and it is not its turn to search.</summary>
    public static bool StandsBack(Situation situation) =>
        situation.OutageMs >= Figures.GoneMs
            && (situation.OutageMs - Figures.GoneMs) % GonePeriodMs < GonePeriodMs - LookRule.LongestScanMs;

    /// <summary>A service in another's stream needs no tuner, unless it has fallen silent there.</summary>
    public static bool NeedsTuner(Situation situation) =>
        !StandsBack(situation) && (situation.Active == null || (!situation.Active.Steers && situation.Home!.Rhythm.Silences > 0));

    /// <summary>
    /// What it costs to take the tuner from the subscription that steers it: least if that can spare it, more the higher that
    /// one ranks, and <see cref="Never"/> if it ranks above the taker and needs it.
    /// </summary>
    public static int Price(Reception steered, bool canBeSpared, int ranksBelowTaker, bool mayInterrupt) =>
        canBeSpared && !steered.Delivers ? (steered.State == SourceState.Free ? 0 : 1)
        : ranksBelowTaker > 0 && (mayInterrupt || !steered.Delivers) ? byte.MaxValue - ranksBelowTaker
        : Never;
}
