using System.Text.RegularExpressions;

namespace Receiver.Rig.Scripts;

/// <summary>Words that a line must all have, in any order.</summary>
internal sealed partial class LinePattern
{
    private const int LongestQuote = 400;

    private readonly PatternWord[] _words;

    /// <param name="pattern">The words as they are written.</param>
    /// <param name="compares">
    /// Whether <c>crcErrors&lt;5</c> compares a number, and <c>state=stopped</c> a field of JSON too, as they do from version 2.
    /// </param>
    /// <exception cref="FormatException">A word has the sign of a comparison, but not its form.</exception>
    public LinePattern(string pattern, bool compares = false) => _words =
    [
        .. WordsOf(pattern).Select(word =>
            compares && Comparison.HasSign(word) ? Comparison.Parse(word) : new TextWord(word, readsJson: compares)),
    ];

    public static IEnumerable<string> WordsOf(string pattern) => Word().Matches(pattern).Select(word => word.Value);

    public bool Matches(string line) => _words.All(word => word.IsIn(line));

    /// <summary>
    /// Says which of these lines came nearest, and what it lacks. That is the one with most of the words. Among equals it is one
    /// of the wanted kind, then the one with the longest starts of the other words, and then the latest.
    /// </summary>
    public string DescribeNearest(IEnumerable<string> lines)
    {
        PatternWord kind = _words.FirstOrDefault(word => word.Written != "!") ?? _words[0];
        string? nearest = lines.Reverse().MaxBy(line =>
            (_words.Count(word => word.IsIn(line)), kind.IsIn(line), _words.Sum(word => word.ShareIn(line))));
        if (nearest == null)
        {
            return "no other line came either";
        }

        string lacking = string.Join(' ', _words.Where(word => !word.IsIn(nearest)).Select(word => word.Written));
        string quote = nearest.Length > LongestQuote ? nearest[..LongestQuote] + "..." : nearest;
        return lacking.Length > 0
            ? $"the nearest lacks {lacking}: {quote}"
            : $"this one came too early, since each expect looks after the line of the one before: {quote}";
    }

    // Spaces inside quotes belong to the word.
    [GeneratedRegex("""(?:"[^"]*"|\S)+""")]
    private static partial Regex Word();

    /// <summary>Text that has no letter or digit next to it in the line. A * stands for any text.</summary>
    private sealed class TextWord(string word, bool readsJson) : PatternWord(word)
    {
        private readonly Regex _regex = new(
            (word == "!" ? "^" : char.IsLetterOrDigit(word[0]) ? @"(?:^|[^\w-])" : "")
                + Regex.Escape(word).Replace(@"\*", ".*", StringComparison.Ordinal)
                + (char.IsLetterOrDigit(word[^1]) ? @"(?:$|[^\w.=-]|\.$|\.\D)" : ""),
            RegexOptions.NonBacktracking | RegexOptions.CultureInvariant);

        public override bool IsIn(string line) =>
            _regex.IsMatch(line) || (readsJson && ConsoleText.OfJson(line) is string text && _regex.IsMatch(text));
    }
}
