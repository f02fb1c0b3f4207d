using System.Globalization;
using System.IO.Compression;
using Receiver.Recordings.Captures;

namespace Receiver.Recordings.Containers;

/// <summary>
/// Reads HTTP messages that were saved with their headers, one after the other. A header is believed only as far as the bytes
/// agree, because 'curl -i' keeps the headers of bodies that it has joined, unpacked, passed over or got only a part of.
/// The input may begin inside a body.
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
    private State _state = State.BetweenParts;
    private long _left;
    private long _headerAt = -1;
    private bool _expectsBody;
    private bool _hasChunks;
    private bool _mayHoldHttp;

    private enum State
    {
        Header,
        BetweenParts,
        ChunkSize,
        CountedBytes,
        Trailer,
        UncountedBytes,
    }

    public override bool HasTpeg => _body?.HasTpeg == true;

    public static bool Starts(ReadOnlySpan<byte> head) =>
        OpensMessage(head) == true && (head[1] == 'T' || head[..Math.Min(head.Length, LongestLine)].IndexOf(" HTTP/1."u8) > 0);

    public override Contents Finish()
    {
        Read(atEnd: true);
        EndBody();
        return _headerAt < 0 && _parts.Sum is Contents withoutHttp ? withoutHttp : _parts.Inside(
            "an HTTP message", _header.Status == 0 ? "without a body" : $"with status {_header.Status} and no body");
    }

    protected override void Read(bool atEnd)
    {
        while (Next < End && _state switch
        {
            State.Header or State.Trailer => ReadHeaderLine(atEnd),
            State.BetweenParts => ChoosePart(atEnd),
            State.ChunkSize => ReadChunkSize(atEnd),
            _ => ReadBody(atEnd),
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
        int lineEnds = _expectsBody || Next == 0 ? 0 : Unread.Length - Unread.TrimStart("\r\n"u8).Length;
        bool? opens = OpensMessage(Unread[Math.Min(lineEnds, 4)..]);
        if (opens == null && !atEnd)
        {
            return false;
        }

        // A first line that is cut off or unreadable must not open its message again.
        if (opens == true && Next != _headerAt)
        {
            Next += lineEnds;
            BeginMessage();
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
            return PassUpToResponse(Unread[1..].IndexOf((byte)'\r') is >= 0 and int found ? found + 1 : Unread.Length, atEnd);
        }

        return length != Undecided || _state != State.ChunkSize;
    }

    private void BeginMessage()
    {
        EndBody();
        (_headerAt, _header, _hasChunks, _state) = (Next, new HttpHeader(), false, State.Header);
    }

    private bool ReadBody(bool atEnd)
    {
        if (_state == State.UncountedBytes)
        {
            return PassUpToResponse(Unread.Length, atEnd);
        }

        long start = Next;
        bool goesOn = PassUpToResponse((int)Math.Min(_left, Unread.Length), atEnd);
        _left -= Next - start;
        if (_left == 0 && _state == State.CountedBytes)
        {
            _state = _hasChunks ? State.ChunkSize : State.BetweenParts;
        }

        return goesOn;
    }

    /// <summary>Passes bytes of the body, unless the next response begins among them. False to wait for more.</summary>
    private bool PassUpToResponse(int count, bool atEnd)
    {
        if (_body == null)
        {
            if (Unread.Length < PcapNgReader.ShortestBlock && count == Unread.Length && _left != count && !atEnd)
            {
                return false;
            }

            _mayHoldHttp = ZipReader.Starts(Unread) || PcapReader.Starts(Unread) || PcapNgReader.Starts(Unread);
        }

        bool isCertain = false;
        ReadOnlySpan<byte> searched = Unread[..Math.Min(Unread.Length, count + LongestChunkLine)];
        int at = _mayHoldHttp ? -1 : HttpResponses.Find(searched, atEnd, out isCertain);
        if (at != 0)
        {
            return PassBody(at < 0 ? count : Math.Min(at, count));
        }

        bool? isInBody = _state == State.CountedBytes ? IsCountBorneOut(atEnd) : false;
        if (isInBody == true || Next == _headerAt)
        {
            return PassBody(isInBody == true ? count : 1);
        }

        if (isInBody == false && isCertain)
        {
            BeginMessage();
            return true;
        }

        return false;
    }

    /// <summary>Whether what should follow the counted bytes does; null while that has yet to come.</summary>
    private bool? IsCountBorneOut(bool atEnd)
    {
        if (_left > Unread.Length)
        {
            return atEnd || _left > Held.Length - LongestChunkLine ? false : null;
        }

        ReadOnlySpan<byte> after = Unread[(int)_left..];
        return after is [(byte)'\r' or (byte)'\n', ..] ? true : OpensMessage(after) ?? (atEnd ? true : null);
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
