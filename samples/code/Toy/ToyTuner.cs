using Receiver.Core;
using Receiver.Core.Tuning;
using Receiver.Hal;
using Receiver.Hal.Buses;

namespace Receiver.Samples.Toy;

/// <summary>A whole driver, for the imaginary DAB chip that <see cref="ToyChip"/> describes.</summary>
public sealed class ToyTuner(I2cBus bus, OutputPin reset) : Tuner
{
    private const byte IdentifyCommand = 1;
    private const byte TuneCommand = 2;
    private const byte StatusCommand = 3;
    private const byte DataCommand = 4;

    private const int ResetPulseMs = 5;
    private const int BootMs = 25;
    private const int LockMs = 300;
    private const int LongestTuneMs = 2000;
    private const int PollEveryMs = 20;

    private readonly byte[] _buffer = new byte[255];
    private readonly ByteReader _reply = new();
    private readonly BackOff _backOff = new();
    private Step _step = Step.Off;
    private long _dueAtMs = Never;
    private long _tunedAtMs;
    private int _frequencyKHz;

    private enum Step
    {
        Off,
        Reset,
        EndReset,
        Identify,
        Rest,
        Tune,
        Listen,
    }

    public override string Name => "toy";

    private bool IsBooted => _step >= Step.Rest;

    public override bool Supports(Bearer bearer) => bearer == Bearer.Dab;

    public override int TuneCostMs(Bearer bearer) => LockMs + (IsBooted ? 0 : ResetPulseMs + BootMs);

    public override void Tune(Channel channel)
    {
        if (State == TunerState.Faulted)
        {
            return;
        }

        _frequencyKHz = channel.FrequencyKHz;
        Enter(TunerState.Tuning);
        if (IsBooted || _step == Step.Off)
        {
            GoTo(IsBooted ? Step.Tune : Step.Reset, 0);
        }
    }

    public override void Stop()
    {
        if (State != TunerState.Faulted)
        {
            Enter(TunerState.Idle);
        }

        if (IsBooted)
        {
            GoTo(Step.Rest, Never);
        }
    }

    public override void Restart()
    {
        GoTo(Step.Off, Never);
        Enter(TunerState.Idle);
    }

    public override long Poll(long nowMs)
    {
        if (nowMs < _dueAtMs)
        {
            return _dueAtMs;
        }

        switch (_step)
        {
            case Step.Reset:
                reset.Write(false);
                GoTo(Step.EndReset, nowMs + ResetPulseMs);
                break;
            case Step.EndReset:
                reset.Write(true);
                GoTo(Step.Identify, nowMs + BootMs);
                break;
            case Step.Identify:
                Identify(nowMs);
                break;
            case Step.Tune:
                SendTune(nowMs);
                break;
            case Step.Listen:
                Listen(nowMs);
                break;
        }

        return _dueAtMs;
    }

    private void Identify(long nowMs)
    {
        if (!Ask(IdentifyCommand, replyBytes: 5, nowMs))
        {
            return;
        }

        Readings.Part = _reply.UInt16();
        Readings.Version = _reply.UInt24();
        _backOff.NoteBoot(nowMs);
        if (State == TunerState.Tuning)
        {
            GoTo(Step.Tune, nowMs);
        }
        else
        {
            Enter(TunerState.Idle);
            GoTo(Step.Rest, Never);
        }
    }

    private void SendTune(long nowMs)
    {
        _buffer[0] = TuneCommand;
        _buffer[1] = (byte)(_frequencyKHz >> 16);
        _buffer[2] = (byte)(_frequencyKHz >> 8);
        _buffer[3] = (byte)_frequencyKHz;
        if (Check(bus.Write(_buffer, 0, 4), nowMs))
        {
            _tunedAtMs = nowMs;
            GoTo(Step.Listen, nowMs + PollEveryMs);
        }
    }

    private void Listen(long nowMs)
    {
        if (!Ask(StatusCommand, replyBytes: 8, nowMs))
        {
            return;
        }

        TunerState state = StateOf(_reply.UInt8());
        if (state == TunerState.Tuning && nowMs - _tunedAtMs > LongestTuneMs)
        {
            Fail("toy: a tune did not finish", nowMs);
            return;
        }

        GoTo(Step.Listen, nowMs + PollEveryMs);
        Enter(state);
        Readings.LevelDbuV = _reply.UInt8();
        Readings.DataServices = state == TunerState.Receiving ? 1 : 0;
        if (state is TunerState.NoService or TunerState.Receiving)
        {
            MarginDb = _reply.UInt8();
            Identity = (uint)_reply.UInt24();
            ReadData(hasLostBytes: _reply.UInt8() != 0, count: _reply.UInt8(), nowMs);
        }
    }

    private void ReadData(bool hasLostBytes, int count, long nowMs)
    {
        if (hasLostBytes)
        {
            ReportGap();
        }

        if (count > 0 && Ask(DataCommand, count, nowMs))
        {
            Deliver(_buffer, 0, count, isPacket: false);
        }
    }

    private static TunerState StateOf(int status) => status switch
    {
        0 => TunerState.Tuning,
        2 => TunerState.NoService,
        3 => TunerState.Receiving,
        _ => TunerState.NoSignal,
    };

    private bool Ask(byte command, int replyBytes, long nowMs)
    {
        _buffer[0] = command;
        _reply.Open(_buffer, 0, replyBytes);
        return Check(bus.Write(_buffer, 0, 1) && bus.Read(_buffer, 0, replyBytes), nowMs);
    }

    private bool Check(bool transferred, long nowMs)
    {
        if (!transferred)
        {
            Fail("toy: the chip does not answer; check its power and its wires", nowMs);
        }

        return transferred;
    }

    private void Fail(string cause, long nowMs)
    {
        GoTo(Step.Reset, _backOff.NoteFault(nowMs));
        ReportFault(cause);
    }

    private void GoTo(Step step, long atMs)
    {
        _step = step;
        _dueAtMs = atMs;
    }
}
