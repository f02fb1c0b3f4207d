using Receiver.Core.Framing;
using Receiver.Core.Sni;
using Receiver.Core.Tuning;

namespace Receiver.Core.Following;

internal enum SourcePhase
{
    Free,
    Trying,
    Confirmed,
}

/// <summary>One tuner with its decoder, and how far the follower has come with it.</summary>
internal sealed class Source : TunerListener
{
    /// <summary>The margin from which reception is clean.</summary>
    public const int CleanDb = 3;

    /// <summary>The margin from which a source is not expected to fail soon.</summary>
    public const int SafeDb = 6;

    /// <summary>A frame of a service that sends once a second is overdue after this long.</summary>
    public const int OverdueMs = 1200;

    private const int ShortestPauseMs = 300;
    private const int PausesToJudgeBy = 3;
    private const int ShortestSilenceMs = 4000;
    private const int UnknownSilenceMs = 40000;
    private const int LongestPauseMs = 120000;

    private readonly SourceOwner _owner;
    private readonly Surroundings _surroundings;
    private int _streamEnds;
    private long _fairAtMs;

    public Source(
        int index, Tuner tuner, Limits limits, Unpacker unpacker, StreamCounters counters, SourceOwner owner, Surroundings surroundings)
    {
        Index = index;
        Tuner = tuner;
        Channel = new Channel(limits.UrlBytes);
        Attempt = new Attempt(tuner, Channel);
        Decoder = new StreamDecoder(new SourceListener(this, owner), limits, unpacker, counters);
        _owner = owner;
        _surroundings = surroundings;
        tuner.Attach(this);
    }

    public int Index { get; }

    public Tuner Tuner { get; }

    public StreamDecoder Decoder { get; }

    public Attempt Attempt { get; }

    public Channel Channel { get; }

    public SourcePhase Phase { get; private set; }

    /// <summary>Null during a scan.</summary>
    public Candidate? Candidate { get; private set; }

    /// <summary>The confirmed service.</summary>
    public Service? Service { get; private set; }

    public int Sid => Service != null ? Service.Sid : Candidate != null ? Candidate.Sid : StreamListener.NoSid;

    public int Worth { get; set; }

    public Reason Shortfall { get; set; }

    public long AppraisedAtMs { get; set; }

    public long ConfirmedAtMs { get; private set; }

    /// <summary>When bytes of the confirmed service last arrived.</summary>
    public long HeardAtMs { get; private set; }

    /// <summary>When one of its components last passed its CRCs.</summary>
    public long DeliveredAtMs { get; set; }

    /// <summary>When the margin was last safe. A loss soon after is a tunnel or a bridge, not the edge of the coverage.</summary>
    public long SafeAtMs { get; private set; }

    /// <summary>Whether the tuner has been given work since it last ran.</summary>
    public bool NeedsPoll { get; private set; }

    public bool IsLocked => Tuner.State is TunerState.Locked or TunerState.NoService or TunerState.Receiving;

    public bool IsInternet => Channel.Bearer == Bearer.Url;

    private long NowMs => _surroundings.NowMs;

    public bool IsWeak => (Tuner.MarginDb < CleanDb - 1 && NowMs - _fairAtMs >= 200)
        || (Tuner.MarginDb < CleanDb && NowMs - DeliveredAtMs > OverdueMs);

    public long Poll()
    {
        NeedsPoll = false;
        long nextMs = Tuner.Poll(NowMs);
        FinishEndedStream();
        if (IsLocked && Phase != SourcePhase.Free)
        {
            SafeAtMs = Tuner.MarginDb >= SafeDb ? NowMs : SafeAtMs;
            _fairAtMs = Tuner.MarginDb >= CleanDb - 1 ? NowMs : _fairAtMs;
            if (Candidate != null && !Channel.Contradicts(Tuner.Identity))
            {
                Candidate.SeenAtMs = NowMs;
                Candidate.MarginDb = Tuner.MarginDb;
            }
        }

        return nextMs;
    }

