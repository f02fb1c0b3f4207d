using System.Buffers.Binary;
using Receiver.Core.Tuning;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Devices;

namespace Receiver.Simulation.Chips.Darc;

/// <summary>A TEF668x that knows only the commands of a multiplex tuner, and notes any other as a violation.</summary>
internal sealed class Tef668xModel(Air air, DarcBoard board) : II2cChip
{
    public const int I2cAddress = 0x64;

    private const int ResetMs = 20;
    private const int StartMs = 50;
    private const int ActivateMs = 100;
    private const int BetweenControlsMs = 100;
    private const int AfterPieceMs = 2;
    private const int ThresholdDb = 20;
    private const double NoiseFloorDb = -15;

    private readonly byte[] _answer = new byte[6];
    private int _answerLength;
    private long _answerAtMs;
    private State _state;
    private State _nextState;
    private long _nextStateAtMs;
    private long _acknowledgesAtMs;
    private long _tunedAtMs;
    private int _frequencyKHz;
    private int _patchTarget;
    private long _takesPatchAtMs;
    private bool _clockIsRight;
    private bool _isWide;
    private bool _givesMultiplex;
    private bool _isUnmuted;
    private bool _restartedUnasked;

    private enum State
    {
        Boot,
        Idle,
        Standby,
        Fm,
    }

    public List<byte> PatchCode { get; } = [];

    public List<byte> PatchTable { get; } = [];

    public int Transfers { get; private set; }

    /// <summary>The frequency whose whole multiplex is at the output, or 0.</summary>
    public int OutputKHz => IsTuned && _isWide && _givesMultiplex && _isUnmuted ? _frequencyKHz : 0;

    private bool IsTuned => _state == State.Fm && air.NowMs >= _tunedAtMs;

    public void BrownOut()
    {
        Reset();
        _acknowledgesAtMs = 0;
        _restartedUnasked = true;
    }

    public bool Write(int address, ReadOnlySpan<byte> data)
    {
        if (!Acknowledges(address))
        {
            return false;
        }

        if (air.NowMs >= _nextStateAtMs)
        {
            _state = _nextState;
        }

        _answerLength = 0;
        if (!Execute(data))
        {
            // After a brownout the driver cannot know better.
            Answer(0, 0);
            if (!_restartedUnasked)
            {
                board.Violate($"TEF668x: {Convert.ToHexString(data)} is no command in state {_state}");
            }
        }

        return true;
    }

    public bool Read(int address, Span<byte> data)
    {
        if (!Acknowledges(address))
        {
            return false;
        }

        if (data.Length > _answerLength && !_restartedUnasked)
        {
            board.Violate($"TEF668x: read of {data.Length} bytes where {_answerLength} wait");
        }

        data.Clear();
        if (air.NowMs >= _answerAtMs)
        {
            _answer.AsSpan(0, Math.Min(data.Length, _answerLength)).CopyTo(data);
        }

        return true;
    }

    private bool Acknowledges(int address)
    {
        Transfers++;
        return address == I2cAddress && air.NowMs >= _acknowledgesAtMs
            && !board.Has(DarcModelFaults.Absent | DarcModelFaults.TunerAbsent);
    }

