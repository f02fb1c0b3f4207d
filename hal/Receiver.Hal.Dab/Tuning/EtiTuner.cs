using Receiver.Core.Tuning;

namespace Receiver.Hal.Dab.Tuning;

/// <summary>
/// Receives DAB through a program that writes ETI, such as eti-cmdline with an RTL-SDR stick. It retunes by starting the
/// program again, and allocates only when it is made.
/// </summary>
internal sealed partial class EtiTuner : Tuner
{
    /// <summary>eti-cmdline gives up by itself after 5 s without a signal, and after 10 s more without an ensemble.</summary>
    public const int DefaultTimeoutMs = 20_000;

    private const int FirstBackOffMs = 500;

    // eti-cmdline's first frame took 4.2 s on a busy PC, and the FIC takes up to a second more. Each tune corrects this.
    private const int FirstCostMs = 5500;

    private const int PollEveryMs = 48;
    private const int EndingPollEveryMs = 10;
    private const int ListenAgainMs = 1000;
    private const int SignalLostAfterMs = 2000;
    private const long Unmeasured = -1;

    private readonly ProgramRunner _runner;
    private readonly BlockSurvey _survey;
    private readonly BackOff _backOff = new(FirstBackOffMs);
    private int _block = DabBlocks.None;
    private int _costMs = FirstCostMs;
    private bool _isNewTune;
    private bool _mustRestart;
    private long _nowMs;
    private long _tunedAtMs = Unmeasured;
    private long _pausedUntilMs;

    /// <param name="program">The demodulator.</param>
    /// <param name="timeoutMs">How long it may send no frame before it counts as hanging.</param>
    /// <param name="guide">Takes the ensemble's service guide, if it is wanted.</param>
    /// <param name="survey">The blocks that the program can tune; by default, all.</param>
    public EtiTuner(IEtiProgram program, int timeoutMs, DataGroupListener? guide, BlockSurvey? survey = null)
    {
        _survey = survey ?? new BlockSurvey(DabBlocks.All, warn: null);
        _guideListener = guide;
        _sequence = new FrameSequence(_counters);
        _meter = new SignalMeter(_counters);
        _ensemble = new TunedEnsemble(_counters);
        _tpeg = new ComponentReader(_counters, new TpegOutput(this));
        _guide = guide == null ? null : new ComponentReader(_counters, new GuideOutput(guide));
        _runner = new ProgramRunner(program, new EtiFramer(_counters, TakeFrame), timeoutMs);
    }

    public override string Name => "eti";

    public override bool Supports(Bearer bearer) => bearer == Bearer.Dab;

    public override int TuneCostMs(Bearer bearer) => _costMs;

    public override void Tune(Channel channel)
    {
        if (State != TunerState.Faulted)
        {
            Change(Supports(channel.Bearer) ? _survey.BlockAt(channel.FrequencyKHz) : DabBlocks.None, TunerState.Tuning);
            (_wantedSId, _isNewTune, _pausedUntilMs) = (channel.Stream, true, 0);
        }
    }

    public override void Stop()
    {
        if (State != TunerState.Faulted)
        {
            Change(DabBlocks.None, TunerState.Idle);
        }
    }

    public override void Restart()
    {
        (_mustRestart, _pausedUntilMs) = (true, 0);
        Change(DabBlocks.None, TunerState.Idle);
    }

    public override long Poll(long nowMs)
    {
        _nowMs = nowMs;
        if (_isNewTune)
        {
            (_isNewTune, _tunedAtMs) = (false, _block == _runner.Block ? Unmeasured : nowMs);
        }

        if (_runner.Block != _block || _mustRestart)
        {
            _mustRestart = false;
            _runner.End(nowMs, isUrgent: _block != DabBlocks.None);
        }

        if (_runner.IsEnding)
        {
            _runner.AwaitEnd(nowMs, isUrgent: _block != DabBlocks.None);
            if (_runner.IsEnding)
            {
                return State == TunerState.Tuning && _tunedAtMs != Unmeasured && nowMs - _tunedAtMs > DefaultTimeoutMs
                    ? Fail(EtiFaults.Hangs)
                    : nowMs + EndingPollEveryMs;
            }
        }

        if (nowMs < _pausedUntilMs)
        {
            return _pausedUntilMs;
        }

        if (_block == DabBlocks.None)
        {
            return Rest();
        }

        long nextMs = Run();
        _survey.Note(_block, State);
        return nextMs;
    }

    private void Change(int block, TunerState state)
    {
        _block = block;
        _ensemble.ForgetRejections();
        CloseStreams(state);
    }

    private long Rest()
    {
        if (State is TunerState.Faulted or TunerState.Tuning)
        {
            // The program cannot tune there, and might take a name that it does not know for another block.
            Enter(State == TunerState.Faulted ? TunerState.Idle : TunerState.NoSignal);
        }

        return Never;
    }

    private long Run()
    {
        if (_runner.Block == DabBlocks.None)
        {
            ForgetEnsemble();
            return _runner.Start(_block, _nowMs) is string refusal ? Fail(refusal) : _nowMs + PollEveryMs;
        }

        if (_runner.Read(_nowMs) is string fault)
        {
            return Fail(fault);
        }

        if (_runner.Block == DabBlocks.None)
        {
            LoseSignal();
            return _pausedUntilMs = _nowMs + ListenAgainMs;
        }

        if (_runner.HasFrames && _nowMs - _runner.HeardAtMs > SignalLostAfterMs)
        {
            LoseSignal();
        }

        return _nowMs + PollEveryMs;
    }

    private void LoseSignal()
    {
        _tunedAtMs = Unmeasured;
        CloseStreams(TunerState.NoSignal);
    }

    private void NoteCost()
    {
        if (_tunedAtMs != Unmeasured)
        {
            (_costMs, _tunedAtMs) = ((int)((_costMs + _nowMs - _tunedAtMs) / 2), Unmeasured);
        }
    }

    private long Fail(string cause)
    {
        // A program that hangs has been running for long too, so only its frames count as health.
        if (_runner.FramesForMs > BackOff.HealthyAfterMs)
        {
            _backOff.Reset();
        }

        _runner.End(_nowMs, isUrgent: true);
        _pausedUntilMs = _backOff.NoteFault(_nowMs);
        Change(DabBlocks.None, TunerState.Faulted);
        ReportFault(cause);
        return _nowMs + EndingPollEveryMs;
    }
}
