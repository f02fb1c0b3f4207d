using System.Xml.Linq;
using static Receiver.Guide.Spi.Forms.SpiSchema;

namespace Receiver.Guide.Spi.Forms;

/// <summary>Checks what the text of clauses 5 to 8 demands, and the table of elements cannot say.</summary>
internal sealed class ProseRules(XElement root, WarningList warnings)
{
    private readonly GeolocationRules _areas = new(root, warnings);
    private readonly HashSet<string> _groups =
        [.. root.Descendants(Namespace + "serviceGroup").Attributes("id").Select(id => id.Value.Trim())];

    private readonly HashSet<string> _seen = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, string> _pairedIds = new(StringComparer.OrdinalIgnoreCase);

    public void Check()
    {
        foreach (XElement element in root.Descendants().Where(element => element.Name.Namespace == Namespace))
        {
            foreach (string departure in Departures(element))
            {
                warnings.Add(element, $"{element.Name.LocalName} {departure}");
            }
        }
    }

    private static string? Value(XElement? element, XName attribute) => element?.Attribute(attribute)?.Value.Trim();

    private static bool Has(XElement element, string child) => element.Element(Namespace + child) != null;

    private static string[] If(bool departs, string departure) => departs ? [departure] : [];

    private static IEnumerable<string> Names(XElement entry, params string[] required)
    {
        string language = SpiElement.TextLanguageIn(entry);
        return from name in required
               where Has(entry, name) && !entry.Elements(Namespace + name)
                   .Any(text => SpiEntry.Closeness(Value(text, Lang) ?? language, language) > 0)
               select $"has no {name} in the document's language, {language} (5.6)";
    }

    private static string[] Multimedia(XElement media)
    {
        string? type = Value(media, "type");
        bool isFixed = type is "logo_colour_square" or "logo_colour_rectangle";
        string[] attributes = type == null ? ["mimeValue"] : ["mimeValue", "width", "height"];
        string wrong = string.Join(", ", attributes.Where(name => (media.Attribute(name) != null) == isFixed));
        return If(wrong != "", isFixed ? $"of type {type} must not have {wrong} (5.8)" : $"has no {wrong} (5.8)");
    }

    // The MIME type is that of the audio, so a DAB data component need have none.
    private static bool NeedsMimeType(BearerUri uri) =>
        uri.Scheme == "dab" ? uri.Fields is [_, _, { Length: 4 }, _] : uri.Scheme is not ("fm" or "amss" or "hd");

    private static string[] MimeType(XElement bearer) =>
        !BearerUri.TryParse(Value(bearer, "id") ?? "", out BearerUri? uri) || !NeedsMimeType(uri) ? []
        : Value(bearer, "mimeValue")?.ToLowerInvariant() is not string type ? ["has no mimeValue (5.11)"]
        : If(uri.Scheme == "dab" && type is not ("audio/mpeg" or "audio/aacp"),
            "on DAB must be audio/mpeg or audio/aacp (5.11.2)");

    private static string[] Repeats(XElement programme)
    {
        XElement[] times = [.. programme.Elements(Namespace + "location").Elements(Namespace + "time")];
        XElement? scope = times.Length > 1 ? programme.Parent!.Elements().First() : null;
        (DateTimeOffset? start, DateTimeOffset? stop) = (Time(scope, "startTime"), Time(scope, "stopTime"));
        return If(
            start < stop && times.Select(time => Time(time, "time")).Any(time => time < start || time > stop),
            "has several times, and not all are within the schedule's scope (7.9)");

        static DateTimeOffset? Time(XElement? element, string name) =>
            Value(element, name) is string text && SpiValues.Time.Read(text, out _) is string time
                ? DateTimeOffset.Parse(time, System.Globalization.CultureInfo.InvariantCulture)
                : null;
    }

    private IEnumerable<string> Departures(XElement e) => e.Name.LocalName switch
    {
        "services" or "serviceGroups" => If(!_seen.Add(e.Name.LocalName), "may stand only once (6.2)"),
        "serviceProvider" =>
        [
            .. Names(e, "shortName", "mediumName"),
            .. If(root.Attribute("serviceProvider") != null, "is given both as an attribute and as an element (6.4)"),
        ],
        "service" =>
        [
            .. Names(e, "shortName", "mediumName"),
            .. If(!Has(e, "bearer") && !Has(e, "radiodns"), "has neither bearer nor radiodns (6.5)"),
        ],
        "radiodns" => If(
            !_seen.Add($"{Value(e, "fqdn")}/{Value(e, "serviceIdentifier")}"),
            "has the serviceIdentifier of another service (6.6)"),
        "serviceGroupMember" when Value(e, "id") is string id && !_groups.Contains(id) =>
            [$"names \"{id}\", which is no serviceGroup of this document (6.7)"],
        "programme" =>
        [
            .. Names(e, "mediumName"), .. Ids(e, isGroup: false), .. Repeats(e),
            .. If(!Has(e, "location") && !Has(e, "onDemand"), "has neither location nor onDemand (7.6)"),
        ],
        "programmeEvent" =>
            [.. Names(e, "mediumName"), .. Ids(e, isGroup: false), .. If(!Has(e, "location"), "has no location (7.7)")],
        "programmeGroup" => [.. Names(e, "mediumName"), .. Ids(e, isGroup: true)],
        "memberOf" => Ids(e, isGroup: true),
        "location" => If(Has(e, "time") == Has(e, "relativeTime"), "should have either time or relativeTime (7.8)"),
        "relativeTime" =>
            If(e.Parent?.Parent?.Name.LocalName == "programme", "belongs to events; a programme needs a time (7.10)"),
        "mediaDescription" => If(
            Has(e, "multimedia") && (Has(e, "shortDescription") || Has(e, "longDescription")),
            "should have either descriptions or multimedia (5.9)"),
        "multimedia" => Multimedia(e),
        "geolocation" => _areas.OfGeolocation(e),
        "bearer" => [.. MimeType(e), .. _areas.OfBearer(e)],
        _ => [],
    };

    private string[] Ids(XElement element, bool isGroup) =>
        (Value(element, "id"), Value(element, "shortId")) is not (string id, string shortId) ? []
        : Other($"{isGroup} {shortId}", id) is string otherId ? [$"has the shortId {shortId}, which {otherId} has too (5.2.2)"]
        : isGroup && Other(id, shortId) is string otherShortId ? [$"has the shortId {shortId}, elsewhere {otherShortId} (5.10)"]
        : [];

    /// <summary>What the key was first paired with, if that is something else.</summary>
    private string? Other(string key, string value) =>
        _pairedIds.TryAdd(key, value) || _pairedIds[key].Equals(value, StringComparison.OrdinalIgnoreCase)
            ? null
            : _pairedIds[key];
}
