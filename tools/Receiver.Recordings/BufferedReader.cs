using Receiver.Hal.Dab;

namespace Receiver.Recordings;

/// <summary>A reader that looks at a stretch of its input at a time. Positions count from the start of the input.</summary>
internal abstract class BufferedReader(int capacity) : FormatReader
{
    private readonly ByteWindow _window = new(capacity);

    protected byte[] Held => _window.Bytes;

    protected long End => _window.End;

    /// <summary>The first position that is still needed. It must stay less than the capacity behind <see cref="End"/>.</summary>
    protected long Next { get; set; }

    protected ReadOnlySpan<byte> Unread => Held.AsSpan(Index(Next)..Index(End));

    public sealed override void Write(byte[] data, int offset, int count)
    {
        for (int end = offset + count; offset < end;)
        {
            offset += _window.Append(data.AsSpan(offset..end), Next);
            Read(atEnd: false);
        }
    }

    protected int Index(long position) => _window.Index(position);

    /// <summary>Hands the next bytes to an inner reader.</summary>
    protected void Pass(int count, FormatReader? reader)
    {
        reader?.Write(Held, Index(Next), count);
        Next += count;
    }

    protected abstract void Read(bool atEnd);
}
