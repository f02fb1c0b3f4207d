using Receiver.Core;
using Receiver.Hal.Buses;

namespace Receiver.Hal.Darc;

/// <summary>
/// The NXP TEF668x as an FM tuner with a multiplex output. A command is module, number, index 1, then 16-bit values.
/// </summary>
internal sealed class Tef668x(I2cBus bus, DarcOptions options)
{
    public const int LowestKHz = 65000;
    public const int HighestKHz = 108000;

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

    // In 100 Hz. The automatic filter narrows beside a neighbour, which would cut off the 76 kHz subcarrier.
    private const int WidestBandwidth = 3110;

    // The quality stamp counts tenths of a millisecond since the tune, and stays at 1000 from 32 ms on.
    private const int SettledStamp = 320;
    private const int LastStamp = 1000;

    private const int StateChangeMs = 50;
    private const int RetryMs = 10;
    private const int LongestStateChangeMs = 1000;

    private readonly byte[] _buffer = new byte[1 + PatchChunkBytes];
    private Step _step;
    private Tef668xPatchPart _part;
    private int _patched;
    private long _giveUpAtMs;

    private enum Step
    {
        Reset,
        AwaitBootState,
        Patch,
        AwaitIdle,
        AwaitActive,
        Ready,
    }

    public string? Fault { get; private set; }

    public bool IsReady => _step == Step.Ready;

    /// <summary>In tenths of a dBµV, as of the last <see cref="ReadLevel"/>.</summary>
    public int Level { get; private set; }

    public void Restart()
    {
        _step = Step.Reset;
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
            case Step.Patch:
                return SendPatch(nowMs);
        }

        bool answered = Get(GetOperationStatus, 1);
        int state = Bytes.UInt16At(_buffer, 0);
        if (!answered || state != (_step == Step.AwaitBootState ? 0 : _step == Step.AwaitIdle ? 1 : 2))
        {
            Require(nowMs < _giveUpAtMs, answered ? DarcFaults.BootHangs : DarcFaults.TunerBus);
            return nowMs + RetryMs;
        }

        switch (_step)
        {
            case Step.AwaitBootState:
                _step = Step.Patch;
                _part = Tef668xPatchPart.Code;
                _patched = 0;
                return nowMs;
            case Step.AwaitIdle:
                Send(Put(Put(Put(Compose(SetReferenceClock), options.CrystalHz >> 16), options.CrystalHz), 0));
                Send(Put(Compose(Activate), 1));
                return Await(Step.AwaitActive, nowMs);
            default:
                Configure();
                return nowMs;
        }
    }

    /// <summary>Mode 4 mutes for the shortest time.</summary>
    public void Tune(int frequencyKHz) => Send(Put(Put(Compose(FmTuneTo), 4), frequencyKHz / 10));

    /// <summary>False until the reading is of the frequency last tuned.</summary>
    public bool ReadLevel()
    {
        Require(Get(FmGetQuality, 2), DarcFaults.TunerBus);
        int stamp = Bytes.UInt16At(_buffer, 0) & 0x3FF;
        Level = (short)Bytes.UInt16At(_buffer, 2);
        return Fault == null && stamp >= SettledStamp && stamp <= LastStamp;
    }

    private long Await(Step step, long nowMs)
    {
        _step = step;
        _giveUpAtMs = nowMs + LongestStateChangeMs;
        return nowMs + StateChangeMs;
    }

    private long SendPatch(long nowMs)
    {
        Tef668xPatch? patch = options.Patch;
        int left = patch == null ? 0 : patch.Length(_part) - _patched;
        if (patch != null && left > 0)
        {
            if (_patched == 0)
            {
                Control(PatchControl, 0);
                Control(PatchControl, _part == Tef668xPatchPart.Code ? 0x74 : 0x75);
            }

            int count = Numbers.Min(left, PatchChunkBytes);
            _buffer[0] = PatchData;
            Require(patch.Read(_part, _patched, _buffer, 1, count), DarcFaults.PatchUnreadable);
            Send(1 + count);
            _patched += count;
            return nowMs;
        }

        if (_part == Tef668xPatchPart.Code)
        {
            _part = Tef668xPatchPart.LookUpTable;
            _patched = 0;
            return nowMs;
        }

        Control(PatchControl, 0);
        Control(0x14, 1);
        return Await(Step.AwaitIdle, nowMs);
    }

    private void Configure()
    {
        Require(Get(GetIdentification, 1), DarcFaults.TunerBus);
        Require(_buffer[0] == PartFamily, DarcFaults.WrongPart);
        Send(Put(Put(Compose(FmSetBandwidth), 0), WidestBandwidth));
        Send(Put(Compose(FmSetSpecials), 1));
        Send(Put(Compose(AudioSetMute), 0));
        _step = Step.Ready;
    }

    private void Control(int code, int value)
    {
        _buffer[0] = (byte)code;
        Send(Put(1, value));
    }

    private bool Get(int command, int words) => bus.Write(_buffer, 0, Compose(command)) && bus.Read(_buffer, 0, 2 * words);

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

    private void Send(int length) => Require(Fault != null || bus.Write(_buffer, 0, length), DarcFaults.TunerBus);

    private void Require(bool holds, string fault) => Fault = holds || Fault != null ? Fault : fault;
}
