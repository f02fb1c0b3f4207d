using Receiver.Core.Tuning;
using Receiver.Hal.Darc;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Devices;

namespace Receiver.Simulation.Chips.Darc;

/// <summary>
/// An LC72717 on its CCB bus. It holds one block: one that is read late is lost, one that is read twice comes twice, and the
/// last one of a station is still there after a retune.
/// </summary>
internal sealed class Lc72717Model(Air air, DarcBoard board, Tef668xModel tuner, Func<Transmitter, Multiplex> multiplexOf)
    : ISpiChip
{
    private const int SyncMs = 200;
    private const int HalfBlockMs = Block.Milliseconds / 2;
    private const int OutputBytes = 2 + Block.CodeBytes;
    private const int DefaultProtection = 0x17;

    private const int HaltVertical = 0x04;
    private const int SyncReset = 0x10;
    private const int OutputEveryBlock = 0x20;

    private const byte Vertical = 0x80;
    private const byte BlockSync = 0x40;
    private const byte Error = 0x10;
    private const byte Parity = 0x08;

    private readonly byte[] _output = new byte[OutputBytes];
    private readonly byte[]?[] _frameMemory = new byte[FrameLayout.Rows][];
    private Acquisition? _acquisition;
    private (Transmitter Transmitter, Multiplex Multiplex)? _station;
    private int? _address;
    private bool _enabled;
    private bool _inReset;
    private int _control;
    private int _protection = DefaultProtection;
    private int _missesLeft;
    private long _halfBlock;

    public Action<bool>? InterruptLine { get; set; }

    public int Transfers { get; private set; }

    /// <summary>The station whose blocks come out, which stays so while the chip rides out a few bad ones.</summary>
    public Transmitter? Locked => _missesLeft > 0 ? _station?.Transmitter : null;

    public long NextEventMs
    {
        get
        {
            int everyMs = Repeats ? HalfBlockMs : Block.Milliseconds;
            return _missesLeft > 0 || _acquisition?.Heard != null ? ((air.NowMs / everyMs) + 1) * everyMs : long.MaxValue;
        }
    }

    private bool Repeats => (_control & HaltVertical) == 0 || board.Has(DarcModelFaults.VerticalRepeats);

    public void SetChipEnable(bool high)
    {
        if (high && !_enabled && _address == null)
        {
            board.Violate("LC72717: CE rose without an address");
        }

        if (!high)
        {
            _address = null;
        }

        _enabled = high;
    }

    public void SetResetLine(bool high)
    {
        _inReset = !high;
        if (_inReset)
        {
            board.Faults &= ~DarcModelFaults.Hang;
            Reset();
        }
    }

    public void Reset()
    {
        (_control, _protection, _missesLeft, _acquisition) = (0, DefaultProtection, 0, null);
        Array.Clear(_output);
        Array.Clear(_frameMemory);
    }

    public void Advance()
    {
        if (board.Has(DarcModelFaults.Hang))
        {
            return;
        }

        int frequencyKHz = _inReset || (_control & SyncReset) != 0 ? 0 : tuner.OutputKHz;
        if (frequencyKHz != (_acquisition?.FrequencyKHz ?? 0))
        {
            _acquisition = frequencyKHz == 0 ? null : new Acquisition(air, Bearer.Darc, frequencyKHz, SyncMs);
            _acquisition?.Update();
        }

        long halfBlock = air.NowMs / HalfBlockMs;
        if (halfBlock / 2 != _halfBlock / 2)
        {
            _acquisition?.Update();
            EndBlock((halfBlock / 2) - 1);
        }

        if (halfBlock != _halfBlock && halfBlock % 2 == 1 && Repeats && _missesLeft > 0)
        {
            Repeat(halfBlock / 2);
        }

        _halfBlock = halfBlock;
    }

    public void Transfer(ReadOnlySpan<byte> sent, Span<byte> received)
    {
        Transfers++;
        Advance();
        received.Fill(0xFF);
        if (_inReset)
        {
            board.Violate("LC72717: transfer during reset");
        }
        else if (!_enabled)
        {
            _address = Block.Reverse(sent[^1]);
        }
        else if (_address == 0xFB && sent.Length <= OutputBytes)
        {
            ReadOut(received);
        }
        else if (_address == 0xFA && sent.Length == 2)
        {
            WriteRegister(Block.Reverse(sent[1]), Block.Reverse(sent[0]));
        }
        else
        {
            board.Violate($"LC72717: {sent.Length} bytes at address {_address:X2}");
        }
    }

    private void ReadOut(Span<byte> received)
    {
        if (board.Has(DarcModelFaults.Absent | DarcModelFaults.AllOnes))
        {
            return;
        }

        bool zeros = board.Has(DarcModelFaults.AllZeros);
        for (int i = 0; i < received.Length; i++)
        {
            received[i] = zeros ? (byte)0 : Block.Reverse(_output[i]);
        }

        if (board.Has(DarcModelFaults.BusNoise) && received.Length > 10)
        {
            received[10] ^= 0x04;
        }
    }

    private void WriteRegister(int register, int value)
    {
        if (register is < 1 or > 5)
        {
            board.Violate($"LC72717: there is no register {register}");
        }

        if (board.Has(DarcModelFaults.Hang | DarcModelFaults.Absent))
        {
            return;
        }

        if (register == 2)
        {
            _protection = value;
        }
        else if (register == 4)
        {
            _control = value;
        }

        if ((_control & SyncReset) != 0)
        {
            _missesLeft = 0;
            _output[0] &= unchecked((byte)~BlockSync);
        }

        Advance();
    }

    private void EndBlock(long slot)
    {
        if (_acquisition?.Locked is Transmitter transmitter)
        {
            if (_station?.Transmitter != transmitter)
            {
                _station = (transmitter, multiplexOf(transmitter));
            }

            _missesLeft = (_protection & 0x0F) + 1;
            if (!board.Has(DarcModelFaults.SilentLoss) || slot % 50 != 0)
            {
                Receive(slot, _station!.Value.Multiplex);
            }
        }
        else if (_missesLeft > 0 && --_missesLeft > 0)
        {
            air.Random.NextBytes(_output);
            Announce(BlockSync | Error, (int)(slot % FrameLayout.InformationRows));
        }
        else
        {
            _output[0] &= unchecked((byte)~BlockSync);
        }
    }

    private void Receive(long slot, Multiplex multiplex)
    {
        var (index, number) = FrameWalk.Place(multiplex.Frame, slot);
        double byteErrorRate = Air.ByteErrorRate(_acquisition!.MarginDb);
        bool damaged = byteErrorRate > 0 && air.Random.NextDouble() > Math.Pow(1 - byteErrorRate, Block.InformationBytes);
        byte[]? block = index == null ? null : multiplex.BlockAt(index.Value);
        _frameMemory[slot % FrameLayout.Rows] = block;
        Load(block);
        _output[8] ^= damaged ? (byte)0x5A : (byte)0;
        Announce(BlockSync | (block == null ? Parity : 0) | (damaged ? Error : 0), number);
    }

    private void Repeat(long slot)
    {
        if (_frameMemory[slot % FrameLayout.Rows] is byte[] block)
        {
            Load(block);
            Announce(BlockSync | Vertical, FrameWalk.Place(_station!.Value.Multiplex.Frame, slot).Number);
        }
    }

    // The parity, horizontal and vertical, is left at zero: the chip has used it, and no host does.
    private void Load(byte[]? block)
    {
        Array.Clear(_output);
        if (block != null)
        {
            block.CopyTo(_output, 2);
            int crc = DarcCrc.Crc14(block, 0, Block.InformationBytes);
            (_output[24], _output[25]) = ((byte)crc, (byte)(crc >> 8));
        }
    }

    private void Announce(int status, int number)
    {
        (_output[0], _output[1]) = ((byte)status, (byte)number);
        bool wanted = (_control & OutputEveryBlock) != 0 || (status & (Error | Parity)) == 0;
        if (wanted && !board.Has(DarcModelFaults.InterruptStuck | DarcModelFaults.Absent))
        {
            InterruptLine?.Invoke(true);
            InterruptLine?.Invoke(false);
        }
    }
}
