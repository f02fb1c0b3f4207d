using System.Collections.Frozen;
using System.Xml.Linq;

namespace Receiver.Guide.Spi.Forms;

/// <summary>
/// Reshapes the 1.x form (Annex F), which the binary encoding shares, and RadioDNS's old XSI into version 3.
/// It works in place, so that elements keep their lines.
/// </summary>
internal static class LegacyForm
{
    /// <summary>What tables F.1 to F.3 drop without a successor.</summary>
    public static readonly FrozenSet<string> RemovedElements = ["simulcast", "epgLanguage", "CA", "alternateSource", "frequency"];

    /// <summary>The names that only the older forms have.</summary>
    public static IEnumerable<string> Vocabulary =>
        [.. RemovedElements, "ensemble", "serviceID", "mimeType", "mime", "name", "crid", "groups", "group", "kHz"];

    public static void Upgrade(XElement root, Dialect dialect)
    {
        foreach (XElement element in root.Descendants().Where(element => dialect.Owns(element.Name.Namespace)).ToList())
        {
            switch (element.Name.LocalName, element.Parent?.Name.LocalName)
            {
                case (_, null):
                    // An earlier step has taken it out of the document.
                    break;
                case ("ensemble", "serviceInformation"):
                    SplitEnsemble(element, root);
                    break;
                case ("serviceID" or "bearer" or "serviceScope", _):
                    UpgradeBearer(element);
                    break;
                case ("link", _):
                    Rename(element, "url", "uri");
                    Rename(element, "mimeType", "mimeValue");
                    Rename(element, "lang", SpiSchema.Lang);
                    break;
                case ("genre", _) when element.HasElements:
                    element.Value = element.Elements().FirstOrDefault(child => child.Name.LocalName == "name")?.Value ?? "";
                    break;
                case ("memberOf", "service"):
                    element.Name = "serviceGroupMember";
                    break;
                case ("memberOf", _):
                    Rename(element, "crid", "id");
                    break;
                case ("groups", _):
                    element.Name = "serviceGroups";
                    break;
                case ("group", _):
                    element.Name = "serviceGroup";
                    break;
                case ("location", not ("programme" or "programmeEvent")):
                    element.Name = "geolocation";
                    Rename(element, "id", SpiSchema.Id);
                    break;
            }
        }
    }

    /// <summary>
    /// The URI for a 1.x content id such as e1.ce15.c221.0, c221.0 or, for DRM, e1c238. Anything else stays as it is.
    /// </summary>
    public static string BearerUriOf(string id) => id.Contains(':') ? id : id.Trim().Split('.') switch
    {
        [{ Length: 2 } ecc, { Length: 4 } eid, { Length: 4 or 8 } sid, var scids, ..] =>
            $"dab:{CountryOf(sid)}{ecc}.{eid}.{sid}.{scids}",
        [{ Length: 4 or 8 } sid, { Length: 1 } scids, ..] => $"dab:{CountryOf(sid)}00.0000.{sid}.{scids}",
        [{ Length: 6 } sid] => $"drm:{sid}",
        _ => id,
    };

    private static char CountryOf(string sid) => sid[sid.Length == 4 ? 0 : 2];

    private static void UpgradeBearer(XElement bearer)
    {
        if (bearer.Name.LocalName == "serviceID")
        {
            bearer.Name = "bearer";
            bearer.SetAttributeValue("bitrate", (bearer.Attribute("bitrate") ?? bearer.Parent!.Attribute("bitrate"))?.Value);
            Rename(bearer, "mime", "mimeValue");
        }

        if (bearer.Attribute("id") is XAttribute id)
        {
            id.Value = BearerUriOf(id.Value);
        }
    }

    // 9.2.2.2: what describes the ensemble itself becomes a service group without members.
    private static void SplitEnsemble(XElement ensemble, XElement root)
    {
        ILookup<string, XElement> children = ensemble.Elements()
            .ToLookup(child => child.Name.LocalName is "service" or "frequency" ? child.Name.LocalName : "");
        ensemble.RemoveNodes();
        ensemble.Name = "services";
        ensemble.Add(children["service"]);
        if (ensemble.Attribute("id") is XAttribute id)
        {
            var group = new XElement("serviceGroup", new XAttribute("id", id.Value), children[""]);
            string frequencies = string.Join(' ', children["frequency"].Attributes("kHz").Select(kHz => kHz.Value));
            group.SetAttributeValue(SpiSchema.Frequencies, frequencies.Length == 0 ? null : frequencies);
            root.Add(new XElement("serviceGroups", group));
        }
    }

    private static void Rename(XElement element, XName old, XName name)
    {
        if (element.Attribute(old) is XAttribute attribute && element.Attribute(name) == null)
        {
            attribute.Remove();
            element.SetAttributeValue(name, attribute.Value);
        }
    }
}
