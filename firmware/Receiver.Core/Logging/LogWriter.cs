using Receiver.Core.Framing;
using Receiver.Core.Tuning;

namespace Receiver.Core.Logging;

/// <summary>
/// Puts a log's records into a queue, and seals them with a CRC. When one finds no room, the log says so, and nothing more is
/// written until the next checkpoint.
/// </summary>
internal sealed class LogWriter(ByteQueue queue)
{
    // The longest record without its tail: a text, whose characters take up to three bytes, and some numbers.
    private const int LongestBody = (3 * LogFormat.LongestText) + 64;
    private const int LongestHead = 6;

    // Is kept free for a last record without a body, and its seal.
    private const int ReserveBytes = 6;

    // A reader holds what is not yet sealed.
    private const int MostUnsealedBytes = 32768;

    private readonly byte[] _body = new byte[LongestBody];
    private readonly byte[] _head = new byte[LogFormat.MarkLength];
    private RecordKind _kind;
    private int _length;

    public ByteQueue Queue => queue;

    public bool IsWriting { get; private set; }

    /// <summary>The CRC's register, over all since the last checkpoint's mark but the seals.</summary>
    public int Crc { get; private set; }

    public int UnsealedBytes { get; private set; }

    public int Overflows { get; private set; }

    /// <summary>Begins a checkpoint. The queue must have room for more than the mark.</summary>
    public void Mark()
    {
        Seal();
        IsWriting = true;
        Crc = Crc16.Start;
        for (int i = 0; i < 4; i++)
        {
            _head[i] = (byte)(LogFormat.MarkStart >> (24 - (8 * i)));
            _head[4 + i] = (byte)(LogFormat.MarkEnd >> (24 - (8 * i)));
        }

        _head[LogFormat.MarkLength - 1] = LogFormat.Version;
        Add(_head, 0, LogFormat.MarkLength);
    }

    public void Poll(int elapsedMs)
    {
        SealIfLong();
        if (HasRoomFor(1))
        {
            _head[0] = (byte)(LogFormat.PollBit | elapsedMs);
            Add(_head, 0, 1);
        }
    }

    public LogWriter Begin(RecordKind kind)
    {
        _kind = kind;
        _length = 0;
        return this;
    }

    public LogWriter Number(int value)
    {
        _length = PutNumber(_body, _length, (uint)value);
        return this;
    }

    public LogWriter Time(long ms) => Number((int)(ms >> 32)).Number((int)ms);

    public LogWriter Text(string text)
    {
        int count = Numbers.Min(text.Length, LogFormat.LongestText);
        Number(count);
        for (int i = 0; i < count; i++)
        {
            Number(text[i]);
        }

        return this;
    }

    public void End() => End(_body, 0, 0);

    /// <summary>Ends the record with a channel, if there is one.</summary>
    public void End(Channel? channel)
    {
        if (channel == null)
        {
            End();
            return;
        }

        Number((int)channel.Bearer).Number(channel.FrequencyKHz).Number((int)channel.Identity).Number((int)channel.Stream);
        Number(channel.IsExpected ? 1 : 0).Number(channel.UrlLength).End(channel.Url, 0, channel.UrlLength);
    }

    /// <summary>Ends the record with bytes.</summary>
    public void End(byte[] tail, int offset, int count)
    {
        if (!HasRoomFor(LongestHead + _length + count))
        {
            return;
        }

        _head[0] = (byte)_kind;
        Add(_head, 0, PutNumber(_head, 1, (uint)(_length + count)));
        Add(_body, 0, _length);
        Add(tail, offset, count);
        if (_kind is RecordKind.Bytes or RecordKind.Packet)
        {
            SealIfLong();
        }
    }

    /// <summary>Lets a reader trust all that has been written so far.</summary>
    public void Seal()
    {
        if (UnsealedBytes > 0 && HasRoomFor(4))
        {
            AddSeal();
        }
    }

    /// <summary>Writes a last record, for which there is always room.</summary>
    public void Stop(RecordKind why)
    {
        if (IsWriting)
        {
            IsWriting = false;
            _head[0] = (byte)why;
            _head[1] = 0;
            Add(_head, 0, 2);
            AddSeal();
        }
    }

    // IntUnLoMB, ISO/TS 18234-7 A.4.1.2.1.
    private static int PutNumber(byte[] target, int at, uint value)
    {
        for (int shift = 28; shift > 0; shift -= 7)
        {
            if (value >> shift != 0)
            {
                target[at++] = (byte)(0x80 | (value >> shift));
            }
        }

        target[at] = (byte)(value & 0x7F);
        return at + 1;
    }

    // Never inside a checkpoint, which its seal ends.
    private void SealIfLong()
    {
        if (UnsealedBytes > MostUnsealedBytes)
        {
            Seal();
        }
    }

    private bool HasRoomFor(int count)
    {
        if (IsWriting && queue.Room < count + ReserveBytes)
        {
            Overflows++;
            Stop(RecordKind.Overflow);
        }

        return IsWriting;
    }

    private void Add(byte[] data, int offset, int count)
    {
        Crc = Crc16.Update(Crc, data, offset, count);
        queue.Add(data, offset, count);
        UnsealedBytes += count;
    }

    private void AddSeal()
    {
        _head[0] = (byte)RecordKind.Seal;
        _head[1] = 2;
        _head[2] = (byte)(Crc16.Finish(Crc) >> 8);
        _head[3] = (byte)Crc16.Finish(Crc);
        queue.Add(_head, 0, 4);
        UnsealedBytes = 0;
    }
}
