using System.Text;
using Receiver.Core.Text;
using Receiver.IO.Files;

namespace Receiver.Encoder;

/// <summary>Writes texts in a service's character table, after a count of one or two bytes.</summary>
internal sealed class TextEncoder(int characterEncoding, Remarks remarks)
{
    private static readonly UTF32Encoding Utf32 = new(bigEndian: true, byteOrderMark: false);

    private readonly string? _upperHalf = Iso8859.UpperHalf(characterEncoding);

    private bool IsSingleByte => characterEncoding == TextDecoder.Latin1 || _upperHalf != null;

    public byte[] Encode(JsonField field, bool isLong = false)
    {
        string text = field.AsString();
        byte[] bytes = BytesOf(field, text);
        int most = isLong ? ushort.MaxValue : byte.MaxValue;
        if (bytes.Length > most)
        {
            remarks.Lost(field, $"takes {bytes.Length} bytes; at most {most} are allowed in the binary form", "it is cut");
            int length = 0;
            foreach (int size in text.EnumerateRunes().Select(SizeOf))
            {
                if (length + size > most)
                {
                    break;
                }

                length += size;
            }

            bytes = bytes[..length];
        }

        return field.Counted(bytes, isLong);
    }

    private int SizeOf(Rune letter) => characterEncoding switch
    {
        TextDecoder.Utf16 => 2 * letter.Utf16SequenceLength,
        TextDecoder.Utf32 => 4,
        _ => IsSingleByte ? 1 : letter.Utf8SequenceLength,
    };

    private byte[] BytesOf(JsonField field, string text) => characterEncoding switch
    {
        TextDecoder.Utf16 => Encoding.BigEndianUnicode.GetBytes(text),
        TextDecoder.Utf32 => Utf32.GetBytes(text),
        _ when IsSingleByte => [.. text.EnumerateRunes().Select(letter => Iso8859Byte(field, letter))],
        _ => Encoding.UTF8.GetBytes(text),
    };

    private byte Iso8859Byte(JsonField field, Rune letter)
    {
        if (letter.Value < (_upperHalf == null ? 0x100 : Iso8859.FirstUpper))
        {
            return (byte)letter.Value;
        }

        if (letter.IsBmp && _upperHalf?.IndexOf((char)letter.Value) is >= 0 and int index)
        {
            return (byte)(Iso8859.FirstUpper + index);
        }

        remarks.Lost(
            field,
            $"has the character U+{letter.Value:X4}, which the service's character table, ISO 8859-{characterEncoding}, lacks",
            "a question mark stands for it");
        return (byte)'?';
    }
}
