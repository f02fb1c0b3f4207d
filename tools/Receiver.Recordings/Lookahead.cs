namespace Receiver.Recordings;

/// <summary>Reads a stream in large pieces without waiting for them to fill, and can look at its start.</summary>
internal sealed class Lookahead(Stream source, Action<long>? beforeRead) : Stream
{
    // GZipStream drops all that it inflated in the call that meets damage. So it is handed little at a time, and what
    // may be a trailer on its own.
    private const int LongestHandout = 512;
    private const int GzipTrailerLength = 8;

    private readonly byte[] _buffer = new byte[1 << 16];
    private int _start;
    private int _end;
    private bool _ended;

    /// <summary>Bytes read from the source.</summary>
    public long Taken { get; private set; }

    /// <summary>Bytes passed on.</summary>
    public long Given => Taken - (_end - _start);

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => Given; set => throw new NotSupportedException(); }

    /// <summary>Waits only as long as the bytes so far agree.</summary>
    public bool StartsWith(ReadOnlySpan<byte> prefix)
    {
        while (_end < prefix.Length && prefix.StartsWith(_buffer.AsSpan(0, _end)) && Fill())
        {
        }

        return _buffer.AsSpan(0, _end).StartsWith(prefix);
    }

    /// <summary>All bytes that are at hand, after a wait if there are none. Empty at the end.</summary>
    public ArraySegment<byte> Next() => Take(Available());

    public override int Read(Span<byte> buffer)
    {
        int available = Available();
        int count = available > GzipTrailerLength ? Math.Min(available - GzipTrailerLength, LongestHandout) : available;
        Span<byte> piece = Take(Math.Min(count, buffer.Length));
        piece.CopyTo(buffer);
        return piece.Length;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    private ArraySegment<byte> Take(int count)
    {
        _start += count;
        return new ArraySegment<byte>(_buffer, _start - count, count);
    }

    private int Available()
    {
        if (_start == _end)
        {
            _start = _end = 0;
            Fill();
        }

        return _end - _start;
    }

    private bool Fill()
    {
        if (!_ended)
        {
            beforeRead?.Invoke(Taken);
            int count = source.Read(_buffer.AsSpan(_end));
            _end += count;
            Taken += count;
            _ended = count == 0;
        }

        return !_ended;
    }
}
