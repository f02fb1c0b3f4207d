using Receiver.Core.Tuning;

namespace Receiver.Core.Following;

/// <summary>The candidates of the followed service, in a fixed number of places.</summary>
internal sealed class CandidateList
{
    private readonly Candidate[] _candidates;
    private readonly Source[] _sources;

    public CandidateList(Limits limits, Source[] sources)
    {
        _sources = sources;
        _candidates = new Candidate[Numbers.Max(limits.Candidates, sources.Length + 2)];
        for (int i = 0; i < _candidates.Length; i++)
        {
            _candidates[i] = new Candidate(limits.UrlBytes);
        }
    }

    public int Count { get; private set; }

    /// <summary>The candidate that is followed, or was last.</summary>
    public Candidate? Home { get; set; }

    /// <summary>Whether one was left out for lack of room since this was last cleared.</summary>
    public bool Overflowed { get; set; }

    /// <summary>A bit for each bearer that a candidate is on.</summary>
    public int Bearers
    {
        get
        {
            int bearers = 0;
            for (int i = 0; i < Count; i++)
            {
                bearers |= 1 << (int)_candidates[i].Channel.Bearer;
            }

            return bearers;
        }
    }

    public Candidate At(int index) => _candidates[index];

    public void Clear()
    {
        Count = 0;
        Home = null;
    }

    public Candidate? Find(Channel channel, int sid)
    {
        for (int i = 0; i < Count; i++)
        {
            Candidate candidate = _candidates[i];
            if (candidate.Sid == sid && candidate.Channel.IsSamePlace(channel) && !candidate.Channel.Contradicts(channel.Identity))
            {
                return candidate;
            }
        }

        return null;
    }

    /// <summary>Finds the candidate or makes room for it. Only a place that is already confirmed displaces a link.</summary>
    public Candidate? Add(Channel channel, int sid, Reason origin, bool confirmed)
    {
        Candidate? candidate = Find(channel, sid);
        if (candidate != null)
        {
            candidate.Channel.Identity |= channel.Identity;
            return candidate;
        }

        candidate = Count < _candidates.Length ? _candidates[Count++] : LeastMissed(confirmed);
        Overflowed |= candidate == null;
        candidate?.Reset(channel, sid, origin);
        return candidate;
    }

    /// <summary>Whether a candidate without signal is on this frequency. It is retried anyway, so a scan can pass it.</summary>
    public bool IsWatched(Channel channel)
    {
        for (int i = 0; i < Count; i++)
        {
            if (_candidates[i].LastResult == Reason.NoSignal && _candidates[i].Channel.IsSamePlace(channel))
            {
                return true;
            }
        }

        return false;
    }

    public bool AnyLockedSince(long sinceMs)
    {
        for (int i = 0; i < Count; i++)
        {
            if (!_candidates[i].IsUnfit && _candidates[i].SeenAtMs > Numbers.Later(sinceMs, 0))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>What had no signal a moment ago deserves a new look when the service is gone.</summary>
    public void BeginOutage()
    {
        for (int i = 0; i < Count; i++)
        {
            Candidate candidate = _candidates[i];
            candidate.TriedInThisOutage = false;
            candidate.RetryAtMs = candidate.IsUnfit ? candidate.RetryAtMs : 0;
        }
    }

    /// <summary>Worths were measured against other wanted content.</summary>
    public void ForgetWorths()
    {
        for (int i = 0; i < Count; i++)
        {
            _candidates[i].Worth = Candidate.UnknownWorth;
        }
    }

    private Candidate? LeastMissed(bool evenIfLinked)
    {
        Candidate? least = null;
        for (int i = 0; i < Count; i++)
        {
            Candidate candidate = _candidates[i];
            if ((evenIfLinked || !candidate.IsLinked) && !IsInUse(candidate) && (least == null || IsLessMissed(candidate, least)))
            {
                least = candidate;
            }
        }

        return least;
    }

    private static bool IsLessMissed(Candidate a, Candidate b) => a.IsLinked != b.IsLinked ? b.IsLinked : a.SeenAtMs < b.SeenAtMs;

    private bool IsInUse(Candidate candidate)
    {
        for (int i = 0; i < _sources.Length; i++)
        {
            if (_sources[i].Candidate == candidate)
            {
                return true;
            }
        }

        return candidate == Home;
    }
}
