using Receiver.Core.Tuning;

namespace Receiver.Core.Following;

/// <summary>Watches one try of a channel and says when to give it up, as early as the bearer allows.</summary>
internal sealed class Attempt(Tuner tuner, Channel channel)
{
    private const int SettleMs = 200;
    private const int LongestSearchMs = 15000;

    // The largest frame takes 33 s at 16 kbit/s, and the try may have just missed its start.
    private const int LongestWaitForTablesMs = 40000;

    private int _sid;
    private int _patience;
    private long _lockedAtMs;
    private long _openedAtMs;
    private long _heardAtMs;
    private bool _expectsSid;
    private int _otherSid;
    private int _otherRounds;
    private Reason _otherRefusal;
    private Reason _refusal;
    private Reason _earlierRefusal;

    public long StartedAtMs { get; private set; }

    /// <summary>Until when a missing signal is waited for.</summary>
    public long HoldUntilMs { get; set; }

    public int LeastMarginDb { get; set; }

    public int LeastWorth { get; set; }

    /// <summary>How long an open stream may stay empty.</summary>
    public int QuietMs { get; set; }

    /// <summary>Whether the tuner was moved past the channel's first stream.</summary>
    public bool ChangedStream { get; private set; }

    public void Begin(long nowMs, int sid, int patience)
    {
        StartedAtMs = nowMs;
        HoldUntilMs = 0;
        LeastMarginDb = 0;
        LeastWorth = 0;
        ChangedStream = false;
        _sid = sid;
        _patience = patience;
        _lockedAtMs = 0;
        _earlierRefusal = Reason.None;
        ForgetStream();
    }

    public void NoteData(long nowMs) => _heardAtMs = nowMs;

    /// <summary>A frame or a directory entry of this service was seen.</summary>
    public void NoteService(int sid) => _expectsSid |= sid == _sid;

    /// <summary>A service has shown that it is not what is wanted. Others in the same stream still may be.</summary>
    public void NoteRefusal(int sid, Reason reason)
    {
        if (sid == _sid)
        {
            _refusal = reason;
            return;
        }

        _otherSid = _otherRounds == 0 ? sid : _otherSid;
        _otherRounds += sid == _otherSid ? 1 : 0;
        _otherRefusal = reason == Reason.WrongContent ? Reason.ServiceAbsent : reason;
    }

    /// <summary>Why the try has failed, or <see cref="Reason.None"/> while it may yet succeed.</summary>
    public Reason Check(long nowMs)
    {
        switch (tuner.State)
        {
            case TunerState.Faulted or TunerState.Idle:
                return Reason.TunerFault;
            case TunerState.Tuning or TunerState.NoSignal:
                _lockedAtMs = 0;
                ForgetStream();
                return tuner.State == TunerState.NoSignal && nowMs >= HoldUntilMs ? Reason.NoSignal : Reason.None;
        }

        _lockedAtMs = _lockedAtMs == 0 ? nowMs : _lockedAtMs;
        if (channel.Contradicts(tuner.Identity))
        {
            return Reason.WrongIdentity;
        }

        if (tuner.MarginDb < LeastMarginDb && nowMs - _lockedAtMs >= SettleMs)
        {
            return Reason.NoStronger;
        }

        if (tuner.State == TunerState.Receiving)
        {
            return CheckStream(nowMs);
        }

        ForgetStream();
        bool searching = tuner.State == TunerState.Locked && nowMs - _lockedAtMs < LongestSearchMs;
        return searching ? Reason.None : _earlierRefusal == Reason.None ? Reason.NoTpeg : _earlierRefusal;
    }

    private Reason CheckStream(long nowMs)
    {
        _openedAtMs = _openedAtMs == 0 ? nowMs : _openedAtMs;
        bool timedOut = nowMs - Numbers.Later(_openedAtMs, _heardAtMs) > QuietMs << _patience
            || nowMs - _openedAtMs > LongestWaitForTablesMs << _patience;

        // A stream has shown all its services when one of them has come round again, and at least a second has passed.
        bool onlyOthers = !_expectsSid && _otherRounds >= 2 << _patience && nowMs - _openedAtMs >= Source.OverdueMs << _patience;
        Reason reason = _refusal != Reason.None ? _refusal : onlyOthers ? _otherRefusal : timedOut ? Reason.NoTables : Reason.None;
        if (reason == Reason.None || !tuner.NextStream())
        {
            return reason;
        }

        ChangedStream = true;
        _earlierRefusal = reason;
        _lockedAtMs = nowMs;
        ForgetStream();
        return Reason.None;
    }

    private void ForgetStream()
    {
        _openedAtMs = 0;
        _expectsSid = false;
        _otherRounds = 0;
        _refusal = Reason.None;
    }
}
