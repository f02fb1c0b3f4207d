using System.Text;
using System.Text.RegularExpressions;

namespace Receiver.Fuzz.Inputs;

/// <summary>
/// Reads an input as the number of a sample and edits to its words and lines. Changed bytes mostly break the syntax of JSON
/// or XML, which a library checks; these edits mostly keep it, and so reach the code that we wrote.
/// </summary>
internal sealed partial class TextEdits(IEnumerable<byte[]> samples)
{
    private const int EditBytes = 4;
    private const int MostEdits = 12;

    private static readonly string[] OddValues =
    [
        "", " ", "0", "1", "-1", "2", "0.1", "127", "128", "255", "256", "65535", "65536", "16777216", "2147483647", "2147483648",
        "-2147483648", "4294967295", "4294967296", "9223372036854775807", "-9223372036854775808", "18446744073709551615", "1e308",
        "1e999", "1e-320", "79228162514264337593543950335", "NaN", "Infinity", "0x", "0xFFFFFFFFFFFFFFFF", "90", "-180", "true",
        "false", "null", "[]", "{}", "[[]]", "[null]", "[0,0]", "\"\"", "\"a\"", "*", ".", ":", "%", "\u0663", "\U0001F697",
        "\u009B", "\u202E", "\u2028",
        @"\u001b", @"\u0000", @"\ud800", "&#x9B;", "&#10;", "&#13;", "&#x202E;", "0001-01-01T00:00:00Z",
        "0001-01-01T00:00:00+14:00", "9999-12-31T23:59:59Z", "9999-12-31T23:59:59-14:00", "1969-12-31T23:59:59Z",
        "2106-02-07T06:28:16Z", "PT0S", "-PT1H", "P9999Y", "PT2147483647H", "P10675199D", "255.255.255", "dab:", "fm:0.0.*",
        "hd:0.0", "http://[", "0 0", "90 180 -90 -180 90 180", "en", "x-",
    ];

    private readonly (string Text, Range[] Words, Range[] Lines)[] _samples =
        [.. samples.Select(Encoding.UTF8.GetString).Select(text => (text, RangesOf(Word(), text), RangesOf(Line(), text)))];

    /// <summary>For each sample, an input with one edit.</summary>
    public IEnumerable<byte[]> Seeds => _samples.Select((_, number) => (byte[])[(byte)number, 0, 40, 0, 3]);

    public byte[] Apply(ReadOnlySpan<byte> input)
    {
        (string text, Range[] words, Range[] lines) = _samples[input.IsEmpty ? 0 : input[0] % _samples.Length];
        List<(Range Place, string Text)> edits = [];
        for (int at = 1; at + EditBytes <= input.Length && edits.Count < MostEdits; at += EditBytes)
        {
            int number = (input[at] << 8) | input[at + 1];
            int argument = input[at + 3];
            (Range word, Range line) = (words[number % words.Length], lines[number % lines.Length]);
            int letter = word.Start.Value + (number / words.Length % (word.End.Value - word.Start.Value));
            edits.Add((input[at + 2] % 12) switch
            {
                0 => (word, text[words[(number + argument) % words.Length]]),
                1 => (word, $"{argument}"),
                2 => (word, string.Concat(Enumerable.Repeat(text[word], Math.Min(4 * argument, 70000 / text[word].Length)))),
                3 => (letter..(letter + 1), $"{(char)argument}"),
                4 => (line, ""),
                5 => (line, text[line] + text[lines[(number + argument) % lines.Length]]),
                6 => (line, string.Concat(Enumerable.Repeat(text[line], 2 + (argument % 8)))),
                _ => (word, OddValues[argument % OddValues.Length]),
            });
        }

        var edited = new StringBuilder();
        int copied = 0;
        foreach ((Range place, string replacement) in edits.OrderBy(edit => edit.Place.Start.Value)
            .Where(edit => edit.Place.Start.Value >= copied))
        {
            edited.Append(text, copied, place.Start.Value - copied).Append(replacement);
            copied = place.End.Value;
        }

        return Encoding.UTF8.GetBytes(edited.Append(text, copied, text.Length - copied).ToString());
    }

    private static Range[] RangesOf(Regex pattern, string text) =>
        [.. pattern.Matches(text).Select(match => match.Groups["it"]).Select(it => it.Index..(it.Index + it.Length))];

    [GeneratedRegex("""
        "(?<it>[^"\n]+)"|>(?<it>[^<>\s][^<>]*)<|(?<it>-?\w[\w.+-]*)
        """)]
    private static partial Regex Word();

    [GeneratedRegex(@"(?<it>[^\n]+\n?)")]
    private static partial Regex Line();
}
