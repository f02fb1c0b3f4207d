using Receiver.Core.Tuning;
using Receiver.Hal.Buses;

namespace Receiver.Hal.Darc;

/// <summary>
/// The NXP TEF668x as an FM tuner with a multiplex output. A command is module, number, index 1, then 16-bit values.
/// </summary>
internal sealed class Tef668x(I2cBus bus, DarcOptions options, TunerReadings readings)
{
    public const int LowestKHz = 65000;
    public const int HighestKHz = 108000;

    // An answer takes 50 µs, and a working driver waits 2 ms. A clock in milliseconds may tick just after the question.
    public const int AnswerMs = 3;

    private const int FmTuneTo = 0x2001;
    private const int FmSetBandwidth = 0x200A;
    private const int FmSetSpecials = 0x2055;
    private const int FmGetQuality = 0x2080;
    private const int AudioSetMute = 0x300B;
    private const int SetReferenceClock = 0x4004;
    private const int Activate = 0x4005;
    private const int GetOperationStatus = 0x4080;
    private const int GetIdentification = 0x4082;

    private const int PatchData = 0x1B;
    private const int PatchControl = 0x1C;
    private const int PatchChunkBytes = 24;
    private const int PartFamily = 0x09;

    // The pauses of PE5PVB's working driver, and a millisecond more for the clock's tick. Whether the chip needs them is unknown.
    private const int BetweenControlsMs = 101;
    private const int AfterChunkMs = 3;

    // In 100 Hz. The automatic filter narrows beside a neighbour, which would cut off the 76 kHz subcarrier.
    private const int WidestBandwidth = 3110;

    // The quality stamp counts tenths of a millisecond since the tune, and stays at 1000 from 32 ms on.
    private const int SettledStamp = 320;
    private const int LastStamp = 1000;

    private const int OlderVersion = 102;
    private const int NewerVersion = 205;
    private const int StateChangeMs = 50;
    private const int RetryMs = 10;
    private const int LongestStateChangeMs = 1000;

    private readonly byte[] _buffer = new byte[1 + PatchChunkBytes];
    private Step _step;
    private Tef668xPatchPart _part;
    private int _patched;
    private long _giveUpAtMs;
    private int _version = OlderVersion;
    private bool _hasPatch;
    private int _asked;
    private bool _answered;

    private enum Step
    {
        Reset,
        AwaitBootState,
        ClosePart,
        OpenPart,
        Patch,
        AwaitIdle,
        AwaitActive,
        Identify,
        Ready,
    }

    public string? Fault { get; private set; }

    public bool IsReady => _step == Step.Ready;

    /// <summary>When the chip has the answer to what it was last asked.</summary>
    public long AnswerAtMs { get; private set; }

    /// <summary>Whether the last level read is of the frequency last tuned.</summary>
    public bool IsSettled { get; private set; }

    /// <summary>In tenths of a dBµV, as of the last <see cref="ReadLevel"/>.</summary>
    public int Level { get; private set; }

    private int PartBytesLeft => _hasPatch ? options.Patch!.Length(_part) - _patched : 0;

    public void Restart()
    {
        // The other version's patch may be what kept the chip from starting.
        if (readings.Part == 0 && Fault != null)
        {
            _version = _version == OlderVersion ? NewerVersion : OlderVersion;
        }

        _step = Step.Reset;
        _asked = 0;
        Fault = null;
    }

    /// <summary>Takes the next step of the start-up and returns when the one after it is due.</summary>
    public long Boot(long nowMs)
    {
        switch (_step)
        {
            case Step.Reset:
                // The chip may reset before it has acknowledged.
                _ = bus.Write(_buffer, 0, Put(Compose(0x1E5A), 0x5A5A));
                return Await(Step.AwaitBootState, nowMs);
            case Step.ClosePart:
                Control(PatchControl, 0);
                _step = Step.OpenPart;
                return nowMs + BetweenControlsMs;
            case Step.OpenPart:
                Control(PatchControl, _part == Tef668xPatchPart.Code ? 0x74 : 0x75);
                _step = Step.Patch;
                return nowMs;
            case Step.Patch:
                return SendPatch(nowMs);
            case Step.Identify:
                return Get(GetIdentification, 3, nowMs) ? Identify(nowMs) : AnswerAtMs;
        }

        if (!Get(GetOperationStatus, 1, nowMs))
        {
            return AnswerAtMs;
        }

        int state = Bytes.UInt16At(_buffer, 0);
        if (!_answered || state != (_step == Step.AwaitBootState ? 0 : _step == Step.AwaitIdle ? 1 : 2))
        {
            if (nowMs >= _giveUpAtMs)
            {
                Fault = _answered ? DarcFaults.BootHangs : DarcFaults.TunerBus;
            }

            return nowMs + RetryMs;
        }

        switch (_step)
        {
            case Step.AwaitBootState:
                _hasPatch = options.Patch != null && options.Patch.SelectVersion(_version);
                BeginPart(Tef668xPatchPart.Code);
                return nowMs;
            case Step.AwaitIdle:
                int clockType = options.ExternalClock ? 1 : 0;
                Send(Put(Put(Put(Compose(SetReferenceClock), options.CrystalHz >> 16), options.CrystalHz), clockType));
                Send(Put(Compose(Activate), 1));
                return Await(Step.AwaitActive, nowMs);
            default:
                _step = Step.Identify;
                return nowMs;
        }
    }