    private bool Execute(ReadOnlySpan<byte> command)
    {
        int version = board.Behaviour.Version;
        bool active = _state >= State.Standby;
        switch (command)
        {
            case [0x20, 0x80, 1] when _state == State.Fm:
                Answer(IsTuned ? 1000 : 0, IsTuned ? Level() : 0);
                return true;
            case [0x1E, 0x5A, 1, 0x5A, 0x5A]:
                Reset();
                return true;
            case [0x40, 0x80, 1]:
                Answer((int)_state, 0);
                return true;
            case [0x40, 0x82, 1] when _state != State.Boot:
                Answer(board.Has(DarcModelFaults.WrongPart) ? 0x0512 : 0x090E, (version / 100) << 8, (version % 100) << 8);
                return true;
            case [0x1C, 0, 0 or 0x74 or 0x75] when _state == State.Boot && (command[2] == 0 || _patchTarget == 0):
                _patchTarget = command[2];
                return IsPatchInTime(nextAfterMs: _patchTarget == 0 ? BetweenControlsMs : 0);
            case [0x1B, _, ..] when _patchTarget != 0 && command.Length <= 25:
                (_patchTarget == 0x74 ? PatchCode : PatchTable).AddRange(command[1..]);
                return IsPatchInTime(nextAfterMs: AfterPieceMs);
            case [0x14, 0, 1] when _state == State.Boot && _patchTarget == 0:
                bool lacksPatch = board.Behaviour.NeedsPatch && PatchCode.FirstOrDefault() != version;
                Change(lacksPatch || board.Has(DarcModelFaults.BootHangs) ? State.Boot : State.Idle, StartMs);
                return true;
            case [0x40, 0x04, 1, _, _, _, _, 0, 0 or 1] when _state == State.Idle:
                _clockIsRight = BinaryPrimitives.ReadInt32BigEndian(command[3..]) == board.Behaviour.ClockHz
                    && (command[8] == 1) == board.Behaviour.ExternalClock;
                return true;
            case [0x40, 0x05, 1, 0, 1] when _state == State.Idle:
                Change(_clockIsRight ? State.Standby : State.Idle, ActivateMs);
                return true;
            case [0x20, 0x0A, 1, 0, 0 or 1, _, _] when active:
                _isWide = command[4] == 0 && BinaryPrimitives.ReadUInt16BigEndian(command[5..]) >= 2360;
                return true;
            case [0x20, 0x55, 1, 0, 0 or 1] when active:
                _givesMultiplex = command[4] == 1;
                return true;
            case [0x30, 0x0B, 1, 0, 0 or 1] when active:
                _isUnmuted = command[4] == 0;
                return true;
            case [0x20, 0x01, 1, 0, 1 or 4, _, _] when active:
                _frequencyKHz = 10 * BinaryPrimitives.ReadUInt16BigEndian(command[5..]);
                _tunedAtMs = board.Has(DarcModelFaults.TuneHangs) ? long.MaxValue : air.NowMs + board.Behaviour.TuneMs;
                _state = _nextState = State.Fm;
                return _frequencyKHz is >= 65_000 and <= 108_000;
            default:
                return false;
        }
    }

    private bool IsPatchInTime(int nextAfterMs)
    {
        bool isInTime = !board.Behaviour.TakesPatchSlowly || air.NowMs >= _takesPatchAtMs;
        _takesPatchAtMs = air.NowMs + nextAfterMs;
        return isInTime;
    }

    private void Reset()
    {
        _takesPatchAtMs = 0;
        _state = _nextState = State.Boot;
        _acknowledgesAtMs = air.NowMs + ResetMs;
        _patchTarget = 0;
        _clockIsRight = _isWide = _givesMultiplex = _isUnmuted = _restartedUnasked = false;
        PatchCode.Clear();
        PatchTable.Clear();
    }

    private void Change(State state, int afterMs) => (_nextState, _nextStateAtMs) = (state, air.NowMs + afterMs);

    private void Answer(int first, int second, int third = 0)
    {
        BinaryPrimitives.WriteInt32BigEndian(_answer, (first << 16) | (second & 0xFFFF));
        BinaryPrimitives.WriteInt16BigEndian(_answer.AsSpan(4), (short)third);
        _answerLength = _answer.Length;
        _answerAtMs = air.NowMs + board.Behaviour.AnswerMs;
    }

    // An HD Radio station is an FM station without DARC.
    private int Level()
    {
        double marginDb = NoiseFloorDb;
        for (int i = 0; i < air.Transmitters.Count; i++)
        {
            if (air.Transmitters[i] is { Bearer: Bearer.Darc or Bearer.HdFm } transmitter
                && transmitter.FrequencyKHz == _frequencyKHz)
            {
                marginDb = Math.Max(marginDb, transmitter.Margin.At(air.NowMs));
            }
        }

        return (int)Math.Floor(10 * Math.Min(ThresholdDb + marginDb, 120));
    }
}
