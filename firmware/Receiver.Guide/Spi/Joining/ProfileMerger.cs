using System.Xml.Linq;
using static Receiver.Guide.Spi.Forms.SpiSchema;

namespace Receiver.Guide.Spi;

/// <summary>
/// Adds each object of the advanced profile to its object of the basic one: that of the same version and service, with the same
/// entries. Services are told by their bearers, and programmes and groups by their ids.
/// </summary>
internal static class ProfileMerger
{
    /// <summary>The basic profile names every entry, so an object that names none only adds to another.</summary>
    public static bool LacksBasicProfile(XElement root) =>
        Entries(root).Any() && !Entries(root).Elements(Namespace + "mediumName").Any()
        && !Entries(root).Elements(Namespace + "shortName").Any(name => name.Parent!.Name.LocalName == "service")
        && !Entries(root).Elements(Namespace + "location").Elements(Namespace + "time").Any();

    /// <summary>The documents are not changed. An advanced object whose basic one is missing stays as it is.</summary>
    public static IReadOnlyList<SpiDocument> Merge(IReadOnlyList<SpiDocument> documents)
    {
        if (!documents.Any(document => document.IsAdvanced))
        {
            return documents;
        }

        ILookup<string, SpiDocument> basics = documents.Where(document => !document.IsAdvanced && !document.IsFetched)
            .SelectMany(document => EntryKeys(document).Distinct(), (document, key) => (document, key))
            .ToLookup(pair => pair.key, pair => pair.document);
        Dictionary<SpiDocument, XElement> merged = [];
        HashSet<SpiDocument> used = [];
        foreach (SpiDocument advanced in documents.Where(document => document.IsAdvanced))
        {
            if (BasicOf(advanced, basics) is SpiDocument basic)
            {
                if (!merged.TryGetValue(basic, out XElement? root))
                {
                    merged[basic] = root = basic.ToXml();
                }

                Add(root, advanced.Element);
                used.Add(advanced);
            }
        }

        return [.. documents.Except(used)
            .Select(one => merged.TryGetValue(one, out XElement? root) ? one.WithContent(root) : one)];
    }

    private static IEnumerable<XElement> Entries(XElement root) =>
        root.Elements().Elements().Where(entry => entry.Name.LocalName is "service" or "programme" or "programmeGroup");

    private static IEnumerable<string> EntryKeys(SpiDocument document) => Entries(document.Element).SelectMany(Keys);

    private static IEnumerable<BearerUri> Scopes(SpiDocument document) =>
        document.Schedules.Take(1).SelectMany(schedule => schedule.ServiceScopes.Take(16)).Append(document.Scope)
            .OfType<BearerUri>();

    private static SpiDocument? BasicOf(SpiDocument advanced, ILookup<string, SpiDocument> basics)
    {
        BearerUri[] scopes = [.. Scopes(advanced)];
        SpiDocument[] fitting =
        [
            .. EntryKeys(advanced).Distinct().SelectMany(key => basics[key]).Distinct()
                .Where(basic => basic.Edition.Version == advanced.Edition.Version && basic.Ensemble == advanced.Ensemble
                    && (scopes.Length == 0 || !Scopes(basic).Any() || Scopes(basic).Any(own => scopes.Any(own.Matches)))),
        ];

        // Short ids come again on other days, where only the name or the scope's start tells the objects apart.
        DateTimeOffset? start = advanced.Schedules is [var first, ..] ? first.StartTime : null;
        return fitting is [var only] ? only
            : Array.Find(
                fitting, basic => Path.ChangeExtension(basic.Source, null) == Path.ChangeExtension(advanced.Source, null))
            ?? Array.Find(fitting, basic => start != null && basic.Schedules is [var own, ..] && own.StartTime == start);
    }

    /// <summary>Two elements that share a key stand for the same thing.</summary>
    private static IEnumerable<string> Keys(XElement element) => (element.Name.LocalName switch
    {
        "services" or "serviceGroups" or "schedule" or "programmeGroups" or "scope" => [""],
        "service" => element.Elements(Namespace + "bearer").Attributes("id").Select(id => id.Value),
        "location" => element.Elements().Attributes("time").Select(time => time.Value),
        "time" or "relativeTime" => element.Attributes("time").Select(time => time.Value),
        "programme" or "programmeEvent" or "programmeGroup" or "memberOf" or "serviceGroup" or "bearer" =>
            element.Attributes("id").Concat(element.Attributes("shortId")).Select(id => id.Value),
        _ => [element.ToString(SaveOptions.DisableFormatting)],
    }).Select(key => $"{element.Name} {key}");

    private static void Add(XElement basic, XElement advanced)
    {
        basic.Add(advanced.Attributes().Where(attribute => basic.Attribute(attribute.Name) == null).ToList());
        ILookup<string, XElement> known = basic.Elements()
            .SelectMany(Keys, (child, key) => (child, key)).ToLookup(pair => pair.key, pair => pair.child);
        foreach (XElement child in advanced.Elements())
        {
            if (Keys(child).SelectMany(key => known[key]).FirstOrDefault() is XElement same)
            {
                Add(same, child);
            }
            else
            {
                basic.Add(new XElement(child));
            }
        }
    }
}
