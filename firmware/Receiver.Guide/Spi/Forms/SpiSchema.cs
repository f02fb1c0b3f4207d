using System.Collections.Frozen;
using System.Xml.Linq;
using static Receiver.Guide.Spi.Forms.Need;
using static Receiver.Guide.Spi.Forms.SpiValues;

namespace Receiver.Guide.Spi.Forms;

/// <summary>Reads a value into its one written form; null if it is not clear. A departure that was mended is named.</summary>
internal delegate string? ValueReader(string text, out string? mended);

/// <summary><paramref name="Expected"/> completes "is not ...".</summary>
internal sealed record ValueRule(string Expected, ValueReader Read, int LongestText = int.MaxValue);

internal enum Need
{
    Optional,

    /// <summary>The standard demands it, but the rest is of use without it.</summary>
    Required,

    /// <summary>The element means nothing without it.</summary>
    Essential,
}

internal sealed record AttributeRule(XName Name, ValueRule Value, Need Need = Optional);

/// <summary>Children are written in the order of their rank; those of one rank may be mixed.</summary>
internal sealed record ChildRule(string Name, int Rank, Need Need, bool Single);

internal sealed record ElementRule(
    ChildRule[] Children, AttributeRule[] Attributes, ValueRule? Text = null, bool TakesElements = false,
    bool TakesAttributes = true)
{
    public ChildRule? Child(string name) => Array.Find(Children, child => child.Name == name);
}

/// <summary>
/// The elements of TS 102 818 V3.3.1, clauses 5 to 8. Reading, validating and writing all work from this table.
/// </summary>
internal static class SpiSchema
{
    public static readonly XNamespace Namespace = "http://www.worlddab.org/schemas/spi/33";
    public static readonly XName Lang = XNamespace.Xml + "lang";
    public static readonly XName Id = XNamespace.Xml + "id";

    /// <summary>An ensemble's frequencies have no place in version 3, so they are kept as an extension (Annex H).</summary>
    public static readonly XName Frequencies = XNamespace.Get("urn:x-tpeg-receiver:spi") + "frequenciesKHz";

    /// <summary>
    /// Marks a geolocation of which a part could not be read. As an extension, it is kept when that is written.
    /// </summary>
    public static readonly XName Incomplete = Frequencies.Namespace + "incomplete";

    /// <summary>What versions 3.4 and 3.5 add. It is kept as it came, and left out of what is written.</summary>
    public static readonly FrozenSet<string> LaterElements = ["alias", "phoneme", "credits", "presentationLanguage"];

    private const string ServiceNames = "shortName!|mediumName!|longName mediaDescription";
    private const string ProgrammeNames = "shortName|mediumName!|longName";
    private const string ProgrammeParts = ProgrammeNames + " location onDemand mediaDescription genre keywords memberOf link";

    private static readonly AttributeRule Language = new(Lang, LanguageTag);
    private static readonly AttributeRule Version = new("version", Whole(1));
    private static readonly AttributeRule Mime = new("mimeValue", MimeType);
    private static readonly AttributeRule[] Edition =
        [Version, new("creationTime", Time), new("originator", Text(128)), Language];
    private static readonly AttributeRule[] Crids = [new("id", Crid, Required), new("shortId", Whole(0, 0xFFFFFF), Required)];
    private static readonly AttributeRule[] Programme =
        [.. Crids, Version, new("recommendation", OneOf("no", "yes")), new("broadcast", OneOf("on-air", "off-air")), Language];

