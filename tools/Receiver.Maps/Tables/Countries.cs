namespace Receiver.Maps.Tables;

/// <summary>The European countries behind the codes of RDS (IEC 62106), and what we know of their location tables.</summary>
internal static class Countries
{
    private const int FirstExtendedCode = 0xE0;

    // A row for each extended country code from E0, with the country codes 1 to F.
    private static readonly string[] Names =
    [
        "Germany;;Andorra;;Italy;Belgium;Russia;;Albania;Austria;Hungary;Malta;Germany;;",
        "Greece;Cyprus;San Marino;Switzerland;;Finland;Luxembourg;Bulgaria;Denmark;Gibraltar;;the United Kingdom;;Romania;France",
        ";Czechia;Poland;the Vatican;Slovakia;;;;Liechtenstein;Iceland;Monaco;Lithuania;Serbia;Spain;Norway",
        "Montenegro;Ireland;Turkey;;;;;the Netherlands;Latvia;;Azerbaijan;Croatia;;Sweden;Belarus",
        "Moldova;Estonia;North Macedonia;;;Ukraine;Kosovo;Portugal;Slovenia;Armenia;;Georgia;;;Bosnia and Herzegovina",
    ];

    // Many senders leave out the extended code. These country codes and table numbers have been seen together.
    private static readonly Dictionary<(int Code, int Table), string> KnownTables = new()
    {
        [(0xD, 1)] = "Germany",
        [(0x6, 1)] = "Belgium",
        [(0x6, 17)] = "Finland",
        [(0x8, 17)] = "the Netherlands",
        [(0xB, 3)] = "Hungary",
        [(0xF, 49)] = "Norway",
        [(0x2, 25)] = "Czechia",
        [(0xB, 25)] = "Czechia",
    };

    private static readonly Dictionary<string, string> Publishers = new()
    {
        ["Germany"] = "BASt",
        ["Finland"] = "Fintraffic",
        ["Italy"] = "CCISS",
        ["Hungary"] = "Magyar Közút",
    };

    /// <summary>Such as ", of Germany, from BASt", to follow a table's number. It is empty for a country unknown to us.</summary>
    public static string Describe(int code, int? extended, int table)
    {
        bool isSure = extended > 0;
        string? name = isSure ? NameOf(code, extended) : KnownTables.GetValueOrDefault((code, table));
        return name == null
            ? ""
            : $", {(isSure ? "" : "probably ")}of {name}{(Publishers.TryGetValue(name, out string? by) ? $", from {by}" : "")}";
    }

    public static string? NameOf(int code, int? extended) =>
        Names.ElementAtOrDefault((extended ?? 0) - FirstExtendedCode)?.Split(';').ElementAtOrDefault(code - 1) is [_, ..] name
            ? name
            : null;
}
