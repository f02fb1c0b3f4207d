namespace Receiver.Core.Following;

/// <summary>Says which service is taken when the receiver may choose, and when it takes or offers another.</summary>
internal static class ChoiceRule
{
    /// <summary>At the end of a long tunnel, the known service gets this long before another is taken.</summary>
    public const int LastChanceMs = 20000;

    /// <summary>A scan comes back to each DAB station within this time.</summary>
    public const int StationMemoryMs = Figures.GoneMs;

    /// <summary>A working service is given up only for one that a tuner has just heard.</summary>
    public const int JustHeardMs = 2000;

    /// <summary>
    /// Usable content goes first, then our own SID, then a safe signal, then the worth, then the margin. -1 for a station with
    /// nothing to give.
    /// </summary>
    public static int Rank(Station station, bool hasHomeSid)
    {
        int marginDb = Numbers.Max(0, Numbers.Min(station.MarginDb, 255));
        return station.Worth == WorthScale.Nothing ? -1
            : (Numbers.Min(station.Worth, WorthScale.Usable) << 26) + (hasHomeSid ? 1 << 25 : 0)
                + (Numbers.Min(marginDb, Figures.SafeDb) << 22) + (station.Worth << 8) + marginDb;
    }

    /// <summary>
    /// The first service that is of use delivers at once, or with a weak signal after the pass. Any other waits until no
    /// stream of the band can hide a better one.
    /// </summary>
    public static bool TakesFirst(Station best, bool hasPassedBand, bool isAnyStreamUndecided) => best.Worth >= WorthScale.Usable
        ? hasPassedBand || best.MarginDb >= Figures.SafeDb
        : hasPassedBand && !isAnyStreamUndecided;

    public static bool MayBeGone(Situation situation) => situation.Active == null
        && situation.WithoutDataMs >= Figures.GoneMs - LastChanceMs
            + (situation.Home == null ? 0 : situation.Home.Rhythm.PauseMs);

    /// <summary>A technical test, or what cannot be read, is a last resort for the receiver, and is offered to nobody.</summary>
    public static bool MayReplace(Station other, WantedContent wanted) => wanted.Choice == Choice.Scan
        || (WorthScale.IsTechnicalTest(other.Sid) ? WorthScale.IsTechnicalTest(wanted.Sid) : other.Worth >= WorthScale.Elsewhere);

    /// <summary>
    /// An equal service is no reason to change, since a change costs a carousel's time. And where the car has only just left a
    /// service's area, the next edition gets its chance before a service without traffic events is taken.
    /// </summary>
    public static bool IsWorthAChange(Station other, Situation situation)
    {
        bool hasJustLeft = situation.ServiceWorth == WorthScale.Elsewhere && situation.UsableAtMs != 0
            && situation.NowMs - situation.UsableAtMs < Figures.GoneMs;
        return other.IsBetterThan(situation.ServiceWorth) && other.MarginDb >= LeastMarginDb(situation)
            && !(hasJustLeft && other.Worth < WorthScale.Traffic);
    }

    /// <summary>Traffic events are given up only for a safe signal. A driver who has none gains by any clean one.</summary>
    public static int LeastMarginDb(Situation situation) =>
        situation.ServiceWorth < WorthScale.Traffic ? Figures.CleanDb : Figures.SafeDb;

    /// <summary>The user's choice stays, but a service that covers the car is named once if that one does not.</summary>
    public static bool OffersForCoverage(Station other, Situation situation) =>
        situation.ServiceWorth == WorthScale.Elsewhere && other.Worth >= WorthScale.Usable
            && other.OfferedAtMs < situation.HandoverAtMs;
}
