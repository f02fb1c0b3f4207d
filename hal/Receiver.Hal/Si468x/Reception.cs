using Receiver.Core.Tuning;

namespace Receiver.Hal.Si468x;

/// <summary>What all images have in common: tune, wait for its end, watch the signal, and empty the data queue.</summary>
internal abstract class Reception : Activity
{
    protected const int RetryMs = 20;

    private const int SignalEveryMs = 100;
    private const int LongestTuneMs = 3500;
    private const int MostRefusals = 5;

    // Not every firmware is known to keep searching after a tune that found nothing.
    private const int RetuneAfterMs = 10000;

    private readonly Si468xOptions _options;
    private readonly DataBlock _block;
    private Step _step;
    private bool _superseded;
    private bool _dataWaits;
    private bool _wasInterrupted;
    private int _refusals;
    private long _resumeAtMs;
    private long _tunedAtMs;
    private long _signalAtMs;
    private long _statusAtMs;

    protected Reception(CommandPort port, Si468xOptions options, Si468xTuner tuner)
        : base(port)
    {
        _options = options;
        _block = new DataBlock(port.Reply);
        Tuner = tuner;
    }

    private enum Step
    {
        Idle,
        Tune,
        AwaitTune,
        Tuned,
    }

    protected Si468xTuner Tuner { get; }

    protected Channel Channel { get; } = new();

    protected bool IsLocked => Tuner.State is TunerState.Locked or TunerState.NoService or TunerState.Receiving;

    /// <summary>Whether the tune has just ended, so that the next signal reading must acknowledge that.</summary>
    protected bool MustAcknowledge { get; private set; }

    /// <summary>Null only stops. The reply to a command that is under way belongs to the old channel and is dropped.</summary>
    public void Tune(Channel? channel)
    {
        _superseded = Port.IsBusy;
        _step = channel == null ? Step.Idle : Step.Tune;
        _refusals = 0;
        _wasInterrupted = false;
        _resumeAtMs = 0;
        if (channel != null)
        {
            Channel.CopyFrom(channel);
        }

        OnRetune();
    }

    /// <summary>The chip has been booted, so nothing runs on it.</summary>
    public virtual void Forget()
    {
        Fault = null;
        _dataWaits = false;
        Tune(null);
    }

    public abstract bool NextStream();

    public sealed override long Act(long nowMs)
    {
        if (nowMs < _resumeAtMs)
        {
            return _resumeAtMs;
        }

        if (StopStreams(nowMs))
        {
            return nowMs;
        }

        if (_step == Step.Idle)
        {
            return Core.Tuning.Tuner.Never;
        }

        if (_step == Step.Tune)
        {
            SendTune(nowMs);
            return nowMs;
        }

        // A steady flow of data holds INTB low and brings no new edge, so the pin only ever adds to polling.
        bool interrupted = _options.Interrupt != null && _options.Interrupt.TakeEdge();
        if (interrupted)
        {
            _statusAtMs = nowMs;
            _wasInterrupted = true;
        }

        long nextMs = _step == Step.Tuned ? Watch(nowMs) : Core.Tuning.Tuner.Never;
        if (!Port.IsBusy && nowMs >= _statusAtMs)
        {
            Port.Begin(Opcode.ReadStatus).Send(nowMs);
        }

        return Numbers.Earlier(nextMs, _statusAtMs);
    }

    public sealed override void OnReply(long nowMs)
    {
        bool refused = Reply.IsError && Port.Opcode != Opcode.ReadStatus;
        int pollMs = _step == Step.Tuned ? RetryMs : RetryMs / 2;
        _statusAtMs = nowMs + (_options.Interrupt != null ? SignalEveryMs + RetryMs : pollMs);
        _dataWaits = Reply.HasData;
        if (Port.Opcode == Opcode.StartService || Port.Opcode == Opcode.StopService)
        {
            OnStreamCommand(refused, _superseded, nowMs);
            _superseded = false;
        }
        else if (_superseded)
        {
            _superseded = false;
        }
        else if (Port.Opcode == Opcode.GetServiceData)
        {
            TakeBlock(refused, nowMs);
        }
        else if (_step == Step.AwaitTune)
        {
            AwaitTune(nowMs);
        }
        else if (Port.Opcode != Opcode.ReadStatus)
        {
            OnAnswer(refused, nowMs);
        }
    }

