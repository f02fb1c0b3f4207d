using Receiver.Core.Tuning;

namespace Receiver.Core.Following;

/// <summary>
/// Says when a candidate is due for a try, and which goes first. Every consideration is priced in milliseconds.
/// </summary>
internal static class CandidateRule
{
    /// <summary>The least waits before a candidate without signal is tried again: a link, the last source, any other.</summary>
    public const int RetryLinkMs = 3000;
    private const int RetryHomeMs = 1000;
    private const int RetryOtherMs = 10000;

    // A change of bearer can cost two boots of a chip.
    private const int RetryBearerMs = 8000;

    // A retry waits this many times what the try cost, which leaves most of the time to the scan.
    private const int RetryPerCost = 5;

    /// <summary>What a station sends changes slowly, so a verdict on it stands for this long.</summary>
    public const int LongestRetryMs = 60000;

    // A stream with unfamiliar SCIDs waits for about one pass through the DAB band.
    private const int PostponeMs = 6000;

    // The internet costs money, and most breaks are shorter.
    private const int InternetAfterMs = 5000;

    // Each candidate gets one try before any gets a second.
    private const int RetryPriceMs = 100000;

    // The SNI knows the service better than a guide or an old link does. Even a retry of the last source goes first.
    private const int HearsayPriceMs = 50000;

    // All of the content is worth a slower bearer.
    private const int ContentPriceMs = 12000;

    public static bool MayUseInternet(Situation situation) =>
        situation.OutageMs >= InternetAfterMs && situation.Goal != Goal.FullerSource;

    /// <summary>How long a source that was left stays out of the search.</summary>
    public static int RestMs(Loss loss) => loss == Loss.Reviewing ? LookRule.LongestScanMs : 0;

    public static bool GoesBeforeScan(Candidate candidate, Situation situation) =>
        candidate.IsUntriedSince(situation.SinceMs) || candidate == situation.Home || candidate.Refusal == Refusal.WrongIdentity;

    /// <summary>Whether it is worth leaving the band that is being scanned.</summary>
    public static bool IsLikely(Candidate candidate, Situation situation) =>
        candidate.Refusal == Refusal.WrongIdentity
        || (candidate.IsUntriedSince(situation.SinceMs)
            && (candidate.IsSignposted || candidate == situation.Home || situation.Home == null));

    /// <summary>Whether it may have more than the source at hand, or the same in a shorter carousel.</summary>
    public static bool Promises(Candidate candidate, int worth, Candidate atHand) =>
        candidate.ExpectedWorth > worth || (candidate.ExpectedWorth == worth && HandoverRule.IsFaster(candidate, atHand));

    public static bool IsDue(Candidate candidate, Situation situation, Bearer tuned) =>
        situation.NowMs - candidate.RefusedAtMs >= WaitMs(candidate, situation, tuned);

    public static int PriceMs(Candidate candidate, Situation situation, int tuneCostMs)
    {
        if (!candidate.IsUntriedSince(situation.SinceMs))
        {
            // The last source goes first, then the one that has waited longest.
            bool isUrgent = candidate == situation.Home || candidate.Refusal == Refusal.WrongIdentity;
            int waitedMs = Numbers.Min(Numbers.Span(candidate.RefusedAtMs, situation.NowMs), LongestRetryMs / 2);
            return tuneCostMs + RetryPriceMs - (isUrgent ? LongestRetryMs : waitedMs);
        }

        bool isHearsay = !candidate.HasCarried && candidate.Origin is Origin.Suggested or Origin.LinkedEarlier;
        bool wasUnfit = candidate.Refusal is not (Refusal.None or Refusal.NoSignal or Refusal.NoStronger);
        int priceMs = tuneCostMs + (isHearsay || wasUnfit || candidate.Origin == Origin.KnownStation ? HearsayPriceMs : 0);
        if (candidate.ExpectedWorth < situation.BestWorth)
        {
            priceMs += ContentPriceMs * (situation.BestWorth - candidate.ExpectedWorth) / situation.BestWorth;
        }

        return priceMs;
    }

    private static int WaitMs(Candidate candidate, Situation situation, Bearer tuned)
    {
        int waitMs;
        switch (candidate.Refusal)
        {
            case Refusal.None or Refusal.TunerFault or Refusal.WrongIdentity or Refusal.OutOfCoverage or Refusal.Unreadable:
                return 0;
            case Refusal.NoSignal or Refusal.NoStronger or Refusal.NoFuller when candidate.IsUntriedSince(situation.SinceMs):
                return 0;
            case Refusal.NoSignal or Refusal.NoStronger or Refusal.NoFuller:
                waitMs = SignalWaitMs(candidate, situation) + (candidate.Channel.Bearer == tuned ? 0 : RetryBearerMs);
                break;
            case Refusal.NoTables when candidate.WasPostponed && candidate.Refusals == 1:
                waitMs = candidate.IsSignposted ? 0 : PostponeMs;
                break;
            case Refusal.NoTables or Refusal.ServiceAbsent or Refusal.ServiceSilent:
                waitMs = Numbers.Doubled(RetryLinkMs, candidate.Refusals, candidate.HasCarried ? RetryOtherMs : LongestRetryMs);
                break;
            default:
                waitMs = LongestRetryMs;
                break;
        }

        return Numbers.Max(waitMs, candidate.Channel.Bearer == Bearer.Url ? InternetAfterMs : 0);
    }

    // While all channels are silent, a scan is worth less than an early return to the last source.
    private static int SignalWaitMs(Candidate candidate, Situation situation)
    {
        bool isHome = candidate == situation.Home;
        int leastMs = isHome ? RetryHomeMs : candidate.IsSignposted ? RetryLinkMs : RetryOtherMs;
        return isHome && situation.IsInTunnel
            ? candidate.TryMs
            : Numbers.Max(Numbers.Max(leastMs, candidate.RestMs), RetryPerCost * candidate.TryMs);
    }
}
