using System.Globalization;

namespace Receiver.Guide.Flo;

/// <summary>Keeps reasons short, however long the names and lists in a document are.</summary>
internal static class Wording
{
    private const int LongestName = 60;
    private const int MostListed = 6;

    /// <summary>Such as "Sport (1:20)", or "package 1:20" for what has no name.</summary>
    public static string Label(string? name, string kind, string id) => name == null ? $"{kind} {id}" : $"{Shorten(name)} ({id})";

    /// <summary>Such as "A, B or C". It takes no more items than it needs.</summary>
    public static string List<T>(IEnumerable<T> items, string conjunction)
    {
        string[] words = [.. items.Take(MostListed + 1).Select(item => Shorten($"{item}", 2 * LongestName))];
        if (words.Length > MostListed)
        {
            words[^1] = "more";
        }

        return words.Length < 2 ? string.Concat(words) : $"{string.Join(", ", words[..^1])} {conjunction} {words[^1]}";
    }

    public static string Time(DateTimeOffset time) => time.UtcDateTime.ToString("s", CultureInfo.InvariantCulture) + "Z";

    public static string Shorten(string text, int longest = LongestName) =>
        text.Length <= longest ? text : $"{Cut(text, longest)}...";

    public static string Cut(string text, int longest) =>
        text.Length <= longest ? text : text[..(char.IsHighSurrogate(text[longest - 1]) ? longest - 1 : longest)];
}
