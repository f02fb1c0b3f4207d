namespace Receiver.Recordings.Text;

/// <summary>Follows the offsets of a dump, to restore the repeated lines that it shows as one asterisk.</summary>
internal sealed class OffsetColumn(HexOutput output)
{
    private const int LongestRepeatedLine = 256;

    private static readonly int[] Radices = [16, 8, 10];

    // The offset of the next line, as each radix reads it; negative where that reading has failed.
    private readonly long[] _expected = new long[Radices.Length];
    private readonly byte[] _lastLine = new byte[LongestRepeatedLine];
    private int _lastLength;
    private int _radix;
    private bool _isRepeating;

    /// <summary>The number of digits in the last line's offset, or 0.</summary>
    public int Width { get; private set; }

    public bool Expects(ReadOnlySpan<byte> line, Word word) => word.Value(line, 16) is >= 0 and long value
        && (value == _expected[0] || (value == 0 && word.Width == Width) || (_isRepeating && word.Width == Width));

    /// <summary>Takes a line without words.</summary>
    public void NoteMark(ReadOnlySpan<byte> line) => _isRepeating |= Width > 0 && line.Contains((byte)'*');

    /// <summary>Takes the lone offset that ends a dump.</summary>
    public bool EndsRepeat(ReadOnlySpan<byte> line, Word word)
    {
        if (!_isRepeating || word.Width != Width)
        {
            return false;
        }

        Take(line, word, []);
        return true;
    }

    /// <summary>Call before the line's bytes are written. <paramref name="offset"/> has no width if the line has none.</summary>
    public void Take(ReadOnlySpan<byte> line, Word offset, ReadOnlySpan<byte> bytes)
    {
        if (offset.Width == 0)
        {
            (Width, _isRepeating, _expected[0]) = (0, false, -1);
            return;
        }

        if (_isRepeating && _lastLength > 0 && _expected[_radix] >= 0)
        {
            output.Repeat(_lastLine.AsSpan(0, _lastLength), offset.Value(line, Radices[_radix]) - _expected[_radix]);
        }

        // Until two lines in a row have shown the radix, seven digits before single bytes are taken for od's octal.
        if (Width == 0 && offset.Width == 7 && line[offset.End..] is [(byte)' ', _, _, (byte)' ', ..])
        {
            _radix = 1;
        }

        int fitting = -1;
        bool isKept = _isRepeating || Width == 0;
        for (int i = Radices.Length - 1; i >= 0; i--)
        {
            long value = offset.Value(line, Radices[i]);
            if (value >= 0 && value == _expected[i])
            {
                (fitting, isKept) = (i, isKept || i == _radix);
            }

            _expected[i] = value < 0 ? -1 : value + bytes.Length;
        }

        if (!isKept && fitting >= 0)
        {
            _radix = fitting;
        }

        _lastLength = bytes.TryCopyTo(_lastLine) ? bytes.Length : 0;
        (Width, _isRepeating) = (offset.Width, false);
    }
}