    public static readonly FrozenDictionary<string, ElementRule> Elements = new Dictionary<string, ElementRule>
    {
        ["shortName"] = new([], [Language], Text(8)),
        ["mediumName"] = new([], [Language], Text(16)),
        ["longName"] = new([], [Language], Text(128)),
        ["shortDescription"] = new([], [Language], Text(180)),
        ["longDescription"] = new([], [Language], Text(1200)),
        ["keywords"] = new([], [Language], Text()),
        ["genre"] = new([], [new("href", AnyUri, Essential), new("type", OneOf("main", "secondary", "other"))], Text()),
        ["link"] =
            new([], [new("uri", AnyUri, Essential), Mime, Language, new("description", Text(180)), new("expiryTime", Time)]),
        ["mediaDescription"] = new(Children("shortDescription longDescription multimedia?"), []),
        ["multimedia"] = new(
            [],
            [
                new("url", Text(), Essential), Mime, Language, new("width", Whole(1)), new("height", Whole(1)),
                new("type", OneOf("logo_unrestricted", "logo_colour_square", "logo_colour_rectangle")),
            ]),
        ["memberOf"] = new([], [.. Crids, new("index", Whole(1))]),
        ["bearer"] = new(
            Children("geolocation"),
            [new("id", BearerId, Essential), new("cost", Whole(0), Required), Mime, new("bitrate", Whole(0)),
                new("offset", Whole(0))]),
        ["geolocation"] = new(
            Children("country|point|polygon"), [new(Id, Label), new("ref", Label), new("allow", Truth)], TakesElements: true),
        ["country"] = new([], [], Country, TakesAttributes: false),
        ["point"] = new([], [], Coordinates(1, 1), TakesAttributes: false),
        ["polygon"] = new([], [], Coordinates(3, int.MaxValue), TakesAttributes: false),

        ["serviceInformation"] = new(
            Children("services|serviceGroups"), [.. Edition, new("serviceProvider", Text(128)), new("terms", AnyUri)],
            TakesElements: true),
        ["services"] = new(Children("serviceProvider? service"), [], TakesElements: true),
        ["serviceProvider"] = new(Children($"{ServiceNames} keywords link geolocation?"), [], TakesElements: true),
        ["service"] = new(
            Children($"{ServiceNames} genre keywords link bearer radiodns? geolocation? serviceGroupMember"), [Version],
            TakesElements: true),
        ["radiodns"] = new([], [new("fqdn", Text(), Essential), new("serviceIdentifier", ServiceIdentifier, Essential)]),
        ["serviceGroupMember"] = new([], [new("id", Text(), Essential)], TakesAttributes: false),
        ["serviceGroups"] = new(Children("serviceGroup!!"), [], TakesElements: true),
        ["serviceGroup"] = new(
            Children($"{ServiceNames} genre keywords link geolocation?"), [new("id", Text(), Essential)], TakesElements: true),

        ["epg"] = new(Children("schedule|programmeGroups"), [Language]),
        ["schedule"] = new(Children("scope? programme"), Edition, TakesElements: true),
        ["scope"] = new(
            Children("serviceScope"), [new("startTime", Time, Required), new("stopTime", Time, Required)], TakesElements: true),
        ["serviceScope"] = new([], [new("id", BearerId, Essential)], TakesAttributes: false),
        ["programme"] = new(Children($"{ProgrammeParts} programmeEvent"), Programme, TakesElements: true),
        ["programmeEvent"] = new(Children(ProgrammeParts), Programme, TakesElements: true),
        ["location"] = new(Children("time relativeTime bearer"), []),
        ["time"] = new([], Showing(Time)),
        ["relativeTime"] = new([], Showing(Duration)),
        ["onDemand"] = new(Children("presentationTime?!! acquisitionTime bearer!!"), [], TakesAttributes: false),
        ["presentationTime"] =
            new([], [new("start", Time), new("end", Time), new("duration", Duration, Required)], TakesAttributes: false),
        ["acquisitionTime"] = new([], [new("start", Time, Essential), new("end", Time, Essential)], TakesAttributes: false),

        ["programmeGroups"] = new(Children("programmeGroup"), Edition, TakesElements: true),
        ["programmeGroup"] = new(
            Children($"{ProgrammeNames} mediaDescription genre keywords memberOf link"),
            [
                .. Crids, Version, new("numOfItems", Whole(1)), new("hide", OneOf("no", "yes")),
                new("type", OneOf(
                    "series", "show", "programConcept", "magazine", "topic", "programCompilation", "otherCollection",
                    "otherChoice")),
            ],
            TakesAttributes: false),
    }.ToFrozenDictionary();

    /// <summary>The local name of every element and attribute, with those of XML itself.</summary>
    public static IEnumerable<string> Vocabulary =>
    [
        "xmlns", "schemaLocation", Frequencies.LocalName, Incomplete.LocalName, .. Elements.Keys, .. LaterElements,
        .. Elements.Values.SelectMany(element => element.Attributes).Select(attribute => attribute.Name.LocalName),
    ];

    private static AttributeRule[] Showing(ValueRule start) =>
        [new("time", start, Essential), new("duration", Duration, Required), new("actualTime", start),
            new("actualDuration", Duration)];

    // A space starts the next rank and | shares one. After a name, ? is at most one, ! is required and !! is essential.
    private static ChildRule[] Children(string order) =>
    [
        .. order.Split(' ').SelectMany((names, rank) => names.Split('|').Select(name => new ChildRule(
            name.TrimEnd('!', '?'), rank, (Need)name.Count(letter => letter == '!'), name.Contains('?')))),
    ];
}
