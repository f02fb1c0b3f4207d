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
    private readonly BandRanking _bands = new(known);
    private readonly int[] _passes = new int[BandPlan.BandLimit];
    private Bearer _band;
    private long _turnAtMs;
    private int _revisits;
    private ChannelNote? _revisited;
    private long _restEndMs;
    private long _searchAtMs = -1;
    private bool _hasDwelt;

    /// <summary>Null for a step of the scan.</summary>
    public Candidate? Candidate { get; private set; }

    public Channel Channel => Candidate == null ? _scan.Channel : Candidate.Channel;

    /// <summary>How long to wait there for a stranger's GST1, or for an HD lock that no flag announces.</summary>
    public int DwellMs { get; private set; }

    /// <summary>Whether the last source's band has had its turn in this search.</summary>
    public bool HasPassed { get; private set; }

    // Strangers take many seconds each, which a second tuner can spare only while the delivering one is in no danger.
    private bool HasTime => _situation.Home!.Signal.MeanDb >= AmpleDb;

    private int MostRevisits => _situation.Active == null ? _passes[(int)_band] : HasTime ? 1 : 0;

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

        bool mayScan = MayScan();
        if (mayScan && known.NowMs - _turnAtMs >= TurnMs)
        {
            EndTurn();
        }

        Candidate? next = _situation.Goal == Goal.FullerSource ? FullerOrHome()
            : ranking.Best(source, mayScan ? _band : Bearer.None);

        // Retries and the scan take turns, so that neither starves the other.
        bool goesFirst = next != null
            && (hasScanned || ranking.IsUntried(next) || next == _situation.Home || next.Refusal is Refusal.WrongIdentity);
        if (goesFirst || !mayScan || !StepScan())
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
            HasPassed = false;
            System.Array.Clear(_passes, 0, _passes.Length);
            _scan.BeginPass();
            BeginTurn();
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

    private bool StepScan()
    {
        // Only a revisit that met the stranger again has cost time.
        _revisits += _revisited is { Refusal: not Refusal.NoSignal } && _revisited.SkipUntilMs > known.NowMs ? 1 : 0;
        for (int passes = 0; _band != Bearer.None && passes < 2;)
        {
            if (!_scan.Next(_band))
            {
                passes++;
                EndPass();
            }
            else if (IsWorthAVisit(_scan.Channel))
            {
                _revisited = known.Channels.Find(_scan.Channel);
                return true;
            }
        }

        return false;
    }

    private void EndPass()
    {
        known.Bands.NotePass(_band, known.NowMs);
        _passes[(int)_band]++;
        _hasDwelt = false;
        _revisits = 0;
        _restEndMs = known.NowMs + RestMs;
        EndTurn();
    }

    private void EndTurn()
    {
        HasPassed |= _band == _bands.Home || !source.Tuner.Supports(_bands.Home);
        BeginTurn();
    }

    private void BeginTurn()
    {
        _band = _bands.Best(source.Tuner, _searchAtMs);
        _turnAtMs = known.NowMs;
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

    // The service is likelier on a channel that was free. So the first pass of an outage leaves out the digital strangers, and
    // each further pass looks at one more. An analogue station is no stranger: its signal reaches further than its HD signal.
    private bool IsSkipped(ChannelNote note) => note.Refusal != Refusal.None && !MayDwell(note)
        && (known.NowMs < note.SkipUntilMs
            || (note.Refusal != Refusal.NoSignal && _revisits >= MostRevisits));

    // When it can be afforded, a pass waits for one stranger, who may relay the content under its own SID, and now and then for
    // the stations that may be digital without their flag.
    private bool MayDwell(ChannelNote note) =>
        (note.Refusal == Refusal.NoTables
            ? !_hasDwelt && known.NowMs - note.RefusedAtMs >= RetryOtherMs
            : note.Refusal == Refusal.NoSignal && known.NowMs - note.RefusedAtMs >= AnalogueMemoryMs)
        && (_situation.Active == null ? HasPassed && _situation.OutageMs >= DwellAfterMs : HasTime);

    private void ChooseDwell()
    {
        ChannelNote? note = known.Channels.Find(Channel);
        if (note != null && MayDwell(note))
        {
            _hasDwelt |= note.Refusal == Refusal.NoTables;
            DwellMs = Thresholds.DwellMs + ((int)known.NowMs & (DwellSpreadMs - 1));
        }
    }
}