    /// <summary>Mode 4 mutes for the shortest time.</summary>
    public void Tune(int frequencyKHz) => Send(Put(Put(Compose(FmTuneTo), 4), frequencyKHz / 10));

    /// <summary>False while the answer is awaited: call it again at <see cref="AnswerAtMs"/>.</summary>
    public bool ReadLevel(long nowMs)
    {
        if (!Get(FmGetQuality, 2, nowMs))
        {
            return false;
        }

        CheckBus(_answered);
        int stamp = Bytes.UInt16At(_buffer, 0) & 0x3FF;
        Level = (short)Bytes.UInt16At(_buffer, 2);
        readings.LevelDbuV = Level / 10;
        IsSettled = Fault == null && stamp >= SettledStamp && stamp <= LastStamp;
        return true;
    }

    private long Await(Step step, long nowMs)
    {
        _step = step;
        _giveUpAtMs = nowMs + LongestStateChangeMs;
        return nowMs + StateChangeMs;
    }

    private void BeginPart(Tef668xPatchPart part)
    {
        _part = part;
        _patched = 0;
        _step = PartBytesLeft > 0 ? Step.ClosePart : Step.Patch;
    }

    private long SendPatch(long nowMs)
    {
        int count = Numbers.Min(PartBytesLeft, PatchChunkBytes);
        if (count > 0)
        {
            _buffer[0] = PatchData;
            if (!options.Patch!.Read(_part, _patched, _buffer, 1, count))
            {
                Fault ??= DarcFaults.PatchUnreadable;
            }

            Send(1 + count);
            _patched += count;
            return nowMs + AfterChunkMs;
        }

        if (_part == Tef668xPatchPart.Code)
        {
            BeginPart(Tef668xPatchPart.LookUpTable);
            return nowMs;
        }

        Control(PatchControl, 0);
        Control(0x14, 1);
        return Await(Step.AwaitIdle, nowMs);
    }

    private long Identify(long nowMs)
    {
        if (!_answered || _buffer[0] != PartFamily)
        {
            Fault = _answered ? DarcFaults.WrongPart : DarcFaults.TunerBus;
            return nowMs;
        }

        bool isFirstStart = readings.Part == 0;
        int version = (100 * _buffer[2]) + _buffer[4];
        readings.Part = _buffer[1] == 1 ? 6687 : _buffer[1] == 9 ? 6688 : _buffer[1] == 3 ? 6689 : 6686;
        readings.Version = (_buffer[2] << 16) | _buffer[4];
        if (isFirstStart && version != _version && options.Patch != null)
        {
            _version = version;
            _step = Step.Reset;
            return nowMs;
        }

        if (!_hasPatch)
        {
            readings.Note(Oddity.NoPatch);
        }

        Send(Put(Put(Compose(FmSetBandwidth), 0), WidestBandwidth));
        Send(Put(Compose(FmSetSpecials), 1));
        Send(Put(Compose(AudioSetMute), 0));
        _step = Step.Ready;
        return nowMs;
    }

    private void Control(int code, int value)
    {
        _buffer[0] = (byte)code;
        Send(Put(1, value));
    }

    /// <summary>
    /// Asks at the first call. True from <see cref="AnswerAtMs"/> on, when the answer has been read or has failed.
    /// </summary>
    private bool Get(int command, int words, long nowMs)
    {
        if (_asked != command)
        {
            _asked = command;
            _answered = bus.Write(_buffer, 0, Compose(command));
            AnswerAtMs = nowMs + AnswerMs;
        }

        if (nowMs < AnswerAtMs)
        {
            return false;
        }

        _asked = 0;
        _answered = _answered && bus.Read(_buffer, 0, 2 * words);
        return true;
    }

    private int Compose(int command)
    {
        _buffer[Put(0, command)] = 1;
        return 3;
    }

    private int Put(int at, int value)
    {
        _buffer[at] = (byte)(value >> 8);
        _buffer[at + 1] = (byte)value;
        return at + 2;
    }

    private void Send(int length)
    {
        _asked = 0;
        CheckBus(Fault != null || bus.Write(_buffer, 0, length));
    }

    private void CheckBus(bool transferred)
    {
        if (!transferred)
        {
            Fault ??= DarcFaults.TunerBus;
        }
    }
}
