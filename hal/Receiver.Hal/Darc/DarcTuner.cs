using Receiver.Core.Tuning;
using Receiver.Hal.Buses;

namespace Receiver.Hal.Darc;

/// <summary>
/// The driver for a DARC front end: a TEF668x FM tuner whose multiplex output feeds an LC72717.
/// Every wait has a timeout; after a fault it reports the cause, resets both chips and tries again at growing intervals.
/// </summary>
public sealed class DarcTuner : Tuner
{
    private const int BootMs = 200;
    private const int StreamMs = 450;
    private const int ResetPulseMs = 2;
    private const int ShortestTuneMs = 40;
    private const int TuneRetryMs = 20 - Tef668x.AnswerMs;
    private const int LongestTuneMs = 500;
    private const int LongestSyncMs = 300;
    private const int LevelEveryMs = 100;
    private const int SilenceMs = 90;

    // Less than half a block, so that polling misses none even if the chip puts a repeat between two.
    private const int PollMs = 8;
    private const int OverdueMs = 30;
    private const int PollWithoutSyncMs = 25;

    private readonly DarcOptions _options;
    private readonly Tef668x _fm;
    private readonly CcbBus _ccb;
    private readonly Lc72717 _demodulator;
    private readonly StreamSearch _search;
    private readonly BlockDecoder _decoder;
    private readonly BackOff _backOff = new();
    private readonly Channel _channel = new();
    private Step _step;
    private long _dueAtMs;
    private long _giveUpAtMs;
    private long _levelAtMs;
    private long _blockAtMs;
    private bool _wasInterrupted;

    /// <summary>Takes the wiring. Nothing is sent before the first tune.</summary>
    /// <param name="fmTuner">The TEF668x, at address 0x64. Transfers are at most 25 bytes long.</param>
    /// <param name="demodulator">
    /// The LC72717's CL, DI and DO; the bus's own chip select stays unconnected. At most 26 bytes.
    /// </param>
    /// <param name="chipEnable">The LC72717's CE, which is active high.</param>
    /// <param name="options">The rest of the wiring.</param>
    public DarcTuner(I2cBus fmTuner, SpiBus demodulator, OutputPin chipEnable, DarcOptions options)
    {
        _options = options;
        _fm = new Tef668x(fmTuner, options, Readings);
        _ccb = new CcbBus(demodulator, chipEnable);
        _demodulator = new Lc72717(_ccb);
        _search = new StreamSearch(this, _channel);
        _decoder = new BlockDecoder(_search);
    }

    private enum Step
    {
        Off,
        Reset,
        EndReset,
        Boot,
        Rest,
        Resting,
        Tune,
        AwaitTune,
        Listen,
    }

    /// <inheritdoc/>
    public override string Name => "darc";

    internal long NowMs { get; private set; }

    internal BlockCounters Counters => _decoder.Counters;

    internal int Ecc
    {
        get => (int)(Identity >> 16);
        set => Identity = ((uint)value << 16) | (Identity & 0xFFFF);
    }

    private bool IsBooted => _step > Step.Boot;

    private bool IsLocked => State is TunerState.Locked or TunerState.NoService or TunerState.Receiving;

    private int LevelMarginDb => Numbers.Max((_fm.Level / 10) - _options.ThresholdDb, 0);

    /// <inheritdoc/>
    public override bool Supports(Bearer bearer) => bearer == Bearer.Darc;

    /// <inheritdoc/>
    public override int TuneCostMs(Bearer bearer) => StreamMs + (IsBooted ? 0 : BootMs);

    /// <inheritdoc/>
    public override void Tune(Channel channel)
    {
        if (State == TunerState.Faulted)
        {
            return;
        }

        if (!Supports(channel.Bearer) || channel.FrequencyKHz < Tef668x.LowestKHz || channel.FrequencyKHz > Tef668x.HighestKHz)
        {
            Stop();
            Enter(TunerState.NoSignal);
            return;
        }

        _channel.CopyFrom(channel);
        _search.Retune();
        Enter(TunerState.Tuning);
        if (IsBooted || _step == Step.Off)
        {
            GoTo(IsBooted ? Step.Tune : Step.Reset, 0);
        }
    }

