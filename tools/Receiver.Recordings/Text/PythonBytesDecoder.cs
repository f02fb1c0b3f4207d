namespace Receiver.Recordings.Text;

/// <summary>Reads bytes as Python prints them, b'\xff\x0fW\n', wherever such literals stand in the text.</summary>
internal sealed class PythonBytesDecoder : PrintedBytesDecoder
{
    private const char NoQuote = '\0';

    private char _quote;
    private bool _followsPrefix;
    private bool _isInWord;

    // The characters of the current escape so far, its backslash included.
    private int _escapeLength;
    private int _value;

    public override string Name => "Python's print";

    protected override void Take(char character)
    {
        if (character is '\n' or '\r' || (character == _quote && _escapeLength == 0))
        {
            (_quote, _escapeLength, _followsPrefix, _isInWord) = (NoQuote, 0, false, false);
        }
        else if (_quote == NoQuote)
        {
            TakeOutside(character);
        }
        else if (_escapeLength > 0)
        {
            TakeEscaped(character);
        }
        else if (character == '\\')
        {
            (_escapeLength, _value) = (1, 0);
        }
        else
        {
            Emit(character);
        }
    }

    private void TakeOutside(char character)
    {
        if (_followsPrefix && character is '\'' or '"')
        {
            _quote = character;
        }

        _followsPrefix = character == 'b' && !_isInWord;
        _isInWord = char.IsAsciiLetterOrDigit(character);
    }

    private void TakeEscaped(char character)
    {
        if (_escapeLength == 1 && character != 'x')
        {
            Emit(character switch { 'n' => '\n', 'r' => '\r', 't' => '\t', _ => character });
            _escapeLength = 0;
            return;
        }

        _value = (_value << 4) | (Word.DigitValue((byte)character) & 0x0F);
        if (++_escapeLength == @"\xff".Length)
        {
            Emit(_value);
            _escapeLength = 0;
        }
    }
}
