using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using Receiver.Core.Text;
using Receiver.Messages.Layouts;
using Receiver.Messages.Tables;

namespace Receiver.Messages.Json;

/// <summary>
/// Writes the values of a message as UTF-8, without allocating. Each method takes where to write and returns where it ended.
/// Every member or item is followed by a comma, which the closing bracket replaces.
/// </summary>
internal static class JsonValues
{
    /// <summary>Stands for a position where the target was too short.</summary>
    public const int NoRoom = -1;

    // More than the longest key with the longest code, and the brackets that may close after it.
    private const int Reserve = 512;

    public static bool HasRoom(Span<byte> target, int at) => at >= 0 && target.Length - at >= Reserve;

    public static int Put(Span<byte> target, int at, char character)
    {
        target[at] = (byte)character;
        return at + 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Put(Span<byte> target, int at, ReadOnlySpan<byte> json)
    {
        json.CopyTo(target[at..]);
        return at + json.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Close(Span<byte> target, int at, char bracket) =>
        at == NoRoom ? NoRoom : Put(target, target[at - 1] == ',' ? at - 1 : at, bracket);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Whole(Span<byte> target, int at, uint value)
    {
        if (value >= 1000)
        {
            value.TryFormat(target[at..], out int written, default, CultureInfo.InvariantCulture);
            return at + written;
        }

        // Without branches: the length of a speed or an offset cannot be predicted.
        target[at] = (byte)('0' + (value / 100));
        at += value >= 100 ? 1 : 0;
        target[at] = (byte)('0' + (value / 10 % 10));
        at += value >= 10 ? 1 : 0;
        return Put(target, at, (char)('0' + (value % 10)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Code(Span<byte> target, int at, CodeTable table, int key)
    {
        JsonPiece known = table.JsonOf(key);
        return known.Length > 0 ? known.CopyTo(target, at) : UnknownCode(target, at, key);
    }

    public static int Sid(Span<byte> target, int at, int sid) =>
        Put(target, Put(target, at, '"') + ServiceId.Format(sid, target[(at + 1)..]), '"');

    /// <summary>Any value that is not a text or bytes.</summary>
    public static int Number(Span<byte> target, int at, Field field, long value)
    {
        switch (field.Kind)
        {
            case FieldKind.Flag:
                return Put(target, at, value != 0 ? "true"u8 : "false"u8);
            case FieldKind.Code or FieldKind.SubCode:
                return Code(target, at, field.Table!, (int)value);
            case FieldKind.Time:
                at = Format(target, Put(target, at, '"'), DateTime.UnixEpoch.AddTicks(value * TimeSpan.TicksPerSecond), "s");
                return Put(target, at, "Z\""u8);
            case >= FieldKind.Longitude and <= FieldKind.LatitudeStep:
                at = Format(target, Put(target, at, value < 0 ? "-"u8 : default), Math.Abs(value) / 1_000_000);
                return Format(target, Put(target, at, '.'), Math.Abs(value) % 1_000_000, "D6");
            case FieldKind.Float:
                float number = BitConverter.UInt32BitsToSingle((uint)value);
                ReadOnlySpan<byte> quote = float.IsFinite(number) ? default : "\""u8;
                return Put(target, Format(target, Put(target, at, quote), number), quote);
            case FieldKind.Version:
                at = Put(target, Whole(target, Put(target, at, '"'), (uint)value >> 4), '.');
                return Put(target, Whole(target, at, (uint)value & 0xF), '"');
            case FieldKind.Sid:
                return Sid(target, at, (int)value);
            default:
                return Format(target, at, value);
        }
    }

    public static int Hex(Span<byte> target, int at, ReadOnlySpan<byte> bytes)
    {
        if (!HasRoom(target, at + (2 * bytes.Length)))
        {
            return NoRoom;
        }

        Convert.TryToHexString(bytes, target[Put(target, at, '"')..], out int written);
        return Put(target, at + 1 + written, '"');
    }

    /// <summary>Writes what is left of the text.</summary>
    public static int Text(Span<byte> target, int at, TextDecoder text)
    {
        at = Put(target, at, '"');
        for (int character; (character = text.Next()) != TextDecoder.End;)
        {
            if (!HasRoom(target, at))
            {
                return NoRoom;
            }

            if (character is '"' or '\\' or '\n')
            {
                at = Put(target, Put(target, at, '\\'), character == '\n' ? 'n' : (char)character);
            }
            else if (TextDecoder.IsControl(character) || character is '<' or '>' or '&')
            {
                at = Format(target, Put(target, at, "\\u"u8), character, "X4");
            }
            else
            {
                at += new Rune(character).EncodeToUtf8(target[at..]);
            }
        }

        return Put(target, at, '"');
    }

    private static int UnknownCode(Span<byte> target, int at, int key) =>
        Put(target, Whole(target, Put(target, at, "{\"code\":"u8), (byte)key), '}');

    private static int Format<T>(Span<byte> target, int at, T value, string? format = null)
        where T : IUtf8SpanFormattable
    {
        value.TryFormat(target[at..], out int written, format, CultureInfo.InvariantCulture);
        return at + written;
    }
}
