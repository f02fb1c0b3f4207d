using System.Text;

namespace Receiver.Recordings.Text;

/// <summary>
/// Finds the data in each line of a hex dump: a row of like groups of digits, among offsets, time stamps, labels and an
/// ASCII column. A long row is data wherever it stands. A short one must look like the rows before it, so that the
/// numbers in a log's other lines stay out of the stream.
/// </summary>
internal sealed class HexDump(HexOutput output)
{
    private const int LongRow = 8;
    private const int WidestAsciiColumn = 64;
    private const int ShortestOffset = 4;

    private readonly Word[] _words = new Word[LogReader.LongestPiece];
    private readonly byte[] _bytes = new byte[LogReader.LongestPiece];
    private readonly OffsetColumn _offsets = new(output);
    private Row _model;
    private Grouping _grouping;
    private int _wordCount;

    private enum Grouping
    {
        InOrder,
        LittleEndian,
        OctalWords,
    }

    /// <summary>Whether there has been a long row.</summary>
    public bool IsFound { get; private set; }

    private bool HasModel => _model.Bytes > 0;

    /// <summary>Returns whether the line had data.</summary>
    public bool Read(ReadOnlySpan<byte> line, bool isContinued)
    {
        _wordCount = Words.Split(line, _words);
        if (_wordCount == 0)
        {
            _offsets.NoteMark(line);
            return false;
        }

        if (_wordCount == 1 && _offsets.EndsRepeat(line, _words[0]))
        {
            return false;
        }

        Row row = Choose(line, isContinued);
        if (row.Bytes == 0 || IsConsoleTalk(line[.._words[row.First].Start]))
        {
            return false;
        }

        Word offset =
            row.First > 0 && _words[row.First - 1] is { Kind: WordKind.Number or WordKind.Plain, Width: >= ShortestOffset } word
            ? word
            : default;
        Grouping grouping = IsFamiliar(row) || isContinued ? _grouping : GroupingOf(line, row, offset);
        ReadOnlySpan<byte> bytes = Decode(line, row, grouping);
        if (offset.Width == 0 && (!IsFound || _offsets.Width > 0) && IsRuler(bytes))
        {
            return false;
        }

        if (!isContinued && (row.Bytes >= LongRow || !IsFound))
        {
            (_model, _grouping) = (row, grouping);
        }

        IsFound |= row.Bytes >= LongRow;
        _offsets.Take(line, offset, bytes);
        output.Write(bytes);
        return true;
    }

    /// <summary>The column heads of hex editors.</summary>
    private static bool IsRuler(ReadOnlySpan<byte> bytes) => bytes is [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];

    /// <summary>Commands, traces and JSON in a log of the debug console, before its first capture line.</summary>
    private static bool IsConsoleTalk(ReadOnlySpan<byte> prefix) =>
        prefix.Length > 4
            && (prefix.IndexOf("inject "u8) >= 0 || prefix.IndexOf("! bus"u8) >= 0 || prefix.IndexOf("\"event\""u8) >= 0);

    private Row Choose(ReadOnlySpan<byte> line, bool isContinued)
    {
        Row best = default;
        int bestScore = 0;
        int letters = 0;
        for (int first = 0; first < _wordCount; first++)
        {
            Word word = _words[first];
            if (!word.IsData || (!isContinued && IsOffsetOrCount(line, first)))
            {
                if (word.Kind == WordKind.Other)
                {
                    letters = HashLetters(letters, line[word.Start..word.End]);
                }

                continue;
            }

            Row row = Measure(line, first, letters);
            int score = (isContinued && first == 0)
                || (IsFamiliar(row) && (row.EndsLine || !_model.EndsLine || row.Bytes > 1 || _offsets.Width > 0))
                ? row.Bytes + LogReader.LongestPiece
                : IsData(line, row) ? row.Bytes : 0;
            if (score > bestScore)
            {
                (best, bestScore) = (row, score);
            }

            first += row.Count - 1;
            if (row.EndsLine)
            {
                break;
            }
        }

        return best;
    }

    private bool IsFamiliar(Row row) => HasModel && (row.First, row.Letters) == (_model.First, _model.Letters)
        && (row.Kind == _model.Kind || (row.Kind, _model.Kind) is (WordKind.Plain, WordKind.Joined))
        && (row.Width <= _model.Width || _model.Count == 1);

    private bool IsData(ReadOnlySpan<byte> line, Row row)
    {
        Word first = _words[row.First];
        if (row.Bytes >= LongRow)
        {
            // A time stamp in micro- or nanoseconds is long too.
            return row.Count > 1 || row.Bytes > 10 || first.Kind != WordKind.Plain
                || line[first.Start..first.End].ContainsAnyExceptInRange((byte)'0', (byte)'9');
        }

        if (IsFound)
        {
            return row is { EndsLine: true, First: 0 } && (row.Kind, row.Width) == (_model.Kind, _model.Width)
                && _offsets.Width == 0;
        }

        return row.EndsLine
            && (row.Count > 2 || Ascii.EqualsIgnoreCase(line[first.Start..Math.Min(first.Start + 2, first.End)], "ff"u8)
            || (row is { Letters: 0, Width: 2, Kind: not WordKind.Joined }));
    }

