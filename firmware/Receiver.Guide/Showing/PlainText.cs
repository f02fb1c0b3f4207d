namespace Receiver.Guide.Showing;

internal static class PlainText
{
    public static string Counted(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>The runs of letters and digits, joined by hyphens.</summary>
    public static string Hyphenated(string text, Func<char, bool> isKept) => string.Join(
        '-', string.Concat(text.Select(letter => isKept(letter) ? letter : ' '))
            .Split(' ', StringSplitOptions.RemoveEmptyEntries));

    /// <summary>FLO's schemes are not broadcast (4.1.1), so a term's id is the nearest thing to its name.</summary>
    public static string Term(string reference) => reference[(reference.AsSpan().TrimEnd(":#/").LastIndexOfAny(":#/") + 1)..];
}
