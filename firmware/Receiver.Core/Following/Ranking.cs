using Receiver.Core.Tuning;

namespace Receiver.Core.Following;

/// <summary>Chooses the next candidate for a tuner. Every consideration is priced in milliseconds, and the cheapest wins.</summary>
internal sealed class Ranking(CandidateList candidates, Source[] sources, Outage outage, Surroundings surroundings)
{
    private const int AlreadyTriedMs = 100000;
    private const int NotFromSniMs = 20000;
    private const int NoContentMs = 12000;
    private const int UnfitMs = 10000;
    private const int WeakMs = 3000;
    private const int EachFailureMs = 300;
    private const int EachDbMs = 50;
    private const int SignalMemoryMs = 120000;

    /// <summary>The most that the followed content has been worth on any source.</summary>
    public int BestWorth { get; set; }

    /// <summary>
    /// The best candidate that is due and promises at least this worth. With <paramref name="alone"/>, one that no other
    /// tuner can reach.
    /// </summary>
    public Candidate? Choose(Source source, int leastWorth, bool alone)
    {
        Candidate? best = null;
        int bestCostMs = int.MaxValue;
        for (int i = 0; i < candidates.Count; i++)
        {
            Candidate candidate = candidates.At(i);
            Bearer bearer = candidate.Channel.Bearer;
            if (candidate.RetryAtMs > surroundings.NowMs || !source.Tuner.Supports(bearer) || candidate.ExpectedWorth < leastWorth
                || candidate == source.Candidate || IsTaken(candidate.Channel, source) || (alone && OthersReach(bearer, source))
                || (outage.IsExcursion && candidate.TriedInThisOutage))
            {
                continue;
            }

            int costMs = CostMs(candidate, source.Tuner);
            if (costMs < bestCostMs)
            {
                best = candidate;
                bestCostMs = costMs;
            }
        }

        return best;
    }

    /// <summary>Whether another tuner is on this frequency.</summary>
    public bool IsTaken(Channel channel, Source asking)
    {
        for (int i = 0; i < sources.Length; i++)
        {
            if (sources[i] != asking && sources[i].Candidate != null && sources[i].Channel.IsSamePlace(channel))
            {
                return true;
            }
        }

        return false;
    }

    public bool OthersReach(Bearer bearer, Source asking)
    {
        for (int i = 0; i < sources.Length; i++)
        {
            if (sources[i] != asking && sources[i].Tuner.Supports(bearer) && sources[i].Tuner.State != TunerState.Faulted)
            {
                return true;
            }
        }

        return false;
    }

    private int CostMs(Candidate candidate, Tuner tuner)
    {
        int costMs = tuner.TuneCostMs(candidate.Channel.Bearer) + (Numbers.Min(candidate.Failures, 5) * EachFailureMs);
        costMs += candidate.TriedInThisOutage ? AlreadyTriedMs : 0;
        costMs += candidate.Origin == Reason.Suggested && candidate.Worth == Candidate.UnknownWorth ? NotFromSniMs : 0;
        costMs += candidate.IsUnfit ? UnfitMs : 0;
        if (candidate.ExpectedWorth < BestWorth)
        {
            costMs += NoContentMs * (BestWorth - candidate.ExpectedWorth) / BestWorth;
        }

        if (candidate.SeenAtMs != 0 && surroundings.NowMs - candidate.SeenAtMs < SignalMemoryMs)
        {
            costMs += candidate.MarginDb < Source.CleanDb ? WeakMs : -EachDbMs * Numbers.Min(candidate.MarginDb, 20);
        }

        // Among those already tried, the one that has waited longest goes first.
        return candidate.TriedInThisOutage ? costMs - (int)Numbers.Earlier(surroundings.NowMs - candidate.RetryAtMs, 30000) : costMs;
    }
}