    protected abstract void OnRetune();

    /// <summary>Sends STOP for a stream that runs but is no longer wanted; false if there is none.</summary>
    protected abstract bool StopStreams(long nowMs);

    /// <summary>
    /// Sends the next command of the tune. Its reply calls <see cref="BeginAwaitingTune"/> once the tune is accepted.
    /// </summary>
    protected abstract void SendTune(long nowMs);

    protected abstract void AskSignal(long nowMs);

    /// <summary>While locked: sends what is due to find and keep the stream, or returns when something will be.</summary>
    protected abstract long Search(long nowMs);

    protected abstract void OnAnswer(bool refused, long nowMs);

    protected abstract void OnStreamCommand(bool refused, bool superseded, long nowMs);

    protected abstract void OnBlock(DataBlock block);

    protected void BeginAwaitingTune(long nowMs)
    {
        _step = Step.AwaitTune;
        _tunedAtMs = nowMs;
        _statusAtMs = nowMs + RetryMs;
    }

    /// <summary>For a channel that the chip cannot tune to at all.</summary>
    protected void GiveUpChannel()
    {
        _step = Step.Idle;
        Tuner.Become(TunerState.NoSignal);
    }

    protected void NoteSignalRead(long nowMs)
    {
        MustAcknowledge = false;
        _signalAtMs = nowMs + SignalEveryMs;
        if (Tuner.State != TunerState.NoSignal)
        {
            _tunedAtMs = nowMs;
        }
        else if (nowMs - _tunedAtMs > RetuneAfterMs)
        {
            _step = Step.Tune;
            OnRetune();
        }
    }

    /// <summary>For a command that has to succeed: one refusal can be left over from before, several are a fault.</summary>
    protected bool Accepted(bool refused, long nowMs)
    {
        _refusals = refused ? _refusals + 1 : 0;
        _resumeAtMs = refused ? nowMs + RetryMs : 0;
        if (refused)
        {
            Tuner.Readings.Note(Oddity.RefusedCommand);
        }

        if (_refusals > MostRefusals)
        {
            Fault = Faults.Refused;
        }

        return !refused;
    }

    // The signal comes first, so that a flood of data cannot hide a loss; then data, which also clears out another channel's.
    private long Watch(long nowMs)
    {
        if (nowMs >= _signalAtMs)
        {
            AskSignal(nowMs);
        }
        else if (_dataWaits)
        {
            Port.Begin(Opcode.GetServiceData).Add8(0x01).WithLengthAt(DataBlock.LengthAt).Send(nowMs, DataBlock.HeaderLength);
        }
        else if (IsLocked)
        {
            return Numbers.Earlier(Search(nowMs), _signalAtMs);
        }

        return _signalAtMs;
    }

    private void AwaitTune(long nowMs)
    {
        if (Reply.IsTuneComplete)
        {
            _step = Step.Tuned;
            _signalAtMs = nowMs;
            MustAcknowledge = true;
        }
        else if (nowMs - _tunedAtMs > LongestTuneMs)
        {
            Fault = Faults.TuneHangs;
        }
    }

    private void TakeBlock(bool refused, long nowMs)
    {
        // An error only says that the queue is empty.
        _dataWaits = !refused && _block.StillQueued > 0;
        _resumeAtMs = refused ? nowMs + 1 : 0;
        if (refused)
        {
            return;
        }

        // Blocks that are left from the channel before hold the line low, and prove nothing.
        if (_options.Interrupt != null && !_wasInterrupted && Tuner.State == TunerState.Receiving)
        {
            Tuner.Readings.Note(Oddity.NoInterrupt);
        }

        OnBlock(_block);
    }
}