    /// <summary>Starts a try. A tuner that is already listening there is left alone, which keeps its lock.</summary>
    public void Try(Channel channel, Candidate? candidate, int patience)
    {
        bool listening = Tuner.State is TunerState.Tuning or TunerState.NoSignal or TunerState.Locked or TunerState.Receiving;
        bool stays = listening && !Attempt.ChangedStream && Channel.IsSamePlace(channel) && !Channel.Contradicts(channel.Identity);
        Release();
        Channel.CopyFrom(channel);
        Candidate = candidate;
        Phase = SourcePhase.Trying;
        Attempt.Begin(NowMs, Sid, patience);
        if (!stays)
        {
            Tuner.Tune(Channel);
            Decoder.Reset();
            NeedsPoll = true;
        }
    }

    public Reason CheckAttempt()
    {
        TunerState before = Tuner.State;
        Reason reason = Attempt.Check(NowMs);
        NeedsPoll |= Tuner.State != before;
        return reason;
    }

    public void Confirm(Candidate candidate, Service service)
    {
        Phase = SourcePhase.Confirmed;
        Candidate = candidate;
        Service = service;
        Decoder.Services.Pinned = service;
        ConfirmedAtMs = NowMs;
        HeardAtMs = NowMs;
        DeliveredAtMs = NowMs;
        _fairAtMs = NowMs;
    }

    public void Release()
    {
        Phase = SourcePhase.Free;
        Candidate = null;
        Service = null;
        Decoder.Services.Pinned = null;
    }

    public void Stop()
    {
        Release();
        NeedsPoll |= Tuner.State != TunerState.Idle && Tuner.State != TunerState.Faulted;
        Tuner.Stop();
    }

    /// <summary>Why a confirmed source no longer delivers, or <see cref="Reason.None"/>.</summary>
    public Reason CheckHealth()
    {
        if (Tuner.State == TunerState.Faulted)
        {
            return Reason.TunerFault;
        }

        if (Service == null || Candidate == null || Service.Sid == StreamListener.NoSid)
        {
            return IsLocked ? Reason.StreamMoved : Reason.SignalLost;
        }

        int silenceMs = Numbers.Max(
            Candidate.Pauses < PausesToJudgeBy ? UnknownSilenceMs : ShortestSilenceMs, 3 * Candidate.LongestPauseMs);
        return Channel.Contradicts(Tuner.Identity) ? Reason.WrongIdentity
            : NowMs - HeardAtMs > silenceMs ? Reason.ServiceSilent
            : Reason.None;
    }

    /// <summary>Bytes of this service have arrived.</summary>
    public void Hear(int sid)
    {
        if (Service == null || Candidate == null || Service.Sid != sid)
        {
            return;
        }

        // A pause in which the signal was poor says nothing about the service's rhythm.
        if (NowMs - HeardAtMs >= ShortestPauseMs && Tuner.MarginDb >= CleanDb)
        {
            NotePause(Candidate, NowMs - HeardAtMs);
        }

        HeardAtMs = NowMs;
    }

    public static void NotePause(Candidate candidate, long pauseMs)
    {
        candidate.LongestPauseMs = Numbers.Max(candidate.LongestPauseMs, (int)Numbers.Earlier(pauseMs, LongestPauseMs));
        candidate.Pauses = Numbers.Min(candidate.Pauses + 1, PausesToJudgeBy);
    }

    public override void OnData(byte[] data, int offset, int count, bool isPacket)
    {
        FinishEndedStream();
        _owner.OnBytes(this, data, offset, count);
        Attempt.NoteData(NowMs);
        if (isPacket)
        {
            Decoder.WritePacket(data, offset, count);
        }
        else
        {
            Decoder.Write(data, offset, count);
        }

        Hear(Decoder.PendingSid);
    }

    public override void OnGap() => Decoder.Flush();

    public override void OnTime(uint utcSeconds)
    {
        if (utcSeconds != 0 && !_surroundings.HasOwnTime && (Phase == SourcePhase.Confirmed || _surroundings.UtcSeconds == 0))
        {
            _surroundings.SetTime(utcSeconds);
        }
    }

    public override void OnAlternative(int frequencyKHz) => _owner.OnAlternative(this, frequencyKHz);

    public override void OnFault(string cause) => _owner.OnFault(this, cause);

    /// <summary>After a break the frequency may carry someone else, so the tables go and the content is confirmed anew.</summary>
    private void FinishEndedStream()
    {
        if (_streamEnds != Tuner.StreamEnds)
        {
            _streamEnds = Tuner.StreamEnds;
            if (Phase == SourcePhase.Confirmed)
            {
                Decoder.Flush();
            }

            Decoder.Reset();
            Service = null;
        }
    }
}