    /// <inheritdoc/>
    public override bool NextStream() => State == TunerState.Receiving && _search.NextStream();

    /// <inheritdoc/>
    public override void Stop()
    {
        if (State != TunerState.Faulted)
        {
            Enter(TunerState.Idle);
        }

        if (_step > Step.Resting)
        {
            GoTo(Step.Rest, 0);
        }
    }

    /// <inheritdoc/>
    public override long Poll(long nowMs)
    {
        NowMs = nowMs;
        if (_step == Step.Listen)
        {
            Listen();
        }
        else if (nowMs >= _dueAtMs)
        {
            TakeStep();
        }

        string? fault = _fm.Fault ?? _demodulator.Fault;
        if (fault != null)
        {
            Fail(fault);
        }

        return _step == Step.Listen ? Numbers.Earlier(_dueAtMs, _levelAtMs) : _dueAtMs;
    }

    /// <inheritdoc/>
    public override void Restart()
    {
        _fm.Restart();
        _demodulator.Restart();
        GoTo(Step.Off, Never);
        Enter(TunerState.Idle);
    }

    internal void Become(TunerState state) => Enter(state);

    internal void Search()
    {
        Enter(TunerState.Locked);
        MarginDb = LevelMarginDb;
        Identity &= 0xFF0000;
        Stream = 0;
    }

    internal void Open(int address, uint serviceId)
    {
        Enter(TunerState.Receiving);
        Identity |= serviceId;
        Stream = (uint)address;
    }

    internal void Pass(byte[] data, int offset, int count) => Deliver(data, offset, count, false);

    internal void PassOverLimit(string limit) => ReportOverLimit(limit);

    internal void PassGap() => ReportGap();

    internal void PassTime(uint utcSeconds) => ReportTime(utcSeconds);

    internal void PassAlternative(int frequencyKHz)
    {
        if (frequencyKHz != _channel.FrequencyKHz)
        {
            ReportAlternative(frequencyKHz);
        }
    }

    private void GoTo(Step step, long atMs)
    {
        _step = step;
        _dueAtMs = atMs;
    }

    private void TakeStep()
    {
        switch (_step)
        {
            case Step.Reset:
                _ccb.Release();
                _options.Reset?.Write(false);
                GoTo(Step.EndReset, NowMs + ResetPulseMs);
                break;
            case Step.EndReset:
                _options.Reset?.Write(true);
                GoTo(Step.Boot, NowMs);
                break;
            case Step.Boot:
                Boot();
                break;
            case Step.Rest:
                _demodulator.Hold();
                GoTo(Step.Resting, Never);
                break;
            case Step.Tune:
                StartTune();
                break;
            case Step.AwaitTune:
                AwaitTune();
                break;
            default:
                _dueAtMs = Never;
                break;
        }
    }

    private void Boot()
    {
        _dueAtMs = _fm.Boot(NowMs);
        if (!_fm.IsReady || _fm.Fault != null)
        {
            return;
        }

        _demodulator.Read(NowMs, false);
        if (_demodulator.Fault == null)
        {
            _backOff.NoteBoot(NowMs);
            GoTo(State == TunerState.Tuning ? Step.Tune : Step.Rest, NowMs);
            if (State == TunerState.Faulted)
            {
                Enter(TunerState.Idle);
            }
        }
    }

    // A demodulator that hangs without sync looks like a band without DARC, so one that has long given nothing is reset in
    // passing.
    private void StartTune()
    {
        long quietMs = NowMs - Numbers.Later(_blockAtMs, _backOff.BootedAtMs);
        OutputPin? reset = quietMs > BackOff.HealthyAfterMs ? _options.Reset : null;
        reset?.Write(false);
        _fm.Tune(_channel.FrequencyKHz);
        reset?.Write(true);
        _demodulator.Hold();
        _giveUpAtMs = NowMs + LongestTuneMs;
        GoTo(Step.AwaitTune, NowMs + ShortestTuneMs);
    }

