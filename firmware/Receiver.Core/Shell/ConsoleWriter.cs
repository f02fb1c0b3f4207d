using Receiver.Core.Boards;
using Receiver.Core.Text;
using Receiver.Core.Tuning;

namespace Receiver.Core.Shell;

/// <summary>
/// Writes one line of the console from its fields: <c>kind key=value</c>, or a JSON object with the kind as its event.
/// </summary>
public sealed class ConsoleWriter
{
    private const int Replacement = 0xFFFD;

    private readonly SendQueue _queue;
    private readonly TextDecoder _text = new();
    private readonly byte[] _digits = new byte[20];
    private bool _isOpen;

    internal ConsoleWriter(SendQueue queue) => _queue = queue;

    /// <summary>Whether lines are JSON objects.</summary>
    public bool IsJson { get; internal set; }

    /// <summary>Starts the line. The console ends it.</summary>
    public ConsoleWriter Begin(string kind)
    {
        _isOpen = true;
        return IsJson ? Raw("{\"event\":\"").Raw(kind).Put('"') : Raw(kind);
    }

    /// <summary>Adds a whole number.</summary>
    public ConsoleWriter Number(string key, long value) => Key(key).Decimal(value, 0);

    /// <summary>Adds true or false.</summary>
    public ConsoleWriter Flag(string key, bool value) => Key(key).Raw(value ? "true" : "false");

    /// <summary>Writes nothing for null.</summary>
    public ConsoleWriter Text(string key, string? value)
    {
        if (value == null)
        {
            return this;
        }

        bool quoted = IsJson || value.Length == 0;
        for (int i = 0; i < value.Length; i++)
        {
            quoted |= value[i] <= '"' || value[i] == '\\';
        }

        return Key(key).Quote(quoted).Words(value, true).Quote(quoted);
    }

    /// <summary>Text without a key or quotes.</summary>
    internal ConsoleWriter Words(string text, bool escapes)
    {
        for (int i = 0; escapes && i < text.Length; i++)
        {
            Character(text[i]);
        }

        return escapes ? this : Raw(text);
    }

    /// <summary>Text from the air, made safe for a terminal and cut to a quarter of the output buffer.</summary>
    internal ConsoleWriter Text(string key, byte[] data, int offset, int length, int characterEncoding)
    {
        Key(key).Put('"');
        _text.Open(data, offset, length, characterEncoding);
        int limit = _queue.Count + (_queue.Capacity / 4);
        for (int character = _text.Next(); character != TextDecoder.End && _queue.Count < limit; character = _text.Next())
        {
            Character(character);
        }

        return Put('"');
    }

    internal ConsoleWriter Seconds(string key, long milliseconds) => Key(key).Decimal(milliseconds, 3);

    internal ConsoleWriter Degrees(string key, int microdegrees) => Key(key).Decimal(microdegrees, 6);

    /// <summary>Writes nothing for <see cref="StreamListener.NoSid"/>.</summary>
    internal ConsoleWriter Sid(string key, int sid) => sid == StreamListener.NoSid
        ? this
        : Key(key).Quote(IsJson).Decimal(sid >> 16, 0).Put('.').Decimal((sid >> 8) & 0xFF, 0).Put('.').Decimal(sid & 0xFF, 0)
            .Quote(IsJson);

    internal ConsoleWriter Place(Channel channel)
    {
        if (channel.Bearer == Bearer.None)
        {
            return this;
        }

        Text("bearer", BearerNames.Of(channel.Bearer));
        return channel.Bearer == Bearer.Url
            ? Text("url", channel.Url, 0, channel.UrlLength, TextDecoder.Utf8)
            : Number("frequencyKHz", channel.FrequencyKHz);
    }

    internal ConsoleWriter Application(int applicationId) => applicationId == Applications.Unknown
        ? this
        : Number("applicationID", applicationId).Text("application", Applications.Name(applicationId));

    internal ConsoleWriter Hex(byte[] data, int offset, int count) => Hex("hex", data, offset, count);

    internal ConsoleWriter Hex(string key, byte[] data, int offset, int count)
    {
        Key(key).Quote(IsJson);
        for (int i = offset; i < offset + count; i++)
        {
            Put(HexDigit(data[i] >> 4)).Put(HexDigit(data[i] & 0xF));
        }

        return Quote(IsJson);
    }

