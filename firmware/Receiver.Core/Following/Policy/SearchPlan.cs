using Receiver.Core.Tuning;
using static Receiver.Core.Following.Thresholds;

namespace Receiver.Core.Following;

/// <summary>
/// Says where one tuner goes whenever it is free: to the untried candidates, then through the bands and back to them.
/// </summary>
internal sealed class SearchPlan(Knowledge known, CandidateRanking ranking, TunerStatus source)
{
    private readonly Situation _situation = known.Situation;
    private readonly BandScan _scan = new(source.Index % 2 == 1 && source.Tuner.Supports(Bearer.Dab));
    private Bearer _otherBearer;
    private long _sliceEndMs;
    private long _restEndMs;
    private long _searchAtMs;
    private bool _hasDwelt;

    /// <summary>Null for a step of the scan.</summary>
    public Candidate? Candidate { get; private set; }

    public Channel Channel => Candidate == null ? _scan.Channel : Candidate.Channel;

    /// <summary>How long to wait there for a stranger's GST1.</summary>
    public int DwellMs { get; private set; }

    /// <summary>Whether this search has been through the last source's band.</summary>
    public bool HasPassed { get; private set; }

    /// <summary>False if there is nothing to do now.</summary>
    public bool Choose()
    {
        NoteNewSearch();
        bool hasScanned = Candidate == null;
        DwellMs = 0;
        Candidate = null;
        if (source.Tuner.Supports(Bearer.Url) && (_situation.OutageMs < InternetAfterMs || _situation.Goal == Goal.FullerSource))
        {
            return false;
        }

        Candidate? next = _situation.Goal == Goal.FullerSource ? FullerOrHome() : ranking.Best(source, 0, false);

        // Retries and the scan take turns, so that neither starves the other.
        bool goesFirst = next != null && (ranking.IsUntried(next) || known.NowMs >= _sliceEndMs)
            && (hasScanned || ranking.IsUntried(next) || next == _situation.Home || next.Refusal is Refusal.WrongIdentity);
        if (goesFirst || !MayScan() || !StepScan())
        {
            Candidate = next;
            if (next == null)
            {
                return false;
            }
        }

        ChooseDwell();
        return true;
    }

    private void NoteNewSearch()
    {
        long searchAtMs = _situation.Active != null ? _searchAtMs : Numbers.Later(_situation.SinceMs, _situation.LeftAtMs);
        if (searchAtMs != _searchAtMs)
        {
            _searchAtMs = searchAtMs;
            _sliceEndMs = 0;
            HasPassed = false;
            _scan.BeginPass();
        }
    }

    private Candidate? FullerOrHome()
    {
        Candidate? fuller = ranking.Best(source, _situation.HomeWorth + 1, false);
        if (fuller != null && ranking.IsUntried(fuller))
        {
            return fuller;
        }

        Candidate home = _situation.Home!;
        return source.Tuner.Supports(home.Channel.Bearer) && known.OtherAt(home.Channel, source) == null ? home : null;
    }

    private bool MayScan()
    {
        if (known.Wanted.Sid == StreamListener.NoSid || _situation.Goal == Goal.FullerSource)
        {
            return false;
        }

        // The place that was remembered or asked for has its chance first.
        for (int i = 0; _situation.Home == null && i < known.Tuners.Length; i++)
        {
            Candidate? tried = known.Tuners[i].Candidate;
            if (tried != null && tried.Origin != Origin.FoundByScan && ranking.IsUntried(tried))
            {
                return false;
            }
        }

        return known.NowMs >= _restEndMs || !IsComfortable();
    }

    private bool IsComfortable()
    {
        TunerStatus? active = _situation.Active;
        return active != null && !active.IsInternet && active.Tuner.MarginDb >= AmpleDb && active.Worth >= _situation.BestWorth;
    }

    // The last source's band takes turns with the others, which get a slice after each pass or long turn.
    private bool StepScan()
    {
        Bearer home = HomeBearer();
        int turnMs = _situation.HasChangedBearer ? TurnMs : LongestTablesMs;
        if (_situation.Active == null && known.NowMs - Numbers.Later(_sliceEndMs, _searchAtMs) > turnMs)
        {
            ConsiderSlice(home);
        }

        for (int passes = 0; home != Bearer.None && passes < 2;)
        {
            bool isInSlice = known.NowMs < _sliceEndMs;
            if (!_scan.Next(isInSlice ? _otherBearer : home))
            {
                passes++;
                EndPass(home, isInSlice);
            }
            else if (IsWorthAVisit(_scan.Channel))
            {
                return true;
            }
        }

        return false;
    }

