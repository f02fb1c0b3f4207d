using System.Xml.Linq;

namespace Receiver.Guide.Spi;

/// <summary>What providers, services, programmes and their groups share: names, descriptions, logos, genres and links.</summary>
public abstract class SpiEntry : SpiElement
{
    private ChosenName? _lastName;

    private protected SpiEntry(XElement element) : base(element) { }

    /// <summary>Meant for up to 8 characters, in every language.</summary>
    public IReadOnlyList<SpiText> ShortNames => Texts(Children("shortName"));

    /// <summary>Meant for up to 16 characters, in every language.</summary>
    public IReadOnlyList<SpiText> MediumNames => Texts(Children("mediumName"));

    /// <summary>Meant for up to 128 characters, in every language.</summary>
    public IReadOnlyList<SpiText> LongNames => Texts(Children("longName"));

    /// <summary>Meant for up to 180 characters, in every language.</summary>
    public IReadOnlyList<SpiText> ShortDescriptions => Texts(Children("mediaDescription", "shortDescription"));

    /// <summary>Meant for up to 1,200 characters, in every language.</summary>
    public IReadOnlyList<SpiText> LongDescriptions => Texts(Children("mediaDescription", "longDescription"));

    /// <summary>One entry for each keyword (5.4).</summary>
    public IReadOnlyList<SpiText> Keywords =>
    [
        .. Texts(Children("keywords")).SelectMany(list => list.Text
            .Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Select(word => list with { Text = word })),
    ];

    /// <summary>Its logos, pictures and clips.</summary>
    public IReadOnlyList<SpiMultimedia> Multimedia =>
        [.. Children("mediaDescription", "multimedia").Select(e => new SpiMultimedia(e))];

    /// <summary>In the document's order.</summary>
    public IReadOnlyList<SpiGenre> Genres => [.. Children("genre").Select(element => new SpiGenre(element))];

    /// <summary>Expired ones included; see <see cref="LinksAt"/>.</summary>
    public IReadOnlyList<SpiLink> Links => [.. Children("link").Select(element => new SpiLink(element))];

    /// <summary>
    /// The longest name that fits, in the language asked for, else in the document's. If none fits, the shortest is cut.
    /// </summary>
    public string? Name(string? language = null, int longest = int.MaxValue)
    {
        // A group is asked once for each of its members.
        ChosenName chosen = _lastName is { } last && last.Language == language && last.Longest == longest
            ? last
            : _lastName = new(language, longest, Choose([.. LongNames, .. MediumNames, .. ShortNames], language, longest));
        return chosen.Name;
    }

    /// <summary>Chosen as a <see cref="Name"/> is.</summary>
    public string? Description(string? language = null, int longest = int.MaxValue) =>
        Choose([.. LongDescriptions, .. ShortDescriptions], language, longest);

    /// <summary>The links that have not expired (5.5), the most significant first.</summary>
    public IEnumerable<SpiLink> LinksAt(DateTimeOffset time) => Links.Where(link => !(time > link.ExpiryTime));

    /// <summary>The image whose size is closest to the display's (Annex D); of two that are equally close, the larger.</summary>
    /// <param name="width">Of the display, in pixels.</param>
    /// <param name="height">Of the display, in pixels.</param>
    /// <param name="isAvailable">Whether an image can be had: from the carousel, or over IP.</param>
    public SpiMultimedia? Logo(int width, int height, Func<SpiMultimedia, bool>? isAvailable = null) => Multimedia
        .Where(image => image.IsImage && isAvailable?.Invoke(image) != false)
        .OrderBy(image => Misfit(image, Math.Max(width, 1), Math.Max(height, 1)))
        .ThenByDescending(image => image.Width)
        .FirstOrDefault();

    // By ratio, because scaling 32 pixels to 64 shows more than scaling 568 to 600. Another shape counts besides.
    private static double Misfit(SpiMultimedia image, double width, double height) =>
        image is { Width: int across, Height: int down } && (Math.Log(across / width), Math.Log(down / height)) is var (x, y)
            ? Math.Round(Math.Abs(x) + Math.Abs(y) + Math.Abs(x - y), 9)
            : double.PositiveInfinity;

