namespace Receiver.Recordings.Text;

/// <summary>Splits a line into words. Punctuation, comments and casts are left out.</summary>
internal static class Words
{
    private static readonly bool[] IsWordCharacter =
        [.. Enumerable.Range(0, 256).Select(code => code is > ' ' and < 0x7F && !",;{}[]()<>|=\"'`/".Contains((char)code))];

    public static int Split(ReadOnlySpan<byte> line, Span<Word> words)
    {
        int count = 0;
        for (int at = 0; at < line.Length;)
        {
            if (!IsWordCharacter[line[at]] || line[at] == '#')
            {
                at += Skipped(line[at..], count == 0);
                continue;
            }

            int start = at;
            bool hasSubstance = false;
            for (; at < line.Length && IsWordCharacter[line[at]]; at++)
            {
                hasSubstance |= char.IsAsciiLetterOrDigit((char)line[at]);
            }

            int end = line[at - 1] == '\\' ? at - 1 : at;
            if (hasSubstance && !(start > 0 && line[start - 1] == '(' && line[start..end].SequenceEqual("byte"u8)))
            {
                Word word = Word.Read(line, start, end);
                int label = word.Kind == WordKind.Other ? LabelLength(line[start..end]) : 0;
                if (label > 0)
                {
                    words[count++] = Word.Read(line, start, start + label);
                    word = Word.Read(line, start + label, end);
                }

                words[count++] = word;
            }
        }

        return count;
    }

    private static int Skipped(ReadOnlySpan<byte> text, bool isFirst) => text switch
    {
        [(byte)'/', (byte)'*', ..] => text[2..].IndexOf("*/"u8) is >= 0 and int end ? end + 4 : text.Length,
        [(byte)'/', (byte)'/', ..] or [(byte)'#', (byte)' ', ..] => text.Length,
        [(byte)'#', < (byte)'0' or > (byte)'9', ..] when isFirst => text.Length,
        _ => 1,
    };

    /// <summary>The length of "RX:" or "0010:" where data follows without a space. The hours of a time are no label.</summary>
    private static int LabelLength(ReadOnlySpan<byte> word)
    {
        int colon = word.IndexOf((byte)':');
        bool isLabel = colon > 0 && colon < word.Length - 1
            && (!word[..colon].ContainsAnyInRange((byte)'0', (byte)'9') || (colon >= 4 && Word.CountDigits(word) == colon));
        return isLabel ? colon + 1 : 0;
    }
}
