using Receiver.Hal.Darc;
using Receiver.Recordings.Detection;

namespace Receiver.Recordings.Darc;

/// <summary>A DARC bit stream from any bit on, in either bit order and either polarity.</summary>
internal sealed class BitStreamFormat : Format
{
    private BitOrder _order;

    public override int Find(DetectionWindow window)
    {
        for (int end = window.From + 1; end <= window.To && window.IsThorough; end++)
        {
            if (BicSearch.OrderAt(window.Bytes, end) is BitOrder order)
            {
                _order = order;
                return end;
            }
        }

        return NotFound;
    }

    public override FormatReader Open(Reading reading, DetectionWindow window) => new BitStreamReader(reading, _order);
}

/// <summary>Reads a demodulator's bits, packed eight to a byte.</summary>
internal sealed class BitStreamReader : FormatReader
{
    // A stream has one BIC in 36 bytes. With more than twice as many, a level rises that each byte lowers by one.
    private const int LevelPerBic = 18;
    private const int CrowdedLevel = 16 * LevelPerBic;

    private readonly Reading _reading;
    private readonly DarcMessages _messages;
    private readonly BitDecoder _bits;
    private readonly byte[] _asSent;
    private readonly byte[] _piece = new byte[288];
    private int _recentBits;
    private int _level;
    private bool _isDecoding;

    public BitStreamReader(Reading reading, BitOrder order)
    {
        _reading = reading;
        _messages = new DarcMessages(reading);
        _bits = new BitDecoder(_messages.Blocks);
        int inversion = order.HasFlag(BitOrder.Inverted) ? 0xFF : 0;
        _asSent = [.. Enumerable.Range(0, 256).Select(
            value => (byte)(inversion ^ (order.HasFlag(BitOrder.LowBitFirst) ? Block.Reverse(value) : value)))];
    }

    public override void Write(byte[] data, int offset, int count)
    {
        for (int end = offset + count; offset < end; offset += _piece.Length)
        {
            int length = Math.Min(end - offset, _piece.Length);
            for (int i = 0; i < length; i++)
            {
                _piece[i] = _asSent[data[offset + i]];
                _recentBits = (_recentBits << 8) | _piece[i];
                _level = Math.Clamp(_level - 1 + (LevelPerBic * BicSearch.CountNear(_recentBits)), 0, 2 * CrowdedLevel);
            }

            // Each false BIC costs an attempt to correct a block, so a crowd of them with no block among them is left out.
            if (_level <= CrowdedLevel || _isDecoding)
            {
                int blocks = _bits.Counters.InformationBlocks;
                _bits.PushPacked(_piece, 0, length);
                _isDecoding = _bits.Counters.InformationBlocks - blocks > length / 72;
            }
        }
    }

    public override Contents Finish()
    {
        _bits.Flush();
        _reading.Tally[Counted.DarcBlocks] = _messages.Blocks.Counters.Blocks;
        _reading.Tally[Counted.BadDarcBlocks] = _bits.Counters.LostBlocks;
        return _messages.Finish("darcBits", "a DARC bit stream");
    }
}
