using System.Collections.Frozen;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Receiver.Guide.Spi.Forms;

/// <summary>
/// Reshapes the 1.x form (Annex F), which the binary encoding shares, RadioDNS's old XSI and what Qt-DAB saves into version 3.
/// Documents that call themselves version 3 often keep parts of these forms, and get a warning for each.
/// It works in place, so that elements keep their lines.
/// </summary>
internal sealed partial class LegacyForm(Dialect dialect, WarningList warnings)
{
    /// <summary>What tables F.1 to F.3 drop without a successor.</summary>
    public static readonly FrozenSet<string> RemovedElements = ["simulcast", "epgLanguage", "CA", "alternateSource", "frequency"];

    private static readonly FrozenSet<string> ElementNames =
        SpiSchema.Elements.Keys.ToFrozenSet(StringComparer.OrdinalIgnoreCase);

    /// <summary>The names that only the older forms have.</summary>
    public static IEnumerable<string> Vocabulary =>
    [
        .. RemovedElements, "ensemble", "serviceID", "mimeType", "mime", "name", "crid", "groups", "group", "kHz",
        "defaultLanguage", "Eid", "ecc",
    ];

    /// <summary>
    /// The URI for a 1.x content id such as e1.ce15.c221.0, c221.0 or, for DRM, e1c238. Anything else stays as it is.
    /// </summary>
    public static string BearerUriOf(string id) => id.Trim() switch
    {
        var text when DabId().Match(text) is { Success: true, Groups: var parts } && parts["sid"].Value is var sid =>
            $"dab:{sid[sid.Length == 4 ? 0 : 2]}{parts["ecc"].Value.PadLeft(2, '0')}.{parts["eid"].Value.PadLeft(4, '0')}"
            + $".{sid}.{parts["scids"].Value.PadLeft(1, '0')}",
        { Length: 6 } sid when sid.All(char.IsAsciiHexDigit) => $"drm:{sid}",
        _ => id,
    };

    /// <summary>Afterwards every element that version 3.3 knows is in its namespace. Extensions are not entered.</summary>
    public void Upgrade(XElement element)
    {
        string old = element.Name.LocalName;
        if (CurrentName(element) is not string name)
        {
            return;
        }

        if (name != old)
        {
            Note(element, $"{old} should be {name}");
        }

        element.Name = SpiSchema.Namespace + name;
        RenameAttributes(element, SpiSchema.Elements[name]);
        switch (name)
        {
            case "serviceInformation" or "epg":
                UpgradeRoot(element);
                break;
            case "bearer" or "serviceScope":
                UpgradeBearer(element, takesBitrateOfService: old == "serviceID");
                break;
            case "genre" when element.Elements().FirstOrDefault(child => child.Name.LocalName == "name") is XElement words:
                Note(element, "genre should hold its name as text");
                element.Value = words.Value;
                break;
        }

        foreach (XElement child in element.Elements().Where(child => dialect.Owns(child.Name.Namespace)))
        {
            Upgrade(child);
        }

        MisplacedElements.Move(element, warnings);
    }

    private static string? CurrentName(XElement element) => (element.Name.LocalName, element.Parent?.Name.LocalName) switch
    {
        ("serviceID", _) => "bearer",
        ("memberOf", "service") => "serviceGroupMember",
        ("groups", _) => "serviceGroups",
        ("group", _) => "serviceGroup",
        ("location", string parent) when SpiSchema.Elements[parent].Child("geolocation") != null => "geolocation",
        (var name, _) => ElementNames.TryGetValue(name, out string? known) ? known : null,
    };

    private static bool IsSpellingOf(string given, string name) => given.Equals(name, StringComparison.OrdinalIgnoreCase)
        || (given, name) is ("url", "uri") or ("uri", "url") or ("mimeType" or "mime", "mimeValue") or ("crid", "id");

