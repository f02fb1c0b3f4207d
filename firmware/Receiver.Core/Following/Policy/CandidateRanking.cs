using Receiver.Core.Tuning;
using static Receiver.Core.Following.Thresholds;

namespace Receiver.Core.Following;

/// <summary>
/// Says which candidate is due for a tuner. Every consideration is priced in milliseconds, and the cheapest wins.
/// </summary>
internal sealed class CandidateRanking(Knowledge known)
{
    private readonly Situation _situation = known.Situation;

    /// <summary>Whether it has had no try since the receiver's state last changed. A signal may be there now.</summary>
    public bool IsUntried(Candidate candidate) => candidate.Refusal == Refusal.None || candidate.RefusedAtMs < _situation.SinceMs;

    public bool HasUntried(TunerStatus source)
    {
        Candidate? best = Best(source, 0, false);
        return best != null && best != _situation.Home && IsUntried(best);
    }

    /// <summary>Whether anything but a scan could lead away from this tuner's candidate.</summary>
    public bool HasAlternative(TunerStatus source)
    {
        for (int i = 0; i < known.Candidates.Count; i++)
        {
            Candidate other = known.Candidates.At(i);
            if (other != source.Candidate && other.IsSignposted && source.Tuner.Supports(other.Channel.Bearer))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// The best candidate that is due and promises at least this worth. With <paramref name="alone"/>, one that no other
    /// tuner can reach.
    /// </summary>
    public Candidate? Best(TunerStatus source, int leastWorth, bool alone) => Best(source, leastWorth, alone, Bearer.None);

    /// <summary>The same during a scan of this band, which only the first try of a likely candidate may leave.</summary>
    public Candidate? Best(TunerStatus source, Bearer band) => Best(source, 0, false, band);

    private Candidate? Best(TunerStatus source, int leastWorth, bool alone, Bearer band)
    {
        Candidate? best = null;
        int bestPriceMs = int.MaxValue;
        for (int i = 0; i < known.Candidates.Count; i++)
        {
            Candidate candidate = known.Candidates.At(i);
            Bearer bearer = candidate.Channel.Bearer;
            if (candidate == source.Candidate || candidate.ExpectedWorth < leastWorth || !IsDue(candidate, source)
                || !source.Tuner.Supports(bearer) || known.OtherAt(candidate.Channel, source) != null
                || (band != Bearer.None && band != bearer && !IsLikely(candidate))
                || (alone && known.OtherReaches(bearer, source)))
            {
                continue;
            }

            int priceMs = PriceMs(candidate, source.Tuner);
            if (priceMs < bestPriceMs)
            {
                best = candidate;
                bestPriceMs = priceMs;
            }
        }

        return best;
    }

    private bool IsLikely(Candidate candidate) =>
        candidate.Refusal is Refusal.WrongIdentity or Refusal.HomeFirst
        || (IsUntried(candidate) && (candidate.IsSignposted || candidate == _situation.Home || _situation.Home == null));

    private bool IsDue(Candidate candidate, TunerStatus source)
    {
        int waitMs;
        switch (candidate.Refusal)
        {
            case Refusal.None or Refusal.TunerFault or Refusal.HomeFirst or Refusal.WrongIdentity or Refusal.OutOfCoverage:
                return true;
            case Refusal.NoSignal or Refusal.NoStronger or Refusal.NoFuller:
                if (IsUntried(candidate))
                {
                    return true;
                }

                waitMs = candidate == _situation.Home ? RetryHomeMs : candidate.IsSignposted ? RetryLinkMs : RetryOtherMs;
                waitMs = Numbers.Max(waitMs, RetryPerCost * candidate.TryMs);
                if (candidate == _situation.Home && _situation.IsInTunnel)
                {
                    waitMs = RetryInTunnelPerCost * candidate.TryMs;
                }

                waitMs += candidate.Channel.Bearer == source.Channel.Bearer ? 0 : RetryBearerMs;
                break;
            case Refusal.NoTables when candidate.WasPostponed && candidate.Refusals == 1:
                waitMs = _situation.Scids == ScidHabit.Kept ? PostponeUnlikelyMs : candidate.IsSignposted ? 0 : PostponeMs;
                break;
            case Refusal.NoTables or Refusal.ServiceAbsent or Refusal.ServiceSilent:
                waitMs = Numbers.Doubled(RetryLinkMs, candidate.Refusals, candidate.HasCarried ? RetryOtherMs : LongestRetryMs);
                break;
            case Refusal.WrongContent when _situation.AvoidsWrongContent:
                waitMs = ContentMemoryMs;
                break;
            default:
                waitMs = Numbers.Doubled(RetryContentMs, candidate.Refusals - 1, LongestRetryMs);
                break;
        }

        int leastMs = candidate.Channel.Bearer == Bearer.Url ? InternetAfterMs : 0;
        return known.NowMs - candidate.RefusedAtMs >= Numbers.Max(waitMs, leastMs);
    }

    private int PriceMs(Candidate candidate, Tuner tuner)
    {
        int priceMs = tuner.TuneCostMs(candidate.Channel.Bearer);
        if (!IsUntried(candidate))
        {
            // The last source goes first, then the one that has waited longest.
            bool isUrgent = candidate == _situation.Home || candidate.Refusal is Refusal.WrongIdentity or Refusal.HomeFirst;
            int waitedMs = (int)Numbers.Earlier(known.NowMs - candidate.RefusedAtMs, LongestRetryMs / 2);
            return priceMs + RetryPriceMs - (isUrgent ? LongestRetryMs : waitedMs);
        }

        bool isHearsay = !candidate.HasCarried && candidate.Origin is Origin.Suggested or Origin.LinkedEarlier;
        bool wasUnfit = candidate.Refusal is not (Refusal.None or Refusal.NoSignal or Refusal.NoStronger);
        priceMs += isHearsay || wasUnfit || candidate.Origin == Origin.KnownStation ? HearsayPriceMs : 0;
        if (candidate.ExpectedWorth < _situation.BestWorth)
        {
            priceMs += ContentPriceMs * (_situation.BestWorth - candidate.ExpectedWorth) / _situation.BestWorth;
        }

        if (candidate.Signal.SeenAtMs != 0 && known.NowMs - candidate.Signal.SeenAtMs < RecoveryMemoryMs)
        {
            priceMs -= DbPriceMs * (Numbers.Min(candidate.Signal.MarginDb, AmpleDb) - SafeDb);
        }

        return priceMs;
    }
}
