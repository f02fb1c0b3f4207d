using Receiver.Core.Tuning;

namespace Receiver.Core.Following;

/// <summary>Picks among a subscription's candidates for one tuner, by the <see cref="CandidateRule"/>.</summary>
internal sealed class CandidateRanking(CandidateList candidates, Receptions receptions, Situation situation)
{
    /// <summary>The best that is due. During a scan of a band, only the first try of a likely one may leave that band.</summary>
    public Candidate? Best(Reception asking, Bearer band)
    {
        Candidate? best = null;
        for (int i = 0; i < candidates.Count; i++)
        {
            Candidate candidate = candidates.At(i);
            if (band == Bearer.None || band == candidate.Channel.Bearer || CandidateRule.IsLikely(candidate, situation))
            {
                best = Cheaper(candidate, best, asking);
            }
        }

        return best;
    }

    /// <summary>
    /// The best that is due and may be better than a source of this worth. With <paramref name="alone"/>, one that no other tuner
    /// can reach.
    /// </summary>
    public Candidate? Promising(Reception asking, int worth, bool alone)
    {
        Candidate? best = null;
        for (int i = 0; i < candidates.Count; i++)
        {
            Candidate candidate = candidates.At(i);
            if (CandidateRule.Promises(candidate, worth, situation.Home!)
                && !(alone && receptions.OtherReaches(candidate.Channel.Bearer, asking)))
            {
                best = Cheaper(candidate, best, asking);
            }
        }

        return best;
    }

    public bool HasUntried(Reception asking)
    {
        Candidate? best = Best(asking, Bearer.None);
        return best != null && best != situation.Home && best.IsUntriedSince(situation.SinceMs);
    }

    /// <summary>Whether anything but a scan could lead away from this reception's candidate.</summary>
    public bool HasAlternative(Reception asking)
    {
        for (int i = 0; i < candidates.Count; i++)
        {
            Candidate other = candidates.At(i);
            if (other != asking.Candidate && other.IsSignposted && asking.Tuner.Supports(other.Channel.Bearer))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether the channel has turns of its own as a candidate, so that a scan can leave it out.</summary>
    public bool IsWatched(Channel channel)
    {
        for (int i = 0; i < candidates.Count; i++)
        {
            Candidate candidate = candidates.At(i);
            bool hasTurns = candidate == situation.Home || situation.NowMs - candidate.RefusedAtMs < CandidateRule.RetryLinkMs;
            if (hasTurns && candidate.Channel.IsSamePlace(channel))
            {
                return true;
            }
        }

        return false;
    }

    private Candidate? Cheaper(Candidate candidate, Candidate? best, Reception asking)
    {
        bool isEligible = candidate != asking.Candidate && asking.Tuner.Supports(candidate.Channel.Bearer)
            && CandidateRule.IsDue(candidate, situation, asking.Visit.Channel.Bearer)
            && receptions.OtherAt(candidate.Channel, asking) == null;
        return isEligible && (best == null || PriceMs(candidate, asking) < PriceMs(best, asking)) ? candidate : best;
    }

    private int PriceMs(Candidate candidate, Reception asking) =>
        CandidateRule.PriceMs(candidate, situation, asking.Tuner.TuneCostMs(candidate.Channel.Bearer));
}
