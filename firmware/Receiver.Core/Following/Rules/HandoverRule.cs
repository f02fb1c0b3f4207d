namespace Receiver.Core.Following;

/// <summary>Says when a confirmed reception starts to deliver.</summary>
internal static class HandoverRule
{
    // Two readings must differ by this much, or whole decibels and noise would cause ping-pong.
    private const int BetterByDb = 3;

    // The last source has this long to open its stream after a tunnel.
    private const int WaitForHomeMs = 3000;

    // A rate is known after so long. Until then, what has come says how high it is at least.
    private const int ShortestRateMs = 30000;

    /// <summary>Nothing delivers. <paramref name="atHome"/> is another tuner's reception on the last source's channel.</summary>
    public static Takeover FillGap(Reception source, Situation situation, Reception? atHome) =>
        source.Candidate == situation.Home ? Takeover.Returned
        : situation.IsAbrupt && WaitsForHome(source, situation, atHome) ? Takeover.None
        : source.Visit.IsInternet ? Takeover.LastResort
        : situation.Goal != Goal.FullerSource || source.Candidate!.Origin == Origin.RegionalLink ? Takeover.FillsGap
        : source.Worth > situation.HomeWorth ? Takeover.FullerService
        : Takeover.FasterCarousel;

    public static Takeover Compare(Reception standby, Reception active)
    {
        if (standby.Visit.IsInternet || standby.Worth == 0)
        {
            return Takeover.None;
        }

        if (active.Visit.IsInternet)
        {
            return Takeover.BroadcastReturned;
        }

        int marginDb = standby.Tuner.MarginDb;
        bool isEqual = standby.Worth >= active.Worth;
        if (isEqual && marginDb >= Figures.SafeDb && standby.NowMs - standby.SinceMs >= Follower.SecondMs)
        {
            Takeover gain = standby.Worth > active.Worth ? Takeover.FullerService
                : IsFaster(standby.Candidate!, active.Candidate!) ? Takeover.FasterCarousel
                : FreesATuner(standby, active) ? Takeover.SharedStream
                : Takeover.None;
            if (gain != Takeover.None)
            {
                return gain;
            }
        }

        // Less content is accepted only when errors are about to start.
        bool isStronger = active.Tuner.MarginDb < (isEqual ? Figures.SafeDb : Figures.CleanDb + 1)
            && marginDb >= Numbers.Max(Figures.CleanDb, active.Tuner.MarginDb + BetterByDb);
        bool isSurer = isEqual && marginDb >= Figures.CleanDb && (active.State != SourceState.Confirmed || active.IsLosingData);
        return isStronger || isSurer ? Takeover.StrongerSignal : Takeover.None;
    }

    /// <summary>Of two that could take over.</summary>
    public static bool IsPreferred(Reception one, Reception other) =>
        one.Worth != other.Worth ? one.Worth > other.Worth : one.Tuner.MarginDb > other.Tuner.MarginDb;

    /// <summary>Whether it brings half as much intact data again, by a shorter carousel or by losing fewer frames.</summary>
    public static bool IsFaster(Candidate one, Candidate other) =>
        other.Throughput.ListenedMs >= ShortestRateMs
        && 2 * one.Throughput.BytesPerSecond(ShortestRateMs) > 3 * other.Throughput.BytesPerSecond(ShortestRateMs);

    private static bool FreesATuner(Reception standby, Reception active) =>
        standby.IsTunedAnyway && active.Steers && standby.Candidate!.Signal.MeanDb >= Figures.SafeDb + BetterByDb
        && !IsFaster(active.Candidate!, standby.Candidate);

    // Tuners notice both ends of a tunnel at slightly different times. Components are held meanwhile, so waiting loses nothing.
    private static bool WaitsForHome(Reception source, Situation situation, Reception? atHome) =>
        source.SinceMs <= situation.SinceMs
            ? situation.OutageMs < Figures.ReadingMs + Follower.TickMs
            : atHome != null && atHome.Visit.IsLocked && source.NowMs - source.SinceMs < WaitForHomeMs;
}