    // Qt-DAB writes the ECC, the EId and the SId with colons, and without leading zeros.
    [GeneratedRegex(
        """
        ^((dab:)?((?<ecc>[0-9a-f]{2})\.((?<eid>[0-9a-f]{4})\.)?)?(?<sid>([0-9a-f]{4}){1,2})\.(?<scids>[0-9a-f])(\.[0-9a-f]{1,2})?
        |(?<ecc>[0-9a-f]{1,2}):(?<eid>[0-9a-f]{1,4}):(?<sid>([0-9a-f]{4}){1,2}))\z
        """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex DabId();

    private void Note(XObject where, string departure)
    {
        if (dialect.IsStrict)
        {
            warnings.Add(where, $"{departure}; read as such");
        }
    }

    private void RenameAttributes(XElement element, ElementRule rule)
    {
        for (XAttribute? given = element.FirstAttribute, next; given != null; given = next)
        {
            next = given.NextAttribute;
            XName old = given.Name;
            if (old.Namespace == XNamespace.None && !Array.Exists(rule.Attributes, known => known.Name == old)
                && Array.Find(rule.Attributes, known => IsSpellingOf(old.LocalName, known.Name.LocalName))?.Name is XName name
                && element.Attribute(name) == null)
            {
                string prefix = name.Namespace == XNamespace.Xml ? "xml:" : "";
                Note(given, $"{element.Name.LocalName} {old} should be {prefix}{name.LocalName}");
                given.Remove();
                element.SetAttributeValue(name, given.Value);
            }
        }
    }

    private void UpgradeBearer(XElement bearer, bool takesBitrateOfService)
    {
        if (takesBitrateOfService && bearer.Attribute("bitrate") == null)
        {
            bearer.SetAttributeValue("bitrate", bearer.Parent!.Attribute("bitrate")?.Value);
        }

        if (bearer.Attribute("id") is XAttribute id && BearerUriOf(id.Value) is var uri && uri != id.Value)
        {
            Note(id, $"{bearer.Name.LocalName} id \"{id.Value}\" should be {uri}");
            id.Value = uri;
        }
    }

    private void UpgradeRoot(XElement root)
    {
        XElement[] own = [.. root.Elements().Where(child => dialect.Owns(child.Name.Namespace))];
        if (root.Attribute(SpiSchema.Lang) == null
            && Array.Find(own, child => child.Name.LocalName == "defaultLanguage") is XElement language)
        {
            Note(language, "defaultLanguage should be xml:lang");
            root.SetAttributeValue(SpiSchema.Lang, language.Value);
            language.Remove();
        }

        foreach (XElement ensemble in own.Where(child => child.Name.LocalName == "ensemble" && root.Name.LocalName != "epg"))
        {
            Note(ensemble, "ensemble should be services and a serviceGroup");
            SplitEnsemble(ensemble, root);
        }
    }

    // 9.2.2.2: what describes the ensemble itself becomes a service group without members.
    private static void SplitEnsemble(XElement ensemble, XElement root)
    {
        ILookup<string, XElement> children = ensemble.Elements()
            .ToLookup(child => child.Name.LocalName is "service" or "frequency" ? child.Name.LocalName : "");
        string? id = (string?)ensemble.Attribute("id")
            ?? (ensemble.Attribute("Eid") is XAttribute eid ? $"{(string?)ensemble.Attribute("ecc") ?? "00"}.{eid.Value}" : null);
        ensemble.RemoveAll();
        ensemble.Name = "services";
        ensemble.Add(children["service"]);
        if (id != null)
        {
            var group = new XElement("serviceGroup", new XAttribute("id", id), children[""]);
            string frequencies = string.Join(' ', children["frequency"].Attributes("kHz").Select(kHz => kHz.Value));
            group.SetAttributeValue(SpiSchema.Frequencies, frequencies.Length == 0 ? null : frequencies);
            root.Add(new XElement("serviceGroups", group));
        }
    }
}
