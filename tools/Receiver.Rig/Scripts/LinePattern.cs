using System.Text.RegularExpressions;

namespace Receiver.Rig.Scripts;

/// <summary>
/// Words that a line must all have, in any order. A word has no letter or digit next to it, and * stands for any text.
/// </summary>
internal sealed partial class LinePattern(string pattern)
{
    private readonly Regex[] _words = [.. Word().Matches(pattern).Select(word => ToRegex(word.Value))];

    public bool Matches(string line) => _words.All(word => word.IsMatch(line));

    // Spaces inside quotes belong to the word.
    [GeneratedRegex("""(?:"[^"]*"|\S)+""")]
    private static partial Regex Word();

    private static Regex ToRegex(string word) => new(
        (word == "!" ? "^" : char.IsLetterOrDigit(word[0]) ? @"(?:^|[^\w-])" : "")
            + Regex.Escape(word).Replace(@"\*", ".*", StringComparison.Ordinal)
            + (char.IsLetterOrDigit(word[^1]) ? @"(?:$|[^\w.=-]|\.$|\.\D)" : ""),
        RegexOptions.NonBacktracking | RegexOptions.CultureInvariant);
}
