namespace Receiver.Hal.Dab;

/// <summary>Holds the latest stretch of a stream in one piece. Positions count from the start of the stream.</summary>
internal sealed class ByteWindow(int capacity)
{
    private long _origin;

    public byte[] Bytes { get; } = new byte[capacity];

    public long End { get; private set; }

    public int Index(long position) => (int)(position - _origin);

    public void Clear() => _origin = End = 0;

    /// <summary>Adds what fits, and returns how many bytes that is.</summary>
    /// <param name="data">The next bytes of the stream.</param>
    /// <param name="keepFrom">The first position that is still needed. It must be less than the capacity behind the end.</param>
    public int Append(ReadOnlySpan<byte> data, long keepFrom)
    {
        if (Index(End) == Bytes.Length)
        {
            long keep = Math.Clamp(keepFrom, _origin, End);
            Bytes.AsSpan(Index(keep)).CopyTo(Bytes);
            _origin = keep;
        }

        int taken = Math.Min(data.Length, Bytes.Length - Index(End));
        data[..taken].CopyTo(Bytes.AsSpan(Index(End)));
        End += taken;
        return taken;
    }
}
