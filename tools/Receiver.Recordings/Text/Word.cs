namespace Receiver.Recordings.Text;

internal enum WordKind : byte
{
    Other,

    /// <summary>Hex digits that are no data: an odd number of them, or followed by a colon.</summary>
    Number,

    /// <summary>ff, ff0f or ff0f0006.</summary>
    Plain,

    /// <summary>0xff, $ff, ffh or \xff\x0f.</summary>
    Marked,

    /// <summary>[ff] or &lt;ff&gt;.</summary>
    Enclosed,

    /// <summary>ff:0f:00 or FF-0F-00, which a time or a date can look like.</summary>
    Joined,
}

/// <summary>
/// A word of a line. Its digits are those in [Start, End); <paramref name="Width"/> is how many make one group.
/// </summary>
internal readonly record struct Word(int Start, int End, WordKind Kind, int Width = 0, int Bytes = 0)
{
    public bool IsData => Kind >= WordKind.Plain;

    /// <summary>Classifies the characters in [start, end).</summary>
    public static Word Read(ReadOnlySpan<byte> line, int start, int end)
    {
        int mark = line[start..end] switch
        {
            [(byte)'0', (byte)'x' or (byte)'X', _, ..] => 2,
            [(byte)'$', _, ..] => 1,
            _ => 0,
        };
        int digits = CountDigits(line[(start + mark)..end]);
        int digitsEnd = start + mark + digits;
        return line[digitsEnd..end] switch
        {
            [] when mark > 0 && digits <= 2 => new Word(start + mark, end, WordKind.Marked, 2, 1),
            [] when digits % 2 == 0 =>
                new Word(start + mark, end, mark > 0 ? WordKind.Marked : KindAt(line, start, end), digits, digits / 2),
            [] or [(byte)':'] or [(byte)'h', (byte)':'] when digits > 0 =>
                new Word(start + mark, digitsEnd, WordKind.Number, digits),
            [(byte)'h' or (byte)'H' or (byte)'u' or (byte)'U'] when digits == 2 =>
                new Word(start + mark, digitsEnd, WordKind.Marked, 2, 1),
            [(byte)'\\', (byte)'x', ..] when digitsEnd == start && Repeats(line[start..end], "\\x"u8) =>
                new Word(start, end, WordKind.Marked, 2, (end - start) / 4),

            // Some dumps put a dash in the middle of a row.
            [(byte)':' or (byte)'-', ..] rest when digits == 2 && mark == 0 && Repeats(rest, rest[..1]) =>
                new Word(start, end, rest is [(byte)'-', _, _] ? WordKind.Plain : WordKind.Joined, 2, 1 + (rest.Length / 3)),
            _ => new Word(start, end, WordKind.Other),
        };
    }

    public static int DigitValue(byte digit) => (digit & 0x0F) + (9 * (digit >> 6));

    public static int CountDigits(ReadOnlySpan<byte> text)
    {
        int count = 0;
        while (count < text.Length && char.IsAsciiHexDigit((char)text[count]))
        {
            count++;
        }

        return count;
    }

    /// <summary>The word as a number, or -1 if it has no such reading.</summary>
    public long Value(ReadOnlySpan<byte> line, int radix)
    {
        long value = 0;
        foreach (byte digit in line[Start..End])
        {
            if (DigitValue(digit) >= radix || value >> 48 != 0)
            {
                return -1;
            }

            value = (value * radix) + DigitValue(digit);
        }

        return value;
    }

    public void Decode(ReadOnlySpan<byte> line, Span<byte> bytes)
    {
        int stride = (End - Start + 1) / Bytes;
        for (int i = Bytes - 1, at = End - 1; i >= 0; i--, at -= stride)
        {
            bytes[i] = (byte)((at > Start ? DigitValue(line[at - 1]) << 4 : 0) | DigitValue(line[at]));
        }
    }

    private static WordKind KindAt(ReadOnlySpan<byte> line, int start, int end) =>
        start > 0 && end < line.Length
            && (line[start - 1], line[end]) is ((byte)'[', (byte)']') or ((byte)'<', (byte)'>') or ((byte)'(', (byte)')')
            ? WordKind.Enclosed
            : WordKind.Plain;

    /// <summary>Whether the text is the joint and two digits, over and over.</summary>
    private static bool Repeats(ReadOnlySpan<byte> text, ReadOnlySpan<byte> joint)
    {
        while (text.Length >= joint.Length + 2 && text.StartsWith(joint) && CountDigits(text.Slice(joint.Length, 2)) == 2)
        {
            text = text[(joint.Length + 2)..];
        }

        return text.IsEmpty;
    }
}