    /// <summary>Four digits, without a key.</summary>
    internal ConsoleWriter HexNumber(int value)
    {
        for (int shift = 12; shift >= 0; shift -= 4)
        {
            Put(HexDigit((value >> shift) & 0xF));
        }

        return this;
    }

    /// <summary>ISO 8601 in UTC. Writes nothing for 0.</summary>
    internal ConsoleWriter Time(string key, uint utcSeconds)
    {
        if (utcSeconds == 0)
        {
            return this;
        }

        int second = (int)(utcSeconds % CivilDate.SecondsPerDay);
        CivilDate.FromDays((int)(utcSeconds / CivilDate.SecondsPerDay), out int year, out int month, out int day);
        Key(key).Put('"').Decimal(year, 0).Put('-').TwoDigits(month).Put('-').TwoDigits(day).Put('T');
        return TwoDigits(second / 3600).Put(':').TwoDigits(second / 60 % 60).Put(':').TwoDigits(second % 60).Put('Z').Put('"');
    }

    /// <summary>RFC 4648, without the padding.</summary>
    internal ConsoleWriter Base64(string key, byte[] data, int count)
    {
        Key(key).Quote(IsJson);
        for (int bit = 0; bit < 8 * count; bit += 6)
        {
            int at = bit >> 3;
            int pair = (data[at] << 8) | (at + 1 < count ? data[at + 1] : 0);
            Put(Base64Digit((pair >> (10 - (bit & 7))) & 0x3F));
        }

        return Quote(IsJson);
    }

    /// <summary>Ends the line, if one was begun.</summary>
    internal void End()
    {
        if (_isOpen)
        {
            Raw(IsJson ? "}\r\n" : "\r\n");
        }

        _isOpen = false;
    }

    internal ConsoleWriter Raw(string ascii)
    {
        for (int i = 0; i < ascii.Length; i++)
        {
            _queue.Add(ascii[i]);
        }

        return this;
    }

    internal ConsoleWriter Put(int value)
    {
        _queue.Add(value);
        return this;
    }

    private static int HexDigit(int value) => value < 10 ? '0' + value : 'A' + value - 10;

    private static int Base64Digit(int value) =>
        value < 26 ? 'A' + value : value < 52 ? 'a' + value - 26 : value < 62 ? '0' + value - 52 : value == 62 ? '+' : '/';

    private ConsoleWriter Key(string key) => IsJson ? Raw(",\"").Raw(key).Raw("\":") : Put(' ').Raw(key).Put('=');

    private ConsoleWriter TwoDigits(int value) => Put('0' + (value / 10)).Put('0' + (value % 10));

    private ConsoleWriter Quote(bool quoted) => quoted ? Put('"') : this;

    private void Character(int character)
    {
        if (TextDecoder.IsControl(character) || (character >= 0xD800 && character <= 0xDFFF))
        {
            character = character is '\t' or '\n' or '\r' ? ' ' : Replacement;
        }

        if (character is '"' or '\\')
        {
            Put('\\');
        }

        int following = character < 0x80 ? 0 : character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
        Put(following == 0 ? character : (0xFF80 >> following) | (character >> (6 * following)));
        while (following-- > 0)
        {
            Put(0x80 | ((character >> (6 * following)) & 0x3F));
        }
    }

    private ConsoleWriter Decimal(long value, int decimals)
    {
        if (value < 0)
        {
            Put('-');
            value = -value;
        }

        // Long division in 16-bit steps, since small processors cannot divide 64 bits.
        int count = 0;
        while (value != 0 || count <= decimals)
        {
            long quotient = 0;
            int rest = 0;
            for (int shift = 48; shift >= 0; shift -= 16)
            {
                rest = (rest << 16) | ((int)(value >> shift) & 0xFFFF);
                int part = rest / 10;
                quotient = (quotient << 16) + part;
                rest -= part * 10;
            }

            _digits[count++] = (byte)('0' + rest);
            value = quotient;
        }

        while (count-- > 0)
        {
            Put(_digits[count]);
            if (count == decimals && decimals > 0)
            {
                Put('.');
            }
        }

        return this;
    }
}
