using System.Globalization;
using System.IO.Compression;

namespace Receiver.Recordings.Containers;

/// <summary>
/// Reads HTTP messages that were saved with their headers, one after the other. A header is believed only as far as the bytes
/// agree, because 'curl -i' keeps the headers of bodies that it has joined, unpacked or passed over.
/// </summary>
internal sealed class HttpReader(Reading reading) : BufferedReader(1 << 16)
{
    private const int LongestLine = 1 << 14;
    private const int LongestChunkLine = 256;
    private const int MostChunkDigits = 8;
    private const int Undecided = -1;

    private static readonly byte[][] Openings =
    [
        [.. "HTTP/1.0 "u8], [.. "HTTP/1.1 "u8], [.. "HTTP/2 "u8], [.. "HTTP/3 "u8],
        [.. "GET /"u8], [.. "GET http"u8], [.. "POST /"u8], [.. "POST http"u8], [.. "PUT /"u8], [.. "HEAD /"u8],
    ];

    private readonly Parts _parts = new();
    private HttpHeader _header = new();
    private FormatReader? _body;
    private State _state;
    private long _left;
    private long _headerAt;
    private bool _expectsBody;
    private bool _hasChunks;

    private enum State
    {
        Header,
        BetweenParts,
        ChunkSize,
        CountedBytes,
        Trailer,
        UncountedBytes,
    }

    public static bool Starts(ReadOnlySpan<byte> head) =>
        OpensMessage(head) == true && (head[1] == 'T' || head[..Math.Min(head.Length, LongestLine)].IndexOf(" HTTP/1."u8) > 0);

    public override Contents Finish()
    {
        Read(atEnd: true);
        EndBody();
        return _parts.Inside(
            "an HTTP message", _header.Status == 0 ? "without a body" : $"with status {_header.Status} and no body");
    }

    protected override void Read(bool atEnd)
    {
        while (Next < End && _state switch
        {
            State.Header or State.Trailer => ReadHeaderLine(atEnd),
            State.BetweenParts => ChoosePart(atEnd),
            State.ChunkSize => ReadChunkSize(atEnd),
            State.CountedBytes => ReadCountedBytes(),
            _ => PassBody(Unread.Length),
        })
        {
        }
    }

    /// <summary>Null if the bytes are too few to tell.</summary>
    private static bool? OpensMessage(ReadOnlySpan<byte> bytes)
    {
        bool? opens = false;
        foreach (byte[] opening in Openings)
        {
            if (bytes.StartsWith(opening))
            {
                return true;
            }

            if (opening.AsSpan().StartsWith(bytes))
            {
                opens = null;
            }
        }

        return opens;
    }

    /// <summary>The length of the line that starts a chunk, with the line end before it; 0 if there is none here.</summary>
    private static int MeasureChunkLine(ReadOnlySpan<byte> bytes, out long size)
    {
        size = 0;
        if ("\r\n"u8.StartsWith(bytes))
        {
            return Undecided;
        }

        int start = bytes.StartsWith("\r\n"u8) ? 2 : 0;
        ReadOnlySpan<byte> line = bytes[start..Math.Min(bytes.Length, LongestChunkLine)];
        int digits = Text.Word.CountDigits(line);
        if (digits is 0 or > MostChunkDigits || line[digits..] is not ([] or [(byte)'\r' or (byte)';' or (byte)' ', ..]))
        {
            return 0;
        }

        int end = line.IndexOf("\r\n"u8);
        if (end < 0)
        {
            return bytes.Length < LongestChunkLine ? Undecided : 0;
        }

        size = long.Parse(line[..digits], NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture);
        return line[digits..end].TrimStart((byte)' ') is [] or [(byte)';', ..] ? start + end + 2 : 0;
    }

    private bool ReadHeaderLine(bool atEnd)
    {
        int end = Unread[..Math.Min(Unread.Length, LongestLine)].IndexOf((byte)'\n');
        if (end < 0 && Unread.Length < LongestLine && !atEnd)
        {
            return false;
        }

        bool isLast = end >= 0 && Unread[..end] is [] or [(byte)'\r'];
        if (isLast || end < 0 || !_header.TryRead(Unread[..end].TrimEnd((byte)'\r')))
        {
            (_expectsBody, _state) = (_state == State.Header, State.BetweenParts);
            Next += isLast ? end + 1 : 0;
            return true;
        }

        Next += end + 1;
        return true;
    }

    private bool ChoosePart(bool atEnd)
    {
        int lineEnds = _expectsBody ? 0 : Unread.Length - Unread.TrimStart("\r\n"u8).Length;
        bool? opens = OpensMessage(Unread[Math.Min(lineEnds, 4)..]);
        if (opens == null && !atEnd)
        {
            return false;
        }

        // A first line that is cut off or unreadable must not open its message again.
        if (opens == true && Next != _headerAt)
        {
            EndBody();
            _headerAt = Next += lineEnds;
            (_header, _hasChunks, _state) = (new HttpHeader(), false, State.Header);
        }
        else if (_expectsBody && _header.IsChunked)
        {
            _state = State.ChunkSize;
        }
        else
        {
            _left = _expectsBody ? _header.ContentLength : 0;
            _state = _left > 0 ? State.CountedBytes : State.UncountedBytes;
        }

        _expectsBody = false;
        return true;
    }

    private bool ReadChunkSize(bool atEnd)
    {
        int length = MeasureChunkLine(Unread, out _left);
        if (length > 0)
        {
            Next += length;
            (_hasChunks, _state) = (true, _left > 0 ? State.CountedBytes : State.Trailer);
        }
        else if (!_hasChunks && (length == 0 || atEnd))
        {
            _state = State.UncountedBytes;
        }
        else if (length == 0)
        {
            // Bytes were lost. The next line end may start a chunk again.
            PassBody(Unread[1..].IndexOf((byte)'\r') is >= 0 and int found ? found + 1 : Unread.Length);
        }

        return length != Undecided || _state != State.ChunkSize;
    }

    private bool ReadCountedBytes()
    {
        int count = (int)Math.Min(_left, Unread.Length);
        _left -= count;
        if (_left == 0)
        {
            _state = _hasChunks ? State.ChunkSize : State.BetweenParts;
        }

        return PassBody(count);
    }

    private bool PassBody(int count)
    {
        if (_body == null)
        {
            // gzip is found by its own start; zlib's is too short for that.
            _body = reading.OpenPart();
            if (_header.IsDeflated && Unread[0] == 0x78)
            {
                _body = new Decompressor(reading, "HTTP", source => new ZLibStream(source, CompressionMode.Decompress), _body);
            }
        }

        Pass(count, _body);
        return true;
    }

    private void EndBody()
    {
        if (_body?.Finish() is not Contents body)
        {
            return;
        }

        _body = null;
        string remark = body.Format != null ? ""
            : _header.Status >= 300 ? $" (status {_header.Status})"
            : _header.HasOtherEncoding ? " (Brotli or Zstandard: save it with 'curl --compressed')"
            : "";
        _parts.Add(body with { Description = body.Description + remark });
    }
}
