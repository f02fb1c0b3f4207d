using Receiver.Fuzz.Inputs;
using Receiver.Hal.Buses;
using Receiver.Hal.Darc;
using Receiver.Hal.Si468x;
using Receiver.Simulation.Chips.Darc;
using Receiver.Simulation.Devices;

namespace Receiver.Fuzz.Targets;

// Each bus plays replies. Given a chip model, it asks that instead and records its replies, which makes a seed.

internal sealed class ScriptedSi468x(Replies replies, int maxTransferBytes, ISpiChip? model) : SpiBus
{
    private const int StatusRead = 1 + Reply.StatusLength;
    private const byte ClearToSend = 0x80;

    private ReadOnlyMemory<byte> _reply;
    private byte _key;
    private bool _isAnswered = true;
    private byte[]? _recorded;

    public override int MaxTransferBytes => maxTransferBytes;

    public override bool Write(byte[] data, int offset, int count)
    {
        model?.Transfer(data.AsSpan(offset, count), []);
        Begin(data[offset]);
        return true;
    }

    public override bool Exchange(byte[] data, int offset, int count)
    {
        // A read of the status alone, after a reply was read, is a question of its own.
        if (_isAnswered && count == StatusRead)
        {
            Begin((byte)Opcode.ReadStatus);
        }

        Span<byte> bytes = data.AsSpan(offset, count);
        if (model != null)
        {
            model.Transfer(bytes.ToArray(), bytes);
            _recorded = (bytes[1] & ClearToSend) != 0 ? bytes[1..].ToArray() : null;
        }
        else
        {
            _reply.Span[..Math.Min(_reply.Length, count - 1)].CopyTo(bytes[1..]);
        }

        _isAnswered = (bytes[1] & ClearToSend) != 0;
        return true;
    }

    private void Begin(byte key)
    {
        if (_recorded != null)
        {
            replies.Add(_key, _recorded);
        }

        (_key, _isAnswered, _recorded, _reply) = (key, false, null, model == null ? replies.Next(key) : default);
    }
}

internal sealed class ScriptedFmTuner(Replies replies, II2cChip? model) : I2cBus
{
    private byte _key;

    public override int MaxTransferBytes => 26;

    public override bool Write(byte[] data, int offset, int count)
    {
        _key = (byte)(data[offset] ^ (count > 1 ? data[offset + 1] : 0));
        return model?.Write(Tef668xModel.I2cAddress, data.AsSpan(offset, count)) ?? true;
    }

    public override bool Read(byte[] data, int offset, int count)
    {
        Span<byte> bytes = data.AsSpan(offset, count);
        bytes.Clear();
        if (model == null)
        {
            ReadOnlySpan<byte> reply = replies.Next(_key).Span;
            reply[..Math.Min(reply.Length, count)].CopyTo(bytes);
        }
        else if (model.Read(Tef668xModel.I2cAddress, bytes))
        {
            replies.Add(_key, bytes);
        }

        return true;
    }
}

internal sealed class ScriptedDemodulator(Replies replies, bool repairs, ISpiChip? model) : SpiBus
{
    private const byte Key = 0xFB;
    private const int CrcAt = Lc72717.BlockAt + Block.InformationBytes;

    private readonly byte[] _block = new byte[Block.InformationBytes];

    public override int MaxTransferBytes => CrcAt + 2;

    public override bool Write(byte[] data, int offset, int count)
    {
        model?.Transfer(data.AsSpan(offset, count), []);
        return true;
    }

    public override bool Exchange(byte[] data, int offset, int count)
    {
        Span<byte> bytes = data.AsSpan(offset, count);
        model?.Transfer(bytes.ToArray(), bytes);
        if (count < MaxTransferBytes)
        {
            return true;
        }

        if (model != null)
        {
            replies.Add(Key, [.. bytes.ToArray().Select(value => Block.Reverse(value))]);
            return true;
        }

        ReadOnlySpan<byte> reply = replies.Next(Key).Span;
        reply[..Math.Min(reply.Length, count)].CopyTo(bytes);
        if (repairs)
        {
            bytes[Lc72717.BlockAt..CrcAt].CopyTo(_block);
            Repair.DarcBlock(_block, startsMessage: false).CopyTo(bytes[Lc72717.BlockAt..]);
            int crc = DarcCrc.Crc14(_block, 0, _block.Length);
            (bytes[CrcAt], bytes[CrcAt + 1]) = ((byte)crc, (byte)(crc >> 8));
        }

        foreach (ref byte value in bytes)
        {
            value = Block.Reverse(value);
        }

        return true;
    }
}

internal sealed class ScriptedPin(Action<bool>? model) : OutputPin
{
    public override void Write(bool high) => model?.Invoke(high);
}
