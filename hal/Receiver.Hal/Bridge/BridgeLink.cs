using Receiver.Core.Framing;

namespace Receiver.Hal.Bridge;

/// <summary>
/// One request and its reply at a time, straight from and into the caller's bytes. Nothing is repeated: a damaged or missing
/// reply is a failed transfer, from which the drivers recover as on a real bus.
/// </summary>
internal sealed class BridgeLink(BridgeLine line, int timeoutMs)
{
    // With no rig on the line, the console must stay usable.
    private const int AbsentTimeoutMs = 5;
    private const int AbsentTickMs = 200;
    private const int MostBytesPerReply = 8 * BridgeProtocol.LongestTransfer;

    private readonly byte[] _out = new byte[64];
    private readonly byte[] _in = new byte[64];
    private readonly byte[] _header = new byte[BridgeProtocol.ReplyHeaderLength];
    private readonly byte[] _one = new byte[1];
    private int _outCount;
    private int _inAt;
    private int _inCount;
    private int _crc;
    private byte _sequence;
    private bool _edgeCame;

    public long NowMs { get; set; }

    /// <summary>False from a timeout until the next whole frame, even a late one.</summary>
    public bool IsRigPresent { get; private set; } = true;

    /// <summary>Requests whose reply was missing or damaged.</summary>
    public int Failures { get; private set; }

    /// <summary>A bit for each tuner with an interrupt that its driver has not taken.</summary>
    public int Edges { get; set; }

    /// <summary>When the rig wants to be told the time again, because a chip may have news by then.</summary>
    public long TickAtMs { get; private set; }

    public bool Call(BridgeRequest request, int address, int argument, byte[] data, int offset, int sendCount, int replyCount)
    {
        _crc = Crc16.Start;
        PutRaw(BridgeProtocol.Flag);
        Put(BridgeProtocol.Version, 1).Put(++_sequence, 1).Put((int)request, 1).Put(address, 1);
        Put((int)NowMs, 4).Put(argument, 4).Put(replyCount, 2);
        for (int i = 0; i < sendCount; i++)
        {
            Put(data[offset + i], 1);
        }

        Put(Crc16.Finish(_crc), 2).PutRaw(BridgeProtocol.Flag);
        line.Write(_out, 0, _outCount);
        _outCount = 0;
        bool answered = Receive(data, offset, replyCount);
        Failures += answered ? 0 : 1;
        TickAtMs = NowMs + (answered ? Numbers.Max(_header[3], 1) : IsRigPresent ? 1 : AbsentTickMs);
        return answered && _header[1] == 1;
    }

    /// <summary>Whether a reply has brought an edge since the last call.</summary>
    public bool TakeNewEdge()
    {
        bool came = _edgeCame;
        _edgeCame = false;
        return came;
    }

    private bool Receive(byte[] data, int offset, int count)
    {
        int length = 0;
        bool escaped = false;
        _crc = Crc16.Start;
        for (int budget = MostBytesPerReply; budget > 0 && Fill(); budget--)
        {
            int value = _in[_inAt++];
            if (value == BridgeProtocol.Flag)
            {
                bool isFrame = length >= _header.Length + BridgeProtocol.CrcLength;
                bool isWhole = isFrame && _crc == BridgeProtocol.CrcResidue;
                IsRigPresent |= isWhole;
                Edges |= isWhole ? _header[2] : 0;
                _edgeCame |= isWhole && _header[2] != 0;
                if (isFrame && _header[0] == _sequence)
                {
                    return isWhole && length == _header.Length + count + BridgeProtocol.CrcLength;
                }

                length = 0;
                _crc = Crc16.Start;
            }
            else if (value != BridgeProtocol.Escape)
            {
                Keep(escaped ? value ^ BridgeProtocol.EscapeMask : value, length++, data, offset, count);
            }

            escaped = value == BridgeProtocol.Escape;
        }

        IsRigPresent = false;
        return false;
    }

    private void Keep(int value, int index, byte[] data, int offset, int count)
    {
        AddToCrc(value);
        if (index < _header.Length)
        {
            _header[index] = (byte)value;
        }
        else if (index - _header.Length < count)
        {
            data[offset + index - _header.Length] = (byte)value;
        }
    }

    private bool Fill()
    {
        if (_inAt >= _inCount)
        {
            _inAt = 0;
            _inCount = line.Read(_in, 0, _in.Length, IsRigPresent ? timeoutMs : Numbers.Min(timeoutMs, AbsentTimeoutMs));
        }

        return _inCount > 0;
    }

    private BridgeLink Put(int number, int byteCount)
    {
        while (byteCount-- > 0)
        {
            int value = (number >> (8 * byteCount)) & 0xFF;
            AddToCrc(value);
            if (value is BridgeProtocol.Flag or BridgeProtocol.Escape)
            {
                PutRaw(BridgeProtocol.Escape);
                value ^= BridgeProtocol.EscapeMask;
            }

            PutRaw(value);
        }

        return this;
    }

    private void PutRaw(int value)
    {
        if (_outCount == _out.Length)
        {
            line.Write(_out, 0, _outCount);
            _outCount = 0;
        }

        _out[_outCount++] = (byte)value;
    }

    private void AddToCrc(int value)
    {
        _one[0] = (byte)value;
        _crc = Crc16.Update(_crc, _one, 0, 1);
    }
}
