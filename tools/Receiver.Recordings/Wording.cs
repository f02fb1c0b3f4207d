namespace Receiver.Recordings;

internal static class Wording
{
    private const int MostListed = 8;

    /// <summary>"a, b and c", cut short if there are many.</summary>
    public static string List(IEnumerable<string> items)
    {
        List<string> all = [.. items];
        List<string> shown = all.Count > MostListed ? [.. all.Take(MostListed - 1), $"{all.Count - MostListed + 1} more"] : all;
        return shown.Count < 2 ? string.Concat(shown) : $"{string.Join(", ", shown[..^1])} and {shown[^1]}";
    }

    public static string Count(long count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";
}
