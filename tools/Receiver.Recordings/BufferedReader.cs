namespace Receiver.Recordings;

/// <summary>A reader that looks at a stretch of its input at a time. Positions count from the start of the input.</summary>
internal abstract class BufferedReader(int capacity) : FormatReader
{
    private long _origin;

    protected byte[] Held { get; } = new byte[capacity];

    protected long End { get; private set; }

    /// <summary>The first position that is still needed. It must stay less than the capacity behind <see cref="End"/>.</summary>
    protected abstract long KeepFrom { get; }

    public sealed override void Write(byte[] data, int offset, int count)
    {
        while (count > 0)
        {
            if (Index(End) == Held.Length)
            {
                long keep = Math.Clamp(KeepFrom, _origin, End);
                Held.AsSpan(Index(keep)).CopyTo(Held);
                _origin = keep;
            }

            int taken = Math.Min(count, Held.Length - Index(End));
            data.AsSpan(offset, taken).CopyTo(Held.AsSpan(Index(End)));
            End += taken;
            offset += taken;
            count -= taken;
            Read(atEnd: false);
        }
    }

    protected int Index(long position) => (int)(position - _origin);

    protected abstract void Read(bool atEnd);
}
