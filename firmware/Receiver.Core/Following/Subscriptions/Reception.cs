using Receiver.Core.Sni;
using Receiver.Core.Tuning;

namespace Receiver.Core.Following;

/// <summary>How far a subscription has come on one tuner.</summary>
internal enum SourceState
{
    /// <summary>It does not listen there.</summary>
    Free,

    /// <summary>It listens for a known SID.</summary>
    Trying,

    /// <summary>It hears such a service, and holds its components until a GST1 says what they are.</summary>
    Confirming,

    /// <summary>It receives the wanted content, and delivers it or stands by.</summary>
    Confirmed,

    /// <summary>The stream has broken off, and the tuner waits on the channel.</summary>
    Interrupted,
}

/// <summary>What one subscription gets from one tuner.</summary>
internal sealed class Reception(Subscription? subscription, Visit visit, HeldShare held)
{
    private long _dataAtMs;
    private long _lostDataAtMs;
    private long _fadedAtMs;
    private long _heldSinceMs;

    /// <summary>Only for naming it in decisions.</summary>
    public Subscription? Subscription => subscription;

    public Visit Visit => visit;

    public Tuner Tuner => visit.Tuner;

    public HeldShare Held => held;

    /// <summary>Whether this subscription says where the tuner goes. Otherwise it only takes what is there.</summary>
    public bool Steers { get; set; }

    /// <summary>Whether the tuner stays here anyway, for the host or for a service that comes first.</summary>
    public bool IsTunedAnyway { get; set; }

    /// <summary>Whether it is the subscription's <see cref="Situation.Active"/> one.</summary>
    public bool Delivers { get; set; }

    public SourceState State { get; private set; }

    /// <summary>When it entered that state.</summary>
    public long SinceMs { get; private set; }

    /// <summary>Null until a known SID is heard, unless the tuner was sent to a candidate.</summary>
    public Candidate? Candidate { get; private set; }

    /// <summary>The service that it hears, or else expects.</summary>
    public int Sid { get; private set; } = StreamListener.NoSid;

    /// <summary>That service's tables, once they have confirmed it since the stream opened.</summary>
    public Service? Service { get; private set; }

    public int Worth { get; private set; }

    /// <summary>Why a component counts less than it could, if one does.</summary>
    public Refusal Shortfall { get; private set; }

    /// <summary>What the tables of the expected service have decided against it.</summary>
    public Refusal Verdict { get; private set; }

    /// <summary>When a frame of the service was last seen to be cut or damaged.</summary>
    public long LostFrameAtMs { get; private set; }

    /// <summary>Since when the service has sent no application component, leaving out what a weak signal explains.</summary>
    public long SilentSinceMs => Numbers.Later(Numbers.Later(_dataAtMs, _fadedAtMs), visit.OpenedAtMs);

    public bool HasService => State >= SourceState.Confirming;

    /// <summary>Whether a frame of the service is partly received.</summary>
    public bool IsFrameArriving => visit.IsFrameArriving && visit.PendingSid == Sid;

    /// <summary>The span of data that waits for a GST1, and would be lost by leaving.</summary>
    public int HeldMs => _heldSinceMs == 0 ? 0 : Numbers.Min(Numbers.Span(_heldSinceMs, _dataAtMs), Figures.LongestTablesMs);

    public bool IsOverdue =>
        Candidate != null && Candidate.Rhythm.PauseMs > 0 && NowMs - _dataAtMs > Candidate.Rhythm.PauseMs + Figures.OverdueMs;

    /// <summary>Whether the signal costs data now.</summary>
    public bool IsLosingData => !visit.IsLocked
        || (Tuner.MarginDb < Figures.CleanDb && (_lostDataAtMs >= _dataAtMs || IsOverdue))
        || (Candidate != null && Candidate.Rhythm.IsTooFragileFor(Tuner.MarginDb));

    public long NowMs => visit.NowMs;

    public bool DeliversService(int sid) => Delivers && Service != null && Sid == sid;

    /// <summary>Starts to listen afresh, for the candidate's service if there is one.</summary>
    public void Listen(Candidate? candidate)
    {
        Release();
        Enter(SourceState.Trying);
        Candidate = candidate;
        Sid = candidate == null ? StreamListener.NoSid : candidate.Sid;
    }

    /// <summary>Adds the tuner's present state to the candidate's history.</summary>
    public void Observe()
    {
        if (Candidate != null && !Candidate.Channel.Contradicts(Tuner.Identity) && (HasService || visit.IsLocked))
        {
            Candidate.Signal.Sample(NowMs, visit.IsLocked, Tuner.MarginDb, HasService && IsLosingData);
            Candidate.Throughput.Sample(NowMs, HasService && visit.OpenedAtMs != 0);
        }
    }

    public void NoteLostData(bool isOwnFrame)
    {
        // One frame may report several losses.
        if (isOwnFrame && HasService && LostFrameAtMs < visit.FrameAtMs)
        {
            LostFrameAtMs = NowMs;
            Candidate!.Throughput.NoteLostFrame();
        }

        _lostDataAtMs = NowMs;
        if (Tuner.MarginDb < Figures.CleanDb)
        {
            _fadedAtMs = NowMs;
        }
    }

    /// <summary>
    /// An intact application component. <paramref name="endsSilence"/>: the last one came before a fruitless search.
    /// </summary>
    public void NoteData(int length, bool endsSilence)
    {
        Candidate!.Rhythm.NoteData(NowMs, length, Numbers.Later(_lostDataAtMs, visit.OpenedAtMs), endsSilence);
        Candidate.Throughput.NoteData(length);
        _dataAtMs = NowMs;
        if (State == SourceState.Confirming && _heldSinceMs == 0)
        {
            _heldSinceMs = NowMs;
        }
    }

    /// <summary>The expected service has shown that it is not what is wanted.</summary>
    public void Refuse(Refusal refusal)
    {
        Verdict = refusal;
        Service = null;
        Enter(SourceState.Trying);
    }

    public void Hear(Candidate candidate, int sid)
    {
        if (!HasService || candidate != Candidate)
        {
            candidate.Signal.BeginVisit(NowMs);
            candidate.Throughput.Sample(NowMs, false);
        }

        held.BelongTo(sid);
        Candidate = candidate;
        Sid = sid;
        _dataAtMs = NowMs;
        Enter(SourceState.Confirming);
    }

    public void Confirm(Service service)
    {
        Service = service;
        service.IsPinned = true;
        _heldSinceMs = 0;
        Enter(SourceState.Confirmed);
    }

    public void NoteWorth(int worth, Refusal shortfall)
    {
        Worth = worth;
        Shortfall = shortfall;
    }

    /// <summary>A GST1 may have gone by unheard.</summary>
    public void Doubt()
    {
        if (State == SourceState.Confirmed)
        {
            Enter(SourceState.Confirming);
        }
    }

    public void Interrupt()
    {
        Service = null;
        _lostDataAtMs = NowMs;
        if (HasService)
        {
            Enter(SourceState.Interrupted);
        }
    }

    public void Release()
    {
        if (Service != null)
        {
            Service.IsPinned = false;
        }

        Candidate = null;
        Service = null;
        Sid = StreamListener.NoSid;
        Verdict = Refusal.None;
        _heldSinceMs = 0;
        Enter(SourceState.Free);
    }

    private void Enter(SourceState state)
    {
        if (state != State)
        {
            State = state;
            SinceMs = NowMs;
        }
    }
}
