using Receiver.Core.Tuning;

namespace Receiver.Core.Following;

/// <summary>
/// All that the follower knows. It is data only: the policy reads it, and nothing here decides or touches a tuner.
/// </summary>
internal sealed class Knowledge
{
    public Knowledge(Tuner[] tuners, Limits limits)
    {
        Tuners = new TunerStatus[tuners.Length];
        for (int i = 0; i < tuners.Length; i++)
        {
            Tuners[i] = new TunerStatus(i, tuners[i], limits.UrlBytes, Surroundings);
        }

        Situation = new Situation(Surroundings);
        Wanted = new WantedContent(limits.Components);
        Candidates = new CandidateList(limits, Tuners, Situation);
        Stations = new StationList(limits.Stations);
        Channels = new ChannelNotes(limits.Stations);
    }

    public Surroundings Surroundings { get; } = new();

    public TunerStatus[] Tuners { get; }

    public Situation Situation { get; }

    public WantedContent Wanted { get; }

    public CandidateList Candidates { get; }

    public StationList Stations { get; }

    public ChannelNotes Channels { get; }

    public BandNotes Bands { get; } = new();

    public long NowMs => Surroundings.NowMs;

    /// <summary>The other tuner that is at work on this channel, if one is.</summary>
    public TunerStatus? OtherAt(Channel channel, TunerStatus asking)
    {
        for (int i = 0; i < Tuners.Length; i++)
        {
            if (Tuners[i] != asking && Tuners[i].State != SourceState.Free && Tuners[i].Channel.IsSamePlace(channel))
            {
                return Tuners[i];
            }
        }

        return null;
    }

    /// <summary>Whether another working tuner has this bearer.</summary>
    public bool OtherReaches(Bearer bearer, TunerStatus? asking)
    {
        for (int i = 0; i < Tuners.Length; i++)
        {
            if (Tuners[i] != asking && Tuners[i].Tuner.Supports(bearer) && Tuners[i].Tuner.State != TunerState.Faulted)
            {
                return true;
            }
        }

        return false;
    }
}
