using Receiver.Core.Sni;
using Receiver.Core.Tuning;
using static Receiver.Core.Following.Thresholds;

namespace Receiver.Core.Following;

/// <summary>How far the follower has come with one tuner.</summary>
internal enum SourceState
{
    /// <summary>It has no work.</summary>
    Free,

    /// <summary>It tunes to a channel, and looks for a known SID there.</summary>
    Trying,

    /// <summary>It hears such a service, and holds its components until a GST1 says what they are.</summary>
    Confirming,

    /// <summary>It receives the wanted content, and delivers it or stands by.</summary>
    Confirmed,

    /// <summary>The stream has broken off, and the tuner waits on the channel.</summary>
    Interrupted,
}

/// <summary>One tuner's state, and what it has met on its present visit to a channel.</summary>
internal sealed class TunerStatus(int index, Tuner tuner, int urlBytes, Surroundings surroundings)
{
    private int _tuneCostMs;
    private int _judgedSid;
    private long _bytesAtMs;
    private long _dataAtMs;
    private int _pendingSid;
    private long _lostDataAtMs;
    private long _fadedAtMs;
    private long _heldSinceMs;

    public int Index => index;

    public Tuner Tuner => tuner;

    public Channel Channel { get; } = new(urlBytes);

    public SourceState State { get; private set; }

    /// <summary>When it entered that state.</summary>
    public long SinceMs { get; private set; }

    /// <summary>Null while it is free, and during a scan until a known SID is heard.</summary>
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

    /// <summary>Why an earlier stream of this channel was left.</summary>
    public Refusal EarlierRefusal { get; private set; }

    /// <summary>What stands against the other services in the stream; none if there are none.</summary>
    public Refusal StrangerRefusal { get; private set; }

    /// <summary>One of them whose GST1 has not come.</summary>
    public int UnjudgedSid { get; private set; }

    /// <summary>How long this visit waits for such a GST1.</summary>
    public int DwellMs { get; private set; }

    public long TunedAtMs { get; private set; }

    /// <summary>0 while there is no lock; likewise <see cref="OpenedAtMs"/> without a stream.</summary>
    public long LockedAtMs { get; private set; }

    public long OpenedAtMs { get; private set; }

    /// <summary>When this visit last had a safe signal; 0 if it never had.</summary>
    public long SafeAtMs { get; private set; }

    /// <summary>When the stream last had anything but padding, or else opened.</summary>
    public long BytesAtMs => Numbers.Later(_bytesAtMs, OpenedAtMs);

    /// <summary>Since when the service has sent no application component, leaving out what a weak signal explains.</summary>
    public long SilentSinceMs => Numbers.Later(Numbers.Later(_dataAtMs, _fadedAtMs), OpenedAtMs);

    /// <summary>When the last frame began.</summary>
    public long FrameAtMs { get; private set; }

    public bool IsFree => State == SourceState.Free && tuner.State != TunerState.Faulted;

    public bool HasService => State >= SourceState.Confirming;

    public bool IsLocked => tuner.State is TunerState.Locked or TunerState.NoService or TunerState.Receiving;

    public bool IsInternet => Channel.Bearer == Bearer.Url;

    /// <summary>Whether a frame is partly received, of the service that it hears or while it waits for strangers.</summary>
    public bool IsFrameArriving => _pendingSid != StreamListener.NoSid && (HasService ? _pendingSid == Sid : DwellMs > 0)
        && NowMs - BytesAtMs < LongestGroupMs;

    /// <summary>The span of data that waits for a GST1, and would be lost by leaving.</summary>
    public int HeldMs => _heldSinceMs == 0 ? 0 : (int)Numbers.Earlier(_dataAtMs - _heldSinceMs, LongestTablesMs);

    public bool IsOverdue => Candidate != null && Candidate.Rhythm.PauseMs > 0
        && NowMs - _dataAtMs > Candidate.Rhythm.PauseMs + OverdueMs;

    /// <summary>Whether the signal costs data now.</summary>
    public bool IsLosingData => !IsLocked || (tuner.MarginDb < CleanDb
        && (_lostDataAtMs >= _dataAtMs || IsOverdue
            || (tuner.MarginDb < PoorDb && Candidate != null && Candidate.Rhythm.IsFragile)));

    /// <summary>What the visit has cost so far, without the change of bearer that it may have begun with.</summary>
    public int VisitMs =>
        Numbers.Max(0, (int)Numbers.Earlier(NowMs - TunedAtMs, LongestTablesMs) - _tuneCostMs + tuner.TuneCostMs(Channel.Bearer));

    private long NowMs => surroundings.NowMs;

