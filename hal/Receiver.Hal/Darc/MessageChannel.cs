using System;

namespace Receiver.Hal.Darc;

/// <summary>
/// The short or the long message channel: joins blocks up to the last-fragment flag, then reads the layer 4 headers.
/// </summary>
internal sealed class MessageChannel(bool isLong, MessageListener listener, BlockCounters counters)
{
    public const int PayloadBytes = 20;
    public const int LongestMessage = 255;
    public const int LastFragment = 0x20;

    private const int HeaderBytes = 2;
    private const int NoSequence = -1;

    // 13 blocks hold the longest long message, 7 the longest short one.
    private readonly byte[] _run = new byte[(isLong ? 13 : 7) * PayloadBytes];
    private readonly byte[] _previous = new byte[Block.InformationBytes];
    private int _length;
    private int _expected = NoSequence;
    private bool _startIsKnown;

    public void Reset()
    {
        _length = 0;
        _expected = NoSequence;
        _startIsKnown = false;
    }

    public void Take(byte[] block, int offset)
    {
        if (DarcCrc.Crc6LowBitFirst(block, offset, 8 * HeaderBytes) != 0)
        {
            counters.Malformed++;
            return;
        }

        int sequence = (block[offset] >> 6) | ((block[offset + 1] & 0x03) << 2);
        if (_expected != NoSequence && sequence != _expected)
        {
            if (Bytes.AreEqual(block, offset, _previous, 0, Block.InformationBytes))
            {
                counters.Duplicates++;
                return;
            }

            counters.Gaps++;
            Break();
        }
        else if (_length == _run.Length)
        {
            counters.Malformed++;
            Break();
        }

        _expected = (sequence + 1) & 0x0F;
        Array.Copy(block, offset, _previous, 0, Block.InformationBytes);
        Array.Copy(block, offset + HeaderBytes, _run, _length, PayloadBytes);
        _length += PayloadBytes;
        if ((block[offset] & LastFragment) != 0)
        {
            EndRun();
        }
    }

    private void Break()
    {
        _length = 0;
        _startIsKnown = false;
        if (isLong)
        {
            listener.OnGap();
        }
    }

    private void EndRun()
    {
        int at = Bytes.AreZero(_run, 0, _length) ? _length : Read(0);
        if (at == 0 && _startIsKnown)
        {
            counters.Malformed++;
            Break();
        }

        // What follows a message is another one or padding.
        while (at != 0 && at < _length)
        {
            at = Read(at);
        }

        _length = 0;
        _startIsKnown = true;
    }

    /// <summary>Returns where the message ends, or 0 if there is none.</summary>
    private int Read(int at)
    {
        int extension = isLong ? (_run[at] >> 1) & 1 : _run[at] >> 7;
        int data = at + (isLong ? 4 : 3) + extension;
        if (data > _length || Bytes.AreZero(_run, at, data - at))
        {
            return 0;
        }

        // Conditional access adds a field of unknown length before the CRC, so nothing more of such a run can be read.
        int tail = Bytes.UInt16At(_run, data - 2);
        if ((tail & (isLong ? 0x4000 : 0x8000)) != 0)
        {
            counters.SkippedMessages += at == 0 && _startIsKnown ? 1 : 0;
            return _length;
        }

        int count = isLong ? (tail >> 6) & 0xFF : tail >> 8;
        int remainder = isLong ? DarcCrc.Crc6(_run, at, 8 * (data - at)) : DarcCrc.Crc8(_run, at, 8 * (data - at));

        // After a gap the run may begin inside a message, and six bits of CRC alone would let too many of those pass.
        if (remainder != 0 || data + count > _length || (!_startIsKnown && data + count <= _length - PayloadBytes))
        {
            return 0;
        }

        if (!isLong)
        {
            int address = _run[at] & 0x3F;
            counters.ShortMessages++;
            listener.OnShortMessage(extension == 0 ? address : (address << 8) | _run[at + 1], _run, data, count);
        }
        else if ((tail & 0x8000) != 0)
        {
            counters.SkippedMessages++;
        }
        else
        {
            int address = Bytes.UInt16At(_run, at) & 0x1FF;
            counters.LongMessages++;
            listener.OnLongMessage(extension == 0 ? address : (address << 5) | (_run[at + 2] >> 3), _run, data, count);
        }

        return data + count;
    }
}
