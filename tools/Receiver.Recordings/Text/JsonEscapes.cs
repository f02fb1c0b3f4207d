namespace Receiver.Recordings.Text;

/// <summary>Undoes the escapes with which JSON may write a line end, or any of the digits of Base64.</summary>
internal struct JsonEscapes
{
    // The characters of the current escape so far, its backslash included.
    private int _length;
    private int _code;

    /// <summary>Takes a character, and gives the one that it completes. Other escapes become a backslash.</summary>
    public char? Take(char character)
    {
        if (_length == 0 ? character == '\\' : _length == 1 && character is 'u' or '\\')
        {
            // JSON inside a JSON string has each backslash twice.
            (_length, _code) = (character == 'u' ? 2 : 1, 0);
            return null;
        }

        if (_length > 1 && char.IsAsciiHexDigit(character))
        {
            _code = (_code << 4) | Word.DigitValue((byte)character);
            _length = (_length + 1) % @"\u002B".Length;
            return _length == 0 ? (char)_code : null;
        }

        bool isEscaped = _length > 0;
        _length = 0;
        return !isEscaped ? character
            : character switch { 'n' or '\n' => '\n', 'r' => '\r', '/' or '"' => character, _ => '\\' };
    }
}
