using System.Globalization;

namespace Receiver.Recordings.Text;

/// <summary>
/// Reads bytes that are printed as numbers without leading zeros: Python's lists, Java's signed ones, and Arduino's print.
/// A long row of numbers is data wherever it stands. A short one must end its line, and have no label or a long row's.
/// </summary>
/// <param name="radix">10 or 16.</param>
internal sealed class NumberListDecoder(int radix) : PrintedBytesDecoder
{
    private const int LongRow = 8;
    private const int LongestNumber = 10;

    private readonly char[] _word = new char[LongestNumber];
    private readonly int[] _held = new int[LongRow];
    private int _wordLength;
    private int _row;

    // Hashes of the letters before a row: on this line, and before the last long row.
    private int _label;
    private int _dataLabel;
    private long _shortNumbers;
    private long _paddedNumbers;

    public override string Name => radix == 10 ? "a decimal listing" : "a hex listing";

    /// <summary>Hex with leading zeros is a dump, which has offsets and columns to take care of.</summary>
    public override bool IsLikely => _shortNumbers > _paddedNumbers || (radix == 10 && _paddedNumbers == 0);

    protected override void Take(char character)
    {
        bool endsLabel = character == ':' && _wordLength > 0 && char.IsAsciiLetter(_word[0]);
        bool isSeparator = character
            is <= ' ' or > '~' or ',' or ';' or '[' or ']' or '{' or '}' or '(' or ')' or '"' or '\'';
        if (endsLabel || !isSeparator)
        {
            _word[Math.Min(_wordLength, LongestNumber - 1)] = character;
            _wordLength = Math.Min(_wordLength + 1, LongestNumber + 1);
        }

        if (!endsLabel && !isSeparator)
        {
            return;
        }

        EndWord();
        if (character is '\n' or '\r')
        {
            EmitHeld(_row < LongRow && (_label == 0 || _label == _dataLabel));
            (_row, _label) = (0, 0);
        }
        else if (character is '[' or '{')
        {
            _row = 0;
        }
    }

    private void EndWord()
    {
        if (_wordLength == 0)
        {
            return;
        }

        ReadOnlySpan<char> word = _word.AsSpan(0, Math.Min(_wordLength, LongestNumber));
        if (_wordLength <= LongestNumber && ValueOf(word) is int value)
        {
            TakeNumber(value);
        }
        else
        {
            _row = 0;

            // The letters in a time stamp say nothing about the line.
            foreach (char letter in char.IsAsciiDigit(word[0]) ? [] : word)
            {
                _label = unchecked(_label + (char.IsAsciiLetter(letter) ? (30 * _label) + letter : 0));
            }
        }

        _wordLength = 0;
    }

    private int? ValueOf(ReadOnlySpan<char> word)
    {
        if (radix == 16 && word is ['0', 'x' or 'X', _, ..])
        {
            word = word[2..];
        }

        // Java and Arduino print a negative byte in hex as 32 bits.
        NumberStyles style = radix == 16 ? NumberStyles.AllowHexSpecifier : NumberStyles.AllowLeadingSign;
        if (!int.TryParse(word, style, CultureInfo.InvariantCulture, out int value)
            || value is < sbyte.MinValue or > byte.MaxValue)
        {
            return null;
        }

        bool isPadded = word is ['0', _, ..];
        _paddedNumbers += isPadded ? 1 : 0;
        _shortNumbers += word.Length == 1 ? 1 : 0;
        return isPadded ? null : value;
    }

    private void TakeNumber(int value)
    {
        if (_row == LongRow)
        {
            Emit(value);
            return;
        }

        _held[_row++] = value;
        if (_row == LongRow)
        {
            EmitHeld(isData: true);
            _dataLabel = _label;
        }
    }

    private void EmitHeld(bool isData)
    {
        foreach (int value in _held.AsSpan(0, isData ? _row : 0))
        {
            Emit(value);
        }
    }
}
