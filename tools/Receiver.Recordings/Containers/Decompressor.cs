using System.Buffers;

namespace Receiver.Recordings.Containers;

/// <summary>
/// Lets one of .NET's decompressing streams be pushed its input. They go on where their source last had nothing.
/// </summary>
internal sealed class Decompressor(Reading reading, string name, Func<Stream, Stream> open, FormatReader content) : FormatReader
{
    private ArraySegment<byte> _unread;
    private Stream? _stream;
    private long _taken;
    private bool _hasEnded;

    /// <summary>Whether the data had ended, or was damaged, before the last piece. Then none of it was read.</summary>
    public bool HasRefusedPiece { get; private set; }

    public override void Write(byte[] data, int offset, int count)
    {
        HasRefusedPiece = _hasEnded;
        if (_hasEnded)
        {
            return;
        }

        _stream ??= open(new Source(this));
        _unread = new ArraySegment<byte>(data, offset, count);
        _taken += count;
        byte[] buffer = ArrayPool<byte>.Shared.Rent(1 << 16);
        for (int length = buffer.Length; length == buffer.Length && !_hasEnded && !reading.IsStopped;)
        {
            length = Fill(_stream, buffer);
            content.Write(buffer, 0, length);
        }

        ArrayPool<byte>.Shared.Return(buffer);
        if (!_hasEnded && !reading.IsStopped && _unread.AsSpan().ContainsAnyExcept((byte)0))
        {
            (_hasEnded, HasRefusedPiece) = (true, _unread.Count == count);
            reading.Warn($"other bytes follow the {name} data; they are left out");
        }
    }

    /// <summary>Takes the next piece as the start of new data.</summary>
    public void Restart()
    {
        _stream?.Dispose();
        (_stream, _hasEnded) = (null, false);
    }

    public override Contents Finish()
    {
        _stream?.Dispose();
        return content.Finish();
    }

    private int Fill(Stream stream, byte[] buffer)
    {
        int length = 0;
        try
        {
            while (length < buffer.Length && stream.Read(buffer.AsSpan(length)) is > 0 and int count)
            {
                length += count;
            }
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            _hasEnded = true;
            reading.Warn($"the {name} data is damaged near byte {_taken - _unread.Count}; what follows is lost");
        }

        return length;
    }

    /// <summary>A stream drops all that it inflated in the call that meets damage, so it is handed little at a time.</summary>
    private sealed class Source(Decompressor owner) : MemoryStream
    {
        private const int LongestHandout = 512;

        // What may be gzip's trailer is handed out on its own.
        private const int TrailerLength = 8;

        public override bool CanSeek => false;

        public override int Read(byte[] buffer, int offset, int count)
        {
            ArraySegment<byte> unread = owner._unread;
            int most = unread.Count > TrailerLength ? Math.Min(unread.Count - TrailerLength, LongestHandout) : unread.Count;
            count = Math.Min(count, most);
            unread[..count].CopyTo(buffer, offset);
            owner._unread = unread[count..];
            return count;
        }
    }
}