    private bool IsOffsetOrCount(ReadOnlySpan<byte> line, int index)
    {
        Word word = _words[index];
        Word before = index > 0 ? _words[index - 1] : default;
        if (index > 0 && before.Kind == WordKind.Other && word.Width <= 4 && IsCountLabel(line[before.Start..before.End]))
        {
            return true;
        }

        bool followsOffset = before.Kind != WordKind.Other && before.Width >= ShortestOffset && index == _model.First;
        if (word.Width < ShortestOffset || followsOffset || before.Kind == WordKind.Number || index + 1 == _wordCount
            || !_words[index + 1].IsData)
        {
            return false;
        }

        // Where offsets are as wide as groups, only their values tell them apart.
        bool isDistinct = _words[index + 1].Width != word.Width || _model.Width != word.Width;
        return (isDistinct && word.Width == _offsets.Width) || _offsets.Expects(line, word);
    }

    private static bool IsCountLabel(ReadOnlySpan<byte> word)
    {
        word = word.TrimEnd((byte)':');
        return Ascii.EqualsIgnoreCase(word, "len"u8) || Ascii.EqualsIgnoreCase(word, "length"u8)
            || Ascii.EqualsIgnoreCase(word, "size"u8);
    }

    /// <summary>The row that starts at a word. Its last group may be short.</summary>
    private Row Measure(ReadOnlySpan<byte> line, int first, int letters)
    {
        Word head = _words[first];
        var row = new Row(first, 1, head.Bytes, head.Kind, head.Width, letters, false);
        for (int next = first + 1; next < _wordCount; next++)
        {
            Word word = _words[next];
            bool isShort = word.Width < head.Width
                && (row.Count > 1 || next + 1 == _wordCount || _words[next + 1].Width != word.Width || IsFamiliar(row));
            bool joins = word.Kind == head.Kind && head.Kind != WordKind.Joined && (word.Width == head.Width || isShort)
                && _words[next - 1].Width == head.Width;
            if ((!joins || word.Start - _words[next - 1].End > 1 || row.Bytes == 16) && IsAsciiColumn(line, row))
            {
                return row with { EndsLine = true };
            }

            if (!joins)
            {
                return row;
            }

            row = row with { Count = row.Count + 1, Bytes = row.Bytes + word.Bytes };
        }

        return row with { EndsLine = true };
    }

    /// <summary>
    /// Whether the rest of the line shows the row's bytes again as characters. Tools agree only on letters and digits.
    /// </summary>
    private bool IsAsciiColumn(ReadOnlySpan<byte> line, Row row)
    {
        ReadOnlySpan<byte> rest = line[_words[row.First + row.Count - 1].End..].Trim((byte)' ');
        if (row.Bytes > WidestAsciiColumn || rest.Length > (4 * row.Bytes) + 64
            || (row.Kind == WordKind.Marked && rest is [(byte)',', ..]))
        {
            return false;
        }

        int at = 0;
        int shown = 0;
        for (int index = row.First; index < row.First + row.Count; index++)
        {
            Span<byte> bytes = _bytes.AsSpan(0, _words[index].Bytes);
            _words[index].Decode(line, bytes);
            foreach (byte value in bytes)
            {
                shown += value == ' ' ? 0 : 1;
                if (char.IsAsciiLetterOrDigit((char)value) && NextLetterOrDigit(rest, ref at) != value)
                {
                    return false;
                }
            }
        }

        return rest.Length >= shown && NextLetterOrDigit(rest, ref at) < 0;
    }

    private static int NextLetterOrDigit(ReadOnlySpan<byte> text, ref int at)
    {
        while (at < text.Length && !char.IsAsciiLetterOrDigit((char)text[at]))
        {
            at++;
        }

        return at < text.Length ? text[at++] : -1;
    }

    private static int HashLetters(int hash, ReadOnlySpan<byte> word)
    {
        // The letters in a time stamp say nothing about the line.
        foreach (byte character in char.IsAsciiDigit((char)word[0]) ? [] : word)
        {
            if (char.IsAsciiLetter((char)character))
            {
                hash = unchecked((hash * 31) + character);
            }
        }

        return hash;
    }

    /// <summary>
    /// Without options, hexdump and od print 16-bit words. They are known by their offsets, or by a reversed sync word.
    /// </summary>
    private Grouping GroupingOf(ReadOnlySpan<byte> line, Row row, Word offset)
    {
        bool isOfOd = offset.Width is 6 or 7 && line[offset.End] == ' ' && row.First == 1;
        Word first = _words[row.First];
        return isOfOd && row.Width == 6 ? Grouping.OctalWords
            : (isOfOd && row.Width == 4)
                || (row.Width is 4 or 8 && Ascii.EqualsIgnoreCase(line[(first.End - 4)..first.End], "0fff"u8))
                ? Grouping.LittleEndian
            : Grouping.InOrder;
    }

    private ReadOnlySpan<byte> Decode(ReadOnlySpan<byte> line, Row row, Grouping grouping)
    {
        int count = 0;
        foreach (Word word in _words.AsSpan(row.First, row.Count))
        {
            Span<byte> bytes = _bytes.AsSpan(count, grouping == Grouping.OctalWords ? 2 : word.Bytes);
            count += bytes.Length;
            if (grouping == Grouping.OctalWords)
            {
                long value = word.Value(line, 8);
                (bytes[0], bytes[1]) = ((byte)value, (byte)(value >> 8));
                continue;
            }

            word.Decode(line, bytes);
            if (grouping == Grouping.LittleEndian)
            {
                bytes.Reverse();
            }
        }

        return _bytes.AsSpan(0, count);
    }

    /// <summary>Some like words in a row. <paramref name="Letters"/> is a hash of the labels before them.</summary>
    private readonly record struct Row(int First, int Count, int Bytes, WordKind Kind, int Width, int Letters, bool EndsLine);
}
