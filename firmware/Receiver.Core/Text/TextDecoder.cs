namespace Receiver.Core.Text;

/// <summary>Reads broadcast text character by character, in any table of sni002 (ISO/TS 21219-9 10.2).</summary>
public sealed partial class TextDecoder
{
    /// <summary>The table number of ISO 8859-1.</summary>
    public const int Latin1 = 1;

    /// <summary>The table number of UTF-8.</summary>
    public const int Utf8 = 125;

    /// <summary>The table number of UTF-16.</summary>
    public const int Utf16 = 126;

    /// <summary>The table number of UTF-32.</summary>
    public const int Utf32 = 127;

    /// <summary>What <see cref="Next"/> gives after the last character.</summary>
    public const int End = -1;

    private const int Replacement = 0xFFFD;
    private const int ByteOrderMark = 0xFEFF;

    private byte[] _data = new byte[0];
    private string? _upperHalf;
    private int _at;
    private int _end;
    private int _table;
    private bool _littleEndian;
    private bool _malformed;

    /// <summary>Whether a character could move the cursor, start an escape sequence or reorder a line on a display.</summary>
    public static bool IsControl(int character) =>
        character < 0x20 || (character >= 0x7F && character <= 0x9F) || (character >= 0x2028 && character <= 0x202E)
        || (character >= 0x2066 && character <= 0x2069);

    /// <summary>
    /// An unknown table is read as UTF-8 if the bytes are valid UTF-8, else as Latin-1: the two generations differ.
    /// </summary>
    public void Open(byte[] data, int offset, int length, int characterEncoding)
    {
        _data = data;
        _at = offset;
        _end = offset + length;
        _table = characterEncoding;
        _upperHalf = Iso8859.UpperHalf(characterEncoding);
        _littleEndian = false;
        if (_table == Utf16 || _table == Utf32)
        {
            _littleEndian = length >= 2 && data[offset] == 0xFF && data[offset + 1] == 0xFE;
            if (Next() != ByteOrderMark)
            {
                _at = offset;
            }
        }
        else if (_upperHalf == null && _table != Latin1 && _table != Utf8)
        {
            _table = Utf8;
            _malformed = false;
            while (!_malformed && Next() != End)
            {
            }

            _table = _malformed ? Latin1 : Utf8;
            _at = offset;
        }
    }

    /// <summary>The next code point, U+FFFD for bytes that are none, or <see cref="End"/>.</summary>
    public int Next()
    {
        if (_at >= _end)
        {
            return End;
        }

        if (_table < Utf8)
        {
            int value = _data[_at++];
            return _upperHalf == null || value < Iso8859.FirstUpper ? value : _upperHalf[value - Iso8859.FirstUpper];
        }

        int character = _table == Utf8 ? NextUtf8() : _table == Utf16 ? NextUtf16() : NextUnit(4);
        if (character < 0 || character > 0x10FFFF || (character >= 0xD800 && character <= 0xDFFF))
        {
            _malformed = true;
            return Replacement;
        }

        return character;
    }

    private int NextUtf8()
    {
        int first = _data[_at++];
        if (first < 0xC2 || first > 0xF4)
        {
            return first < 0x80 ? first : -1;
        }

        int following = first < 0xE0 ? 1 : first < 0xF0 ? 2 : 3;
        int character = first & (0x3F >> following);
        for (int i = 0; i < following; i++)
        {
            if (_at == _end || (_data[_at] & 0xC0) != 0x80)
            {
                return -1;
            }

            character = (character << 6) | (_data[_at++] & 0x3F);
        }

        return character < (following == 3 ? 0x10000 : following == 2 ? 0x800 : 0x80) ? -1 : character;
    }

    private int NextUtf16()
    {
        int high = NextUnit(2);
        if (high < 0xD800 || high > 0xDBFF)
        {
            return high;
        }

        int afterHigh = _at;
        int low = NextUnit(2);
        if (low >= 0xDC00 && low <= 0xDFFF)
        {
            return 0x10000 + ((high - 0xD800) << 10) + low - 0xDC00;
        }

        _at = afterHigh;
        return -1;
    }

    private int NextUnit(int size)
    {
        if (_end - _at < size)
        {
            _at = _end;
            return -1;
        }

        int unit = 0;
        for (int i = 0; i < size; i++)
        {
            unit = (unit << 8) | _data[_at + (_littleEndian ? size - 1 - i : i)];
        }

        _at += size;
        return unit;
    }
}
