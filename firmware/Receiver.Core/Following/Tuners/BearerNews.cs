using Receiver.Core.Tuning;

namespace Receiver.Core.Following;

/// <summary>Takes in what a tuner reports beside its stream: the time, other frequencies, and its own troubles.</summary>
internal sealed class BearerNews(AirNotes air, SubscriptionList subscriptions, Reporter reporter)
{
    private readonly Channel _channel = new();

    public void TakeTime(Visit visit, uint utcSeconds)
    {
        if (air.Surroundings.UtcSeconds == 0 || subscriptions.HaveServiceOn(visit))
        {
            air.Surroundings.Clock.TakeFromAir(utcSeconds);
        }
    }

    /// <summary>The bearer names another place of the stream, and so of each service that is heard or expected in it.</summary>
    public void TakeCandidate(Visit visit, uint identity, int frequencyKHz, Origin origin)
    {
        _channel.Set(visit.Channel.Bearer, frequencyKHz, identity);
        for (int i = 0; i < subscriptions.Count && !visit.Channel.Contradicts(visit.Tuner.Identity); i++)
        {
            CandidateList candidates = subscriptions.At(i).Candidates;
            int sid = subscriptions.At(i).On(visit).Sid;
            if (sid != StreamListener.NoSid)
            {
                Candidate? candidate = candidates.Add(_channel, sid, origin, false);
                candidate?.Signpost(origin);
                if (candidate == null)
                {
                    reporter.Excess(Problem.TooManyCandidates, sid, candidates.Count);
                }
            }
        }
    }

    public void TakeNeighbour(Visit visit, uint identity, int frequencyKHz)
    {
        // What a tuner has met on a channel counts for more than what another station says of it.
        _channel.Set(visit.Channel.Bearer, frequencyKHz, identity);
        if (air.Channels.Find(_channel) == null)
        {
            air.Channels.Add(_channel, identity);
        }
    }

    public void TakeFault(Visit visit, string cause) => reporter.Fault(visit, Reason.TunerFault, cause);

    public void TakeExcess(Visit visit, string what) => reporter.Excess(visit, what);
}
