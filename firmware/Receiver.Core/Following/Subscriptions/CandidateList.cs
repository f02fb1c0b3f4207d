using Receiver.Core.Tuning;

namespace Receiver.Core.Following;

/// <summary>One subscription's candidates, in a fixed number of places.</summary>
internal sealed class CandidateList
{
    private readonly Candidate[] _candidates;
    private readonly Receptions _receptions;
    private readonly Situation _situation;

    public CandidateList(Limits limits, Receptions receptions, Situation situation)
    {
        _receptions = receptions;
        _situation = situation;
        _candidates = new Candidate[Numbers.Max(limits.Candidates, receptions.Count + 2)];
        for (int i = 0; i < _candidates.Length; i++)
        {
            _candidates[i] = new Candidate(limits.UrlBytes);
        }
    }

    public int Count { get; private set; }

    /// <summary>The bearer of the last source, or else of the first candidate.</summary>
    public Bearer HomeBand => _situation.Home != null ? _situation.Home.Channel.Bearer
        : Count > 0 ? _candidates[0].Channel.Bearer
        : Bearer.None;

    public Candidate At(int index) => _candidates[index];

    public void Clear() => Count = 0;

    public Candidate? Find(Channel channel, int sid)
    {
        for (int i = 0; i < Count; i++)
        {
            Candidate candidate = _candidates[i];
            if ((candidate.Sid == sid || candidate.Sid == StreamListener.NoSid) && candidate.Channel.IsSamePlace(channel)
                && !candidate.Channel.Contradicts(channel.Identity))
            {
                return candidate;
            }
        }

        return null;
    }

    /// <summary>
    /// Finds the candidate or makes room for it; null if there is none. Only what is on air now displaces a link.
    /// </summary>
    public Candidate? Add(Channel channel, int sid, Origin origin, bool isOnAir)
    {
        Candidate? candidate = Find(channel, sid);
        if (candidate != null)
        {
            candidate.Channel.Identity |= channel.Identity;
            return candidate;
        }

        candidate = Count < _candidates.Length ? _candidates[Count++] : LeastMissed(isOnAir) ?? Doubled();
        candidate?.Reset(channel, sid, origin);
        return candidate;
    }

    /// <summary>Drops the candidates of this origin that never had the service, unless their visit was only postponed.</summary>
    public void RemoveUnproven(Origin origin)
    {
        int kept = 0;
        for (int i = 0; i < Count; i++)
        {
            Candidate candidate = _candidates[i];
            if (candidate.Origin != origin || candidate.HasCarried || IsInUse(candidate)
                || (candidate.WasPostponed && candidate.Refusal == Refusal.NoTables))
            {
                _candidates[i] = _candidates[kept];
                _candidates[kept++] = candidate;
            }
        }

        Count = kept;
    }

    /// <summary>One tune answers every candidate on the channel, so the station is wrong only if it is wrong for all.</summary>
    public bool IsWrongStation(Reception reception)
    {
        uint identity = reception.Tuner.Identity;
        bool isWrong = reception.Candidate != null && reception.Candidate.Channel.Contradicts(identity);
        for (int i = 0; isWrong && !reception.HasService && i < Count; i++)
        {
            Candidate other = _candidates[i];
            isWrong = !other.Channel.IsSamePlace(reception.Visit.Channel)
                || (!other.HasStaleIdentity && other.Channel.Contradicts(identity));
        }

        return isWrong;
    }

    /// <summary>Whether a candidate names this service; with <paramref name="asRegional"/>, as a regional edition.</summary>
    public bool Names(int sid, bool asRegional)
    {
        for (int i = 0; i < Count; i++)
        {
            if (_candidates[i].Sid == sid && (_candidates[i].IsRegional || !asRegional))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether the service, its bearer or a guide names a place in this band.</summary>
    public bool Signposts(Bearer bearer)
    {
        bool found = false;
        for (int i = 0; i < Count; i++)
        {
            found |= _candidates[i].IsSignposted && _candidates[i].Channel.Bearer == bearer;
        }

        return found;
    }

    /// <summary>Whether that is its home band, or has a place that has had no try since then.</summary>
    public bool HasWorkIn(Bearer bearer, long sinceMs)
    {
        bool found = bearer == HomeBand;
        for (int i = 0; i < Count; i++)
        {
            found |= _candidates[i].Channel.Bearer == bearer && _candidates[i].IsUntriedSince(sinceMs);
        }

        return found;
    }

    public bool HasCarriedIn(Bearer bearer)
    {
        bool found = false;
        for (int i = 0; i < Count; i++)
        {
            found |= _candidates[i].HasCarried && _candidates[i].Channel.Bearer == bearer;
        }

        return found;
    }

    /// <summary>The worths were measured at another time or place, or against other content.</summary>
    public void ForgetWorths()
    {
        for (int i = 0; i < Count; i++)
        {
            _candidates[i].ForgetWorth();
        }
    }

    private static bool IsLessMissed(Candidate a, Candidate b) =>
        a.IsLinked != b.IsLinked ? b.IsLinked : a.Signal.SeenAtMs < b.Signal.SeenAtMs;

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

    // Of two links to one channel, a try of one answers the other too if it no longer minds who sends there.
    private Candidate? Doubled()
    {
        for (int i = Count - 1; i > 0; i--)
        {
            for (int j = 0; j < i; j++)
            {
                if (_candidates[j].Sid == _candidates[i].Sid && _candidates[j].Channel.IsSamePlace(_candidates[i].Channel)
                    && !IsInUse(_candidates[i]))
                {
                    _candidates[j].DistrustIdentity();
                    return _candidates[i];
                }
            }
        }

        return null;
    }

    private bool IsInUse(Candidate candidate)
    {
        for (int i = 0; i < _receptions.Count; i++)
        {
            if (_receptions.At(i).Candidate == candidate)
            {
                return true;
            }
        }

        return candidate == _situation.Home;
    }
}