    public void BeginTry(Channel channel, Candidate? candidate, int dwellMs)
    {
        Release();
        Enter(SourceState.Trying);
        Channel.CopyFrom(channel);

        // DARC would wait a minute on every station that sends other data.
        Channel.IsExpected = candidate != null || (dwellMs > 0 && channel.Bearer != Bearer.Darc);
        Candidate = candidate;
        Sid = candidate == null ? StreamListener.NoSid : candidate.Sid;
        DwellMs = dwellMs;
        TunedAtMs = NowMs;
        SafeAtMs = 0;
        _tuneCostMs = tuner.TuneCostMs(channel.Bearer);
        BeginStream(Refusal.None);
    }

    /// <summary>The tuner goes on to the channel's next stream.</summary>
    public void BeginStream(Refusal earlier)
    {
        EarlierRefusal = earlier;
        Verdict = Refusal.None;
        StrangerRefusal = Refusal.None;
        UnjudgedSid = StreamListener.NoSid;
        _judgedSid = StreamListener.NoSid;
        _pendingSid = StreamListener.NoSid;
        LockedAtMs = 0;
        OpenedAtMs = 0;
    }

    /// <summary>Takes in the tuner's state and signal.</summary>
    public void Observe()
    {
        LockedAtMs = IsLocked ? OrNow(LockedAtMs) : 0;
        OpenedAtMs = tuner.State == TunerState.Receiving ? OrNow(OpenedAtMs) : 0;
        if (IsLocked && tuner.MarginDb >= SafeDb)
        {
            SafeAtMs = NowMs;
        }

        if (Candidate != null && !Candidate.Channel.Contradicts(tuner.Identity) && (HasService || IsLocked))
        {
            Candidate.Signal.Sample(NowMs, IsLocked, tuner.MarginDb, HasService && IsLosingData);
        }
    }

    public void NoteBytes() => _bytesAtMs = NowMs;

    public void NoteFrame() => FrameAtMs = NowMs;

    public void NotePending(int sid) => _pendingSid = sid;

    public void NoteLostData()
    {
        _lostDataAtMs = NowMs;
        if (tuner.MarginDb < CleanDb)
        {
            _fadedAtMs = NowMs;
        }
    }

    /// <summary>
    /// An intact application component. <paramref name="endsSilence"/>: the last one came before a fruitless search.
    /// </summary>
    public void NoteData(int length, bool endsSilence)
    {
        Candidate!.Rhythm.NoteData(NowMs, length, Numbers.Later(_lostDataAtMs, OpenedAtMs), endsSilence);
        _dataAtMs = NowMs;
        if (State == SourceState.Confirming && _heldSinceMs == 0)
        {
            _heldSinceMs = NowMs;
        }
    }

    /// <summary>A frame of a service that is not known to carry the content.</summary>
    public void NoteStranger(int sid, bool isDescribed)
    {
        if (StrangerRefusal == Refusal.None)
        {
            StrangerRefusal = Refusal.ServiceAbsent;
        }

        if (!isDescribed && sid != _judgedSid)
        {
            UnjudgedSid = sid;
        }
    }

    /// <summary>
    /// A service has shown that it is not what is wanted. Unless it is the expected one, others in the stream may be.
    /// </summary>
    public void Refuse(int sid, Refusal refusal)
    {
        if (sid == Sid)
        {
            Verdict = refusal;
            Service = null;
            Enter(SourceState.Trying);
            return;
        }

        _judgedSid = sid;
        StrangerRefusal = refusal == Refusal.WrongContent ? Refusal.ServiceAbsent : refusal;
        if (UnjudgedSid == sid)
        {
            UnjudgedSid = StreamListener.NoSid;
        }
    }

    /// <summary>Takes the tuner's word for who sends here.</summary>
    public void LearnIdentity()
    {
        Channel.Identity = Channel.Contradicts(tuner.Identity) ? tuner.Identity : Channel.Identity | tuner.Identity;
        Channel.Stream = tuner.Stream;
    }

    public void Hear(Candidate candidate, int sid)
    {
        if (!HasService || candidate != Candidate)
        {
            candidate.Signal.BeginVisit(NowMs);
        }

        Candidate = candidate;
        Sid = sid;
        _dataAtMs = NowMs;
        Enter(SourceState.Confirming);
    }

    public void Confirm(Service service)
    {
        Service = service;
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
        OpenedAtMs = 0;
        _pendingSid = StreamListener.NoSid;
        _lostDataAtMs = NowMs;
        if (HasService)
        {
            Enter(SourceState.Interrupted);
        }
    }

    public void Release()
    {
        Candidate = null;
        Service = null;
        Sid = StreamListener.NoSid;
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

    private long OrNow(long atMs) => atMs == 0 ? NowMs : atMs;
}