    private void AwaitTune()
    {
        if (!_fm.ReadLevel(NowMs))
        {
            _dueAtMs = _fm.AnswerAtMs;
        }
        else if (_fm.IsSettled)
        {
            _demodulator.Listen(NowMs);
            _wasInterrupted = false;
            _levelAtMs = NowMs + LevelEveryMs;
            _giveUpAtMs = NowMs + LongestSyncMs;
            GoTo(Step.Listen, NowMs + PollWithoutSyncMs);
            Enter(_fm.Level < 10 * _options.ThresholdDb ? TunerState.NoSignal : TunerState.Tuning);
        }
        else if (NowMs < _giveUpAtMs)
        {
            _dueAtMs = NowMs + TuneRetryMs;
        }
        else if (_fm.Fault == null)
        {
            Fail(DarcFaults.TuneHangs);
        }
    }

    // The block comes first: it is gone in 18 ms, while the level can wait.
    private void Listen()
    {
        bool interrupted = _options.Interrupt != null && _options.Interrupt.TakeEdge();
        _wasInterrupted |= interrupted;
        if (interrupted || NowMs >= _dueAtMs)
        {
            Reading reading = _demodulator.Read(NowMs, interrupted);

            // Only an edge earns a rest, so a dead interrupt line comes to the same as none.
            _dueAtMs = NowMs + (reading == Reading.NoSync ? PollWithoutSyncMs : interrupted ? OverdueMs : PollMs);
            Take(reading);
        }

        // Reading the level straight after a block leaves the most time before the next.
        if (_step == Step.Listen && NowMs >= _levelAtMs - (interrupted ? Block.Milliseconds : 0))
        {
            WatchLevel();
        }
    }

    private void WatchLevel()
    {
        if (!_fm.ReadLevel(NowMs))
        {
            _levelAtMs = _fm.AnswerAtMs;
            return;
        }

        _levelAtMs = NowMs + LevelEveryMs;
        MarginDb = IsLocked ? LevelMarginDb : 0;
        if (!_fm.IsSettled && _fm.Fault == null)
        {
            Fail(DarcFaults.Restarted);
        }
        else if (State == TunerState.Receiving && _options.Interrupt != null && !_wasInterrupted)
        {
            Readings.Note(Oddity.NoInterrupt);
        }
    }

    // Every verdict rests on a read just made, so a late poll costs blocks but never the lock.
    private void Take(Reading reading)
    {
        // Parity counts, since frame A sends nothing else for 1.5 s.
        if (!IsLocked && reading is Reading.Good or Reading.Parity)
        {
            _decoder.Reset();
            _search.Begin();
        }

        if (reading != Reading.NoSync && reading != Reading.Stale)
        {
            _blockAtMs = NowMs;
        }

        if (!IsLocked)
        {
            if (NowMs >= _giveUpAtMs)
            {
                Enter(TunerState.NoSignal);
            }
        }
        else if (reading == Reading.NoSync || NowMs - _blockAtMs > SilenceMs)
        {
            Enter(TunerState.NoSignal);
        }
        else if (reading == Reading.Good)
        {
            _search.NoteBlock();
            _decoder.OnBlock(_demodulator.Data, Lc72717.BlockAt);
        }
        else if (reading == Reading.Damaged)
        {
            _search.NoteBlock();
            DamagedBlocks++;
        }
        else if (reading == Reading.Repeat)
        {
            Readings.Note(Oddity.RepeatedBlocks);
        }
    }

    private void Fail(string cause)
    {
        GoTo(Step.Reset, _backOff.NoteFault(NowMs));
        _fm.Restart();
        _demodulator.Restart();
        ReportFault(cause);
    }
}
