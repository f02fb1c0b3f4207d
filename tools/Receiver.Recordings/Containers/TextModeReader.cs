using Receiver.Recordings.Detection;

namespace Receiver.Recordings.Containers;

/// <summary>Binary data that Windows wrote in text mode, so that every 0A became 0D 0A. One 0A on its own disproves it.</summary>
internal sealed class TextModeFormat : Format
{
    private const int FewestLineEnds = 4;

    private int _checked;
    private int _lineEnds;
    private int _firstSurroundings;
    private bool _hasOtherSurroundings;
    private bool _isDisproved;

    public override Certainty Certainty => Certainty.Final;

    public override bool IsUndecided => !_isDisproved;

    public override int Find(DetectionWindow window)
    {
        ReadOnlySpan<byte> bytes = window.All[..^1];
        _isDisproved |= !window.IsAtStart;
        while (!_isDisproved && _checked < bytes.Length && bytes[_checked..].IndexOf((byte)'\n') is >= 0 and int found)
        {
            _checked += found + 1;
            Check(window.Bytes, _checked - 1);
        }

        _checked = bytes.Length;
        return !_isDisproved && _lineEnds >= FewestLineEnds && _hasOtherSurroundings ? 0 : NotFound;
    }

    public override FormatReader Open(Reading reading, DetectionWindow window) => new TextModeReader(reading);

    private static bool IsBinary(byte value) => value is < 7 or (> 13 and < 0x1A);

    // Line ends in real text do not count, and neither does one pair of bytes that a carousel repeats.
    private void Check(byte[] data, int at)
    {
        _isDisproved = at > 0 && data[at - 1] != '\r';
        if (at >= 2 && (IsBinary(data[at - 2]) || IsBinary(data[at + 1])))
        {
            int surroundings = (data[at - 2] << 8) | data[at + 1];
            if (_lineEnds++ == 0)
            {
                _firstSurroundings = surroundings;
            }

            _hasOtherSurroundings |= surroundings != _firstSurroundings;
        }
    }
}

/// <summary>Turns every 0D 0A back into 0A, which restores the data exactly.</summary>
internal sealed class TextModeReader(Reading reading) : BufferedReader(1 << 16)
{
    private readonly FormatReader _content = reading.OpenContent();
    private readonly byte[] _restored = new byte[1 << 16];

    public override Contents Finish()
    {
        Read(atEnd: true);
        Contents contents = _content.Finish();
        if (contents.Format != null)
        {
            reading.Warn("every byte 0A had become 0D 0A, as when a program on Windows writes in text mode; that was undone");
        }

        return contents;
    }

    protected override void Read(bool atEnd)
    {
        ReadOnlySpan<byte> rest = !atEnd && Unread.EndsWith((byte)'\r') ? Unread[..^1] : Unread;
        Next += rest.Length;
        int length = 0;
        while (!rest.IsEmpty)
        {
            int kept = rest.IndexOf("\r\n"u8) is >= 0 and int found ? found : rest.Length;
            rest[..kept].CopyTo(_restored.AsSpan(length));
            length += kept;
            rest = rest[Math.Min(kept + 1, rest.Length)..];
        }

        _content.Write(_restored, 0, length);
    }
}