    private void EndPass(Bearer home, bool wasOtherBearer)
    {
        if (wasOtherBearer)
        {
            _otherBearer = NextBearer(_otherBearer, home);
            _sliceEndMs = known.NowMs;
            return;
        }

        HasPassed = true;
        _hasDwelt = false;
        _restEndMs = known.NowMs + RestMs;
        ConsiderSlice(home);
    }

    private void ConsiderSlice(Bearer home)
    {
        if (_otherBearer == home || !source.Tuner.Supports(_otherBearer))
        {
            _otherBearer = NextBearer(_otherBearer, home);
        }

        // Where even the strangers have fallen silent the car is in a tunnel, and no other bearer will do better.
        bool isAllSilent = known.Channels.Count > 0 && known.NowMs - _situation.SignalAtMs > WidenAfterMs;
        int widenAfterMs = isAllSilent ? LongestTablesMs : _situation.IsAbrupt ? TunnelMs : WidenAfterMs;
        bool widens = _situation.Home == null || _situation.OutageMs >= widenAfterMs
            || (_situation.Active != null && _situation.Active.Candidate!.Signal.MeanDb >= SafeDb);
        if (widens && _otherBearer != Bearer.None)
        {
            _sliceEndMs = known.NowMs + (_situation.HasChangedBearer ? TurnMs : SliceMs) + (IsComfortable() ? RestMs : 0);
        }
    }

    private Bearer HomeBearer()
    {
        Candidate? home = _situation.Home ?? (known.Candidates.Count > 0 ? known.Candidates.At(0) : null);
        return home != null && home.Channel.Bearer != Bearer.Url && source.Tuner.Supports(home.Channel.Bearer)
            ? home.Channel.Bearer
            : NextBearer(Bearer.None, Bearer.None);
    }

    /// <summary>The tuner's next broadcast bearer in a circle, or none.</summary>
    private Bearer NextBearer(Bearer after, Bearer except)
    {
        for (int i = 0; i < (int)Bearer.HdAm; i++)
        {
            after = after == Bearer.HdAm ? Bearer.Dab : after + 1;
            if (after != except && source.Tuner.Supports(after))
            {
                return after;
            }
        }

        return Bearer.None;
    }

    private bool IsWorthAVisit(Channel channel)
    {
        ChannelNote? note = known.Channels.Find(channel);
        if (known.OtherAt(channel, source) != null || (note != null && IsSkipped(note)))
        {
            return false;
        }

        // A candidate has its own turns.
        for (int i = 0; i < known.Candidates.Count; i++)
        {
            Candidate candidate = known.Candidates.At(i);
            bool isWatched = candidate == _situation.Home || known.NowMs - candidate.RefusedAtMs < RetryLinkMs;
            if (isWatched && candidate.Channel.IsSamePlace(channel))
            {
                return false;
            }
        }

        return true;
    }

    // The first pass of an outage leaves out all that was refused lately, since the service is likelier elsewhere.
    private bool IsSkipped(ChannelNote note) => !MayDwell(note) && (known.NowMs < note.SkipUntilMs
        || (!HasPassed && _situation.Active == null && note.Refusal != Refusal.None
            && known.NowMs - note.RefusedAtMs < RefusalMemoryMs));

    // A stranger may relay the content under its own SID. Its GST1 is waited for once a pass, when that can be afforded.
    private bool MayDwell(ChannelNote note) =>
        note.Refusal == Refusal.NoTables && !_hasDwelt && known.NowMs - note.RefusedAtMs >= RetryOtherMs
        && (_situation.Active == null ? HasPassed : _situation.Active.Candidate!.Signal.MeanDb >= SafeDb);

    private void ChooseDwell()
    {
        ChannelNote? note = known.Channels.Find(Channel);
        if (note != null && MayDwell(note))
        {
            _hasDwelt = true;
            DwellMs = Thresholds.DwellMs + ((int)known.NowMs & (DwellSpreadMs - 1));
        }
    }
}
