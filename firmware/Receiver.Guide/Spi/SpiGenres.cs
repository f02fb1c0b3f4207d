namespace Receiver.Guide.Spi;

/// <summary>Converts between the programme types (PTy) of DAB and DRM and TV-Anytime genres, by Annex G.</summary>
public static class SpiGenres
{
    private const string Urn = "urn:tva:metadata:cs:";

    private static readonly string[] Schemes =
        ["Intention", "Format", "Content", "IntendedAudience", "Origination", "ContentAlert", "MediaType", "Atmosphere"];

    // From PTy 1 on.
    private static readonly (string Name, string[] Terms)[] Types =
    [
        ("News", ["3.1.1"]), ("Current affairs", ["3.1.1.16"]), ("Information", ["1.2"]), ("Sport", ["3.2"]),
        ("Education", ["1.3", "3.1.3.6"]), ("Drama", ["3.4"]), ("Culture", ["3.1.4"]), ("Science", ["3.1.6"]),
        ("Varied", ["3.1"]),
        ("Pop music", ["3.6.4.1"]), ("Rock music", ["3.6.4"]), ("Easy listening", ["3.6.3.2"]), ("Light classical", ["3.6.1.5"]),
        ("Serious classical", ["3.6.1.2"]), ("Other music", ["3.6"]), ("Weather", ["1.2.2", "3.1.1.13"]),
        ("Finance", ["1.2.2", "3.1.3.5"]), ("Children", ["4.2.1"]), ("Social affairs", ["3.1.3.2"]), ("Religion", ["3.1.2.1"]),
        ("Phone-in", ["2.1.8"]), ("Travel", ["3.3.5"]), ("Leisure", ["3.3"]), ("Jazz", ["3.6.2"]), ("Country music", ["3.6.6"]),
        ("National music", ["3.6.9"]), ("Oldies", ["3.6.3.5"]), ("Folk music", ["3.6.9"]), ("Documentary", ["3.1", "2.1.4"]),
    ];

    /// <summary>The genres for a programme type, as hrefs; none for 0 or an unknown one.</summary>
    public static IReadOnlyList<string> GenresOf(int programmeType) =>
        [.. (Types.ElementAtOrDefault(programmeType - 1).Terms ?? []).Select(term => HrefOf(term)!)];

    /// <summary>The programme type of a genre, or of the nearest genre above it that has one; else 0.</summary>
    public static int ProgrammeTypeOf(string href)
    {
        string term = href.StartsWith(Urn, StringComparison.OrdinalIgnoreCase) && href.Length < 200
            ? href[(href.LastIndexOf(':') + 1)..]
            : "";
        for (; term.Length > 0; term = term[..Math.Max(term.LastIndexOf('.'), 0)])
        {
            // Weather and finance share 1.2.2, which alone says neither.
            if (term != "1.2.2" && Array.FindIndex(Types, type => type.Terms.Contains(term)) is >= 0 and int index)
            {
                return index + 1;
            }
        }

        return 0;
    }

    internal static string? NameOf(int programmeType) => Types.ElementAtOrDefault(programmeType - 1).Name;

    /// <summary>A term's first level is its scheme. A term has no year, so the schemes' first edition stands in.</summary>
    internal static string? HrefOf(string term) =>
        int.TryParse(term.Split('.')[0], out int scheme) && Schemes.ElementAtOrDefault(scheme - 1) is string name
            ? $"{Urn}{name}CS:2002:{term}"
            : null;
}
