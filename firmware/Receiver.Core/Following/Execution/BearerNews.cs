using Receiver.Core.Tuning;

namespace Receiver.Core.Following;

/// <summary>Takes in what a tuner reports beside its stream: the time, other frequencies, and its own troubles.</summary>
internal sealed class BearerNews(Knowledge known, Reporter reporter)
{
    private readonly Channel _channel = new();

    public void TakeTime(TunerStatus source, uint utcSeconds)
    {
        if (utcSeconds != 0 && !known.Surroundings.HasOwnTime && (source.HasService || known.Surroundings.UtcSeconds == 0))
        {
            known.Surroundings.SetTime(utcSeconds, false);
        }
    }

    /// <summary>The bearer names another place of the stream that the tuner has, or expects to have.</summary>
    public void TakeCandidate(TunerStatus source, uint identity, int frequencyKHz, Origin origin)
    {
        if (source.Sid == StreamListener.NoSid || source.Channel.Contradicts(source.Tuner.Identity))
        {
            return;
        }

        _channel.Set(source.Channel.Bearer, frequencyKHz, identity);
        Candidate? candidate = known.Candidates.Add(_channel, source.Sid, origin, false);
        candidate?.Signpost(origin);
        if (candidate == null)
        {
            reporter.Excess(Problem.TooManyCandidates, source.Sid, known.Candidates.Count);
        }
    }

    public void TakeNeighbour(TunerStatus source, uint identity, int frequencyKHz)
    {
        // What a tuner has met on a channel counts for more than what another station says of it.
        _channel.Set(source.Channel.Bearer, frequencyKHz, identity);
        if (known.Channels.Find(_channel) == null)
        {
            known.Channels.Add(_channel, identity);
        }
    }

    public void TakeFault(TunerStatus source, string cause) => reporter.Fault(source, Reason.TunerFault, cause);

    public void TakeExcess(TunerStatus source, string what) => reporter.Excess(source, what);
}
