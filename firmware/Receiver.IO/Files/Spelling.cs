namespace Receiver.IO.Files;

/// <summary>Guesses what a misspelt word was meant to be.</summary>
internal static class Spelling
{
    private const int LongestWord = 64;

    /// <summary>" (did you mean ...?)" if one of the words is near, else nothing.</summary>
    public static string Hint(string written, IEnumerable<string> words)
    {
        string? nearest = written.Length > LongestWord ? null : words.MinBy(word => Distance(written, word));
        return nearest != null && Distance(written, nearest) <= Math.Max(2, nearest.Length / 3)
            ? $" (did you mean \"{nearest}\"?)"
            : "";
    }

    private static int Distance(string a, string b)
    {
        int[] row = [.. Enumerable.Range(0, b.Length + 1)];
        foreach (char letter in a)
        {
            int diagonal = row[0]++;
            for (int i = 1; i <= b.Length; i++)
            {
                int replaced = diagonal + (char.ToUpperInvariant(letter) == char.ToUpperInvariant(b[i - 1]) ? 0 : 1);
                diagonal = row[i];
                row[i] = Math.Min(replaced, Math.Min(row[i], row[i - 1]) + 1);
            }
        }

        return row[^1];
    }
}
