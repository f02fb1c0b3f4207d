namespace Receiver.Guide.Flo;

/// <summary>Chooses among languages: the user's, else a default language, else the first (6.2.3, 6.2.8.5, 7.1.6).</summary>
internal static class Languages
{
    public static bool AreSame(string? a, string? b) => string.Equals(a, b, StringComparison.OrdinalIgnoreCase);

    /// <param name="offered">The languages to choose from.</param>
    /// <param name="wanted">Best first. Each is looked for as it is, and then with any country.</param>
    public static string? Choose(IReadOnlyList<string> offered, IEnumerable<string?> wanted) => wanted.OfType<string>()
        .Select(language => offered.FirstOrDefault(one => AreSame(one, language))
            ?? offered.FirstOrDefault(one => AreRelated(one, language)))
        .FirstOrDefault(found => found != null) ?? (offered.Count > 0 ? offered[0] : null);

    /// <summary>
    /// A retailer's text replaces the base text of the same language as a whole (6.2.8.7). Only a missing name is taken over,
    /// as no list can do without one.
    /// </summary>
    public static FloText Pick(IReadOnlyList<FloText> overriding, IReadOnlyList<FloText> texts, IEnumerable<string?> wanted)
    {
        FloText[] all = [.. overriding, .. texts];
        string? language = Choose([.. all.Select(text => text.Language)], wanted);
        FloText picked = all.FirstOrDefault(text => AreSame(text.Language, language)) ?? new();
        if (picked.Name != null)
        {
            return picked;
        }

        FloText[] named = Array.FindAll(all, text => text.Name != null);
        return named.Length == 0 ? picked : picked with { Name = Pick([], named, wanted).Name };
    }

    private static bool AreRelated(string a, string b) =>
        WithoutCountry(a).Equals(WithoutCountry(b), StringComparison.OrdinalIgnoreCase);

    private static ReadOnlySpan<char> WithoutCountry(string language) =>
        language.AsSpan(0, language.AsSpan().IndexOfAny('-', '_') is >= 0 and int at ? at : language.Length);
}
