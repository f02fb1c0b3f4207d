using Receiver.Core.Dab;
using Receiver.Hal.Dab;
using Receiver.Recordings.Dab;
using Receiver.Recordings.Detection;

namespace Receiver.Recordings.Text;

/// <summary>Gives the bytes of the hex digits at the end of each line, with or without spaces between them.</summary>
internal sealed class HexLines(Action<byte[], int> onLine)
{
    private readonly byte[] _bytes = new byte[DataGroup.LongestGroup + 1];
    private int _digits;
    private bool _isInLabel;

    public void Write(ReadOnlySpan<byte> text)
    {
        foreach (byte character in text)
        {
            if (character is (byte)'\n' or (byte)'\r')
            {
                EndLine();
            }
            else if (character is <= (byte)' ' or > (byte)'~')
            {
                _isInLabel &= character == 0;
            }
            else if (!char.IsAsciiHexDigit((char)character))
            {
                (_digits, _isInLabel) = (0, character is not ((byte)':' or (byte)'='));
            }
            else if (!_isInLabel && _digits < 2 * _bytes.Length)
            {
                _bytes[_digits / 2] = (byte)((_bytes[_digits / 2] << 4) | Word.DigitValue(character));
                _digits++;
            }
        }
    }

    public void EndLine()
    {
        if (_digits > 0)
        {
            onLine(_bytes, _digits / 2);
        }

        (_digits, _isInLabel) = (0, false);
    }
}

/// <summary>Lines of hex that are each a data group. A dump would give their bytes, but not where each ends.</summary>
internal sealed class GroupLinesFormat : Format
{
    private const int ProvingRun = 2;

    private readonly HexLines _lines;
    private int _read;
    private int _run;
    private bool _hasOtherLines;

    public GroupLinesFormat() => _lines = new HexLines(Judge);

    public override int Find(DetectionWindow window)
    {
        if (!window.IsAtStart || !window.IsText)
        {
            return NotFound;
        }

        _lines.Write(window.All[_read..window.To]);
        _read = window.To;
        if (window.IsAtEnd)
        {
            _lines.EndLine();
        }

        return _run >= ProvingRun || (window.IsAtEnd && _run > 0 && !_hasOtherLines) ? window.From : NotFound;
    }

    public override FormatReader Open(Reading reading, DetectionWindow window) => new GroupLinesReader(reading);

    // Packets and FIBs end in the same CRC, so lines of their lengths prove nothing.
    private void Judge(byte[] line, int length)
    {
        if (!DataGroups.IsIntact(line, 0, length))
        {
            (_run, _hasOtherLines) = (_run < ProvingRun ? 0 : _run, true);
        }
        else if (length != Fib.Length && length != new Packet(line).Length)
        {
            _run++;
        }
    }
}

internal sealed class GroupLinesReader : FormatReader
{
    private readonly DataGroups _groups;
    private readonly HexLines _lines;

    public GroupLinesReader(Reading reading) => (_groups, _lines) = (new DataGroups(reading), new HexLines(Take));

    public override void Write(byte[] data, int offset, int count) => _lines.Write(data.AsSpan(offset, count));

    public override Contents Finish()
    {
        _lines.EndLine();
        return _groups.Finish("DAB data groups in lines of hex");
    }

    private void Take(byte[] line, int length)
    {
        if (DataGroups.IsPossible(line[0], length))
        {
            _groups.Take(line.AsSpan(0, length));
        }
    }
}