    private static SpiText[] Texts(IEnumerable<XElement> elements) =>
        [.. elements.Where(element => !element.IsEmpty).Select(element => new SpiText(element.Value, LanguageOf(element)))];

    internal static int Closeness(string language, string? wanted) =>
        language.Equals(wanted, StringComparison.OrdinalIgnoreCase) ? 2
        : language.Split('-')[0].Equals(wanted?.Split('-', '_')[0], StringComparison.OrdinalIgnoreCase) ? 1
        : 0;

    internal string? Choose(IReadOnlyList<SpiText> longestFirst, string? language, int longest = int.MaxValue)
    {
        string own = TextLanguageIn(Element);
        SpiText[]? texts = longestFirst
            .GroupBy(text => (Closeness(text.Language, language), Closeness(text.Language, own)))
            .MaxBy(group => group.Key)?.ToArray();
        return texts == null ? null
            : Array.Find(texts, text => text.Text.EnumerateRunes().Count() <= longest)?.Text
            ?? string.Concat(texts.MinBy(text => text.Text.Length)!.Text.EnumerateRunes().Take(longest)).TrimEnd();
    }

    private sealed record ChosenName(string? Language, int Longest, string? Name);
}

/// <summary>A name, a description or a keyword, and the tag of its language.</summary>
public sealed record SpiText(string Text, string Language);

/// <summary>A logo, a picture or a clip (5.8).</summary>
public sealed class SpiMultimedia : SpiElement
{
    internal SpiMultimedia(XElement element) : base(element) { }

    /// <summary>An HTTP address, a MOT content name, or both.</summary>
    public string Url => Text("url")!;

    /// <summary>
    /// logo_unrestricted, logo_colour_square or logo_colour_rectangle. The last two fix the size and the format.
    /// </summary>
    public string? Type => Text("type");

    /// <summary>The MIME type of its content.</summary>
    public string? MimeValue => Text("mimeValue") ?? (FixedWidth == null ? null : "image/png");

    /// <summary>In pixels.</summary>
    public int? Width => Number("width") ?? FixedWidth;

    /// <summary>In pixels.</summary>
    public int? Height => Number("height") ?? (FixedWidth == null ? null : 32);

    internal bool IsImage =>
        MimeValue?.StartsWith("image/", StringComparison.OrdinalIgnoreCase) ?? (Type != null || Width != null);

    private int? FixedWidth => Type switch { "logo_colour_square" => 32, "logo_colour_rectangle" => 112, _ => null };
}

/// <summary>A TV-Anytime genre (5.3).</summary>
public sealed class SpiGenre : SpiElement
{
    internal SpiGenre(XElement element) : base(element) { }

    /// <summary>The URN of the scheme and the term.</summary>
    public string Href => Text("href")!;

    /// <summary>main, secondary or other.</summary>
    public string Type => Text("type") ?? "main";

    /// <summary>The number in its scheme, such as 3.6.8.</summary>
    public string Term => Href[(Href.LastIndexOf(':') + 1)..];

    /// <summary>The document's own words, else the name of the programme type that covers it, else the term.</summary>
    public string Name => !Element.IsEmpty ? Element.Value : SpiGenres.NameOf(SpiGenres.ProgrammeTypeOf(Href)) ?? Term;
}

/// <summary>A further resource (5.5).</summary>
public sealed class SpiLink : SpiElement
{
    internal SpiLink(XElement element) : base(element) { }

    /// <summary>Of any scheme. It comes from the document, so check the scheme before opening it.</summary>
    public string Uri => Text("uri")!;

    /// <summary>The MIME type of its content.</summary>
    public string? MimeValue => Text("mimeValue");

    /// <summary>The words to show for it.</summary>
    public string? Description => Text("description");

    /// <summary>After this it is not to be shown.</summary>
    public DateTimeOffset? ExpiryTime => Time("expiryTime");

    /// <summary>The lines of a postal: address (A.1); empty for any other link.</summary>
    public IReadOnlyList<string> PostalAddress => Uri.StartsWith("postal:", StringComparison.OrdinalIgnoreCase)
        ? [.. Uri[7..].Split('/', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Select(System.Uri.UnescapeDataString)]
        : [];
}
