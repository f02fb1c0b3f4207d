using System.Buffers;
using Receiver.Recordings.Logs;

namespace Receiver.Recordings.Text;

/// <summary>
/// Cuts text into lines, and takes the bytes of a hex dump, or of the debug console's capture or log, from them. All that matters
/// in a dump is ASCII, so leaving out zero bytes serves for UTF-16 and UTF-32 of either byte order.
/// </summary>
internal sealed class LogReader : FormatReader
{
    /// <summary>A longer line is read in pieces.</summary>
    public const int LongestPiece = 4096;

    private const byte Escape = 0x1B;

    private static readonly SearchValues<byte> HexDigits = SearchValues.Create("0123456789ABCDEFabcdef"u8);
    private static readonly SearchValues<byte> Separators = SearchValues.Create(" \t,:-\\"u8);

    private readonly byte[] _line = new byte[LongestPiece];
    private readonly FormatReader _inner;
    private readonly Reading _reading;
    private readonly HexOutput _output;
    private readonly HexDump _dump;
    private readonly Nrsc5Log _nrsc5 = new();
    private readonly LogClock _clock = new();
    private ReceiverLogReader? _log;
    private int _length;
    private int _escapeLength;
    private bool _isContinued;
    private bool _isCapture;

    public LogReader(Reading reading)
    {
        _reading = reading;
        _inner = reading.OpenContent();
        _output = new HexOutput(_inner);
        _dump = new HexDump(_output);
    }

    public override void Write(byte[] data, int offset, int count)
    {
        _output.Earn(count);
        foreach (byte value in data.AsSpan(offset, count))
        {
            if (value is (byte)'\n' or (byte)'\r')
            {
                EndLine();
            }
            else if (value != 0 && !IsColour(value))
            {
                _line[_length++] = value;
                if (_length == LongestPiece)
                {
                    EndPiece();
                }
            }
        }

        _output.Flush();
    }

    public override Contents Finish()
    {
        EndLine();
        _output.Flush();
        if (_output.HasLeftOutRepeats)
        {
            _reading.Warn("the dump's '*' lines stand for too many rows; some are left out (dump it with -v)");
        }

        Contents inner = _inner.Finish();
        return _log != null ? _log.Finish().Inside("a console's output")
            : inner.Format != null || _isCapture || (_dump.IsFound && !_nrsc5.IsFound)
            ? inner.Inside(_isCapture ? "a console capture" : "a hex dump")
            : _nrsc5.IsFound ? _nrsc5.Describe()
            : new Contents("text without a hex dump");
    }

    /// <summary>Whether the byte belongs to a terminal's control sequence (ECMA-48 5.4).</summary>
    private bool IsColour(byte value)
    {
        if (_escapeLength == 0 && value != Escape)
        {
            return false;
        }

        bool goesOn = value == Escape || (_escapeLength == 1 ? value is (byte)'[' or (byte)'(' : value < 0x40);
        _escapeLength = !goesOn ? 0 : value == Escape ? 1 : 2;
        return true;
    }

    private void EndLine()
    {
        if (_length > 0)
        {
            Read(_line.AsSpan(0, _length));
        }

        (_length, _escapeLength, _isContinued) = (0, 0, false);
    }

    private void EndPiece()
    {
        // Cut at the last separator, or between two bytes of an unbroken run of digits.
        int cut = _line.AsSpan().LastIndexOfAny(Separators);
        if (cut < LongestPiece / 2)
        {
            int digits = LongestPiece - 1 - _line.AsSpan().LastIndexOfAnyExcept(HexDigits);
            cut = LongestPiece - (digits % 2);
        }

        Read(_line.AsSpan(0, cut));
        int rest = cut < LongestPiece && _line[cut] != '\\' && !HexDigits.Contains(_line[cut]) ? cut + 1 : cut;
        _line.AsSpan(rest).CopyTo(_line);
        (_length, _isContinued) = (LongestPiece - rest, true);
    }

    private void Read(ReadOnlySpan<byte> line)
    {
        if (!_isContinued && _clock.Read(line) is RecordingTime time)
        {
            _output.Flush();
            _reading.Time = time;
        }

        if (RecordLine.Decode(line) is byte[] record)
        {
            (_log ??= new ReceiverLogReader(_reading)).Write(record, 0, record.Length);
        }

        // A log holds all that a capture beside it does.
        if (_log != null)
        {
            return;
        }

        if (TakeCapture(line, "! capture hex="u8) || TakeCapture(line, "\"event\":\"capture\""u8) || _isCapture)
        {
            return;
        }

        if (!_dump.Read(line, _isContinued))
        {
            _nrsc5.Read(line);
        }
    }

    /// <summary>Once a log has a capture line, all other hex in it is commands and traces.</summary>
    private bool TakeCapture(ReadOnlySpan<byte> line, ReadOnlySpan<byte> mark)
    {
        int at = line.IndexOf(mark);
        if (at < 0)
        {
            return false;
        }

        line = line[(at + mark.Length)..];
        ReadOnlySpan<byte> field = "\"hex\":\""u8;
        if (line.IndexOf(field) is >= 0 and int start)
        {
            line = line[(start + field.Length)..];
        }

        int length = line.IndexOfAnyExcept(HexDigits) is >= 0 and int end ? end : line.Length;
        Span<byte> bytes = stackalloc byte[length / 2];
        Convert.FromHexString(line[..(length & ~1)], bytes, out _, out _);
        _output.Write(bytes);
        _isCapture = true;
        return true;
    }
}
