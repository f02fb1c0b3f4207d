using System.Xml.Linq;

namespace Receiver.Guide.Spi.Forms;

/// <summary>Checks the rules that tie elements to one another, which the table of elements cannot say.</summary>
internal sealed class ProseRules(XElement root, WarningList warnings)
{
    private const int MostPairsPerStream = 100;

    private readonly XNamespace _space = root.Name.Namespace;
    private readonly HashSet<string> _areas = [];
    private readonly HashSet<string> _groups =
        [.. root.Descendants(root.Name.Namespace + "serviceGroup").Attributes("id").Select(id => id.Value.Trim())];

    public void Check()
    {
        foreach (XAttribute id in root.Descendants(_space + "geolocation").Attributes(SpiSchema.Id)
            .Where(id => !_areas.Add(id.Value.Trim())))
        {
            warnings.Add(id, $"geolocation id \"{id.Value}\" is defined twice; the first counts");
        }

        foreach (XElement element in root.Descendants().Where(element => element.Name.Namespace == _space))
        {
            if (Departure(element) is string departure)
            {
                warnings.Add(element, $"{element.Name.LocalName} {departure}");
            }
        }
    }

    private static bool IsStream(XElement? bearer) => bearer?.Name.LocalName == "bearer"
        && !(BearerUri.TryParse(bearer.Attribute("id")?.Value ?? "", out BearerUri? uri) && uri.IsBroadcast);

    private string? Departure(XElement e) => e.Name.LocalName switch
    {
        "serviceProvider" when root.Attribute("serviceProvider") != null => "is given both as an attribute and as an element (6.4)",
        "service" when !Has(e, "bearer") && !Has(e, "radiodns") => "has neither bearer nor radiodns (6.5)",
        "serviceGroupMember" when e.Attribute("id") is { } id && !_groups.Contains(id.Value.Trim()) =>
            $"names \"{id.Value}\", which is no serviceGroup of this document (6.7)",
        "programme" when !Has(e, "location") && !Has(e, "onDemand") => "has neither location nor onDemand (7.6)",
        "programmeEvent" when !Has(e, "location") => "has no location (7.7)",
        "location" when Has(e, "time") == Has(e, "relativeTime") => "should have either time or relativeTime (7.8)",
        "mediaDescription" when Has(e, "multimedia") && (Has(e, "shortDescription") || Has(e, "longDescription")) =>
            "should have either descriptions or multimedia (5.9)",
        "geolocation" when e.Attribute("ref") is { } id && !_areas.Contains(id.Value.Trim()) =>
            $"refers to \"{id.Value}\", which is not defined; ignored (5.12)",
        "geolocation" when e.Attribute("ref") != null && e.HasElements => "has both a ref and areas of its own (5.12)",
        "geolocation" when e.Attribute("allow") != null && !IsStream(e.Parent) => "has allow, which only streams may have (5.12)",
        "bearer" when e.HasElements && IsStream(e) && PairsIn(e) > MostPairsPerStream =>
            $"has more than {MostPairsPerStream} pairs of coordinates (5.12)",
        _ => null,
    };

    private bool Has(XElement element, string child) => element.Element(_space + child) != null;

    private int PairsIn(XElement bearer) => bearer.Elements(_space + "geolocation").Elements(_space + "polygon")
        .Sum(polygon => SpiValues.ParsePoints(polygon.Value)?.Count ?? 0);
}
