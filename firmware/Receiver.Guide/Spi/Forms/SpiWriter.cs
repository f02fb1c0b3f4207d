using System.Text;
using System.Xml;
using System.Xml.Linq;
using static Receiver.Guide.Spi.Forms.SpiSchema;

namespace Receiver.Guide.Spi.Forms;

/// <summary>
/// Writes a conformed tree as valid version 3.3: in order, within the lengths, and with what is required but was not sent.
/// </summary>
/// <param name="root">The document.</param>
/// <param name="service">The service of the schedules that name none, which the file would otherwise lose.</param>
internal sealed class SpiWriter(XElement root, BearerUri? service)
{
    private static readonly string[] Names = ["shortName", "mediumName", "longName"];

    private readonly HashSet<string> _writtenIds = [];
    private readonly Dictionary<string, string> _mergedIds = [];

    public void Write(Stream output)
    {
        XElement written = Copy(root);
        MendReferences(written);
        Children(written, "schedule").ToList().ForEach(NameService);
        var settings = new XmlWriterSettings { Indent = true, Encoding = new UTF8Encoding(false), NewLineChars = "\n" };
        using (var writer = XmlWriter.Create(output, settings))
        {
            new XDocument(written).Save(writer);
        }

        output.WriteByte((byte)'\n');
    }

    // Counted in UTF-16 units, which no validator counts fewer of than characters; a surrogate pair is never split.
    private static string Cut(string text, int longest) =>
        text.Length <= longest ? text : text[..(char.IsHighSurrogate(text[longest - 1]) ? longest - 1 : longest)].TrimEnd();

    private static IEnumerable<XElement> Children(XElement parent, string name) => parent.Elements(Namespace + name);

    private static IEnumerable<XElement> NamesOf(XElement source, ElementRule rule) => Names.SelectMany(name =>
        Children(source, name).Any() || rule.Child(name)!.Need == Need.Optional
            ? Children(source, name)
            : [new XElement(Namespace + name, Names.SelectMany(other => Children(source, other)).FirstOrDefault()?.Value ?? "")]);

    private static string Substitute(XElement source, string attribute) => attribute switch
    {
        "id" => $"crid://unknown.invalid/{source.Attribute("shortId")?.Value ?? "0"}",
        "shortId" => "0",

        // A bearer without a cost is chosen last.
        "cost" => $"{int.MaxValue}",
        "duration" => "PT0S",

        // A scope that lacks an end is written as an empty one, which replaces no earlier programme.
        _ => (source.Attribute("startTime") ?? source.Attribute("stopTime"))?.Value ?? SpiValues.Format(DateTimeOffset.UnixEpoch),
    };

    /// <summary>
    /// Parts that the standard lets an element have only one kind or one copy of, spread over as many elements as it takes.
    /// </summary>
    private static IEnumerable<XElement> Split(XElement source) => source.Name.LocalName switch
    {
        "mediaDescription" => Children(source, "multimedia").Select(media => Like(source, media))
            .Prepend(Like(source, Children(source, "shortDescription"), Children(source, "longDescription")))
            .Where(part => part.HasElements),
        "location" => ((string[])["time", "relativeTime"]).Where(kind => Children(source, kind).Any())
            .Select(kind => Like(source, Children(source, kind), Children(source, "bearer"))),
        _ => [source],
    };

    private static XElement Like(XElement source, params object[] content) => new(source.Name, source.Attributes(), content);

    private void NameService(XElement schedule)
    {
        var read = new SpiSchedule(schedule);
        if (service == null || read.ServiceScopes.Count > 0)
        {
            return;
        }

        if (read.StartTime == null)
        {
            SpiTime[] times = [.. read.Programmes.SelectMany(programme => programme.Locations).SelectMany(place => place.Times)];
            schedule.AddFirst(new XElement(
                Namespace + "scope",
                Time("startTime", times.Min(time => (DateTimeOffset?)time.Start)),
                Time("stopTime", times.Max(time => (DateTimeOffset?)time.Start + time.Duration))));
        }

        Children(schedule, "scope").First().AddFirst(new XElement(Namespace + "serviceScope", new XAttribute("id", service)));

        static XAttribute Time(string name, DateTimeOffset? time) =>
            new(name, SpiValues.Format(time ?? DateTimeOffset.UnixEpoch));
    }

    private XElement Copy(XElement source)
    {
        ElementRule rule = Elements[source.Name.LocalName];
        var copy = new XElement(source.Name, source.Attributes());
        foreach (AttributeRule known in rule.Attributes)
        {
            string? value = source.Attribute(known.Name)?.Value;
            if (value == null ? known.Need == Need.Required : known.Value == SpiValues.Crid && !SpiValues.IsUri(value))
            {
                value = Substitute(source, known.Name.LocalName);
            }

            copy.SetAttributeValue(known.Name, value == null ? null : Cut(value, known.Value.LongestText));
        }

        if (rule.Text != null)
        {
            copy.Add(source.IsEmpty ? null : Cut(source.Value, rule.Text.LongestText));
            return copy;
        }

        if (copy.Attribute(Id) is XAttribute id && !_writtenIds.Add(id.Value))
        {
            id.Remove();
        }

        copy.Add(rule.Child("mediumName") == null ? null : NamesOf(source, rule).Select(Copy));
        foreach (ChildRule known in rule.Children.Where(known => !Names.Contains(known.Name)))
        {
            IEnumerable<XElement> children = Children(source, known.Name).SelectMany(Split);
            copy.Add(
                (!known.Single ? children : known.Name == "geolocation" ? Merged([.. children]) : children.Take(1)).Select(Copy));
        }

        copy.Add(source.Elements().Where(child => child.Name.Namespace != Namespace));
        return copy;
    }

    /// <summary>
    /// A service has one geolocation, so several become one with all their areas. References to any of them lead to it.
    /// </summary>
    private XElement[] Merged(XElement[] all)
    {
        if (all.Length < 2)
        {
            return all;
        }

        var merged = new XElement(all[0].Name, all.Where(area => area.Attribute("ref") == null).Elements());
        merged.SetAttributeValue(Id, all.Attributes(Id).FirstOrDefault()?.Value);
        foreach (XAttribute id in all.Attributes(Id))
        {
            _mergedIds.TryAdd(id.Value, merged.Attribute(Id)!.Value);
        }

        return [merged];
    }

    /// <summary>A reference that leads nowhere is ignored (5.12), so its geolocation is left with nothing to say.</summary>
    private void MendReferences(XElement written)
    {
        foreach (XAttribute reference in written.Descendants(Namespace + "geolocation").Attributes("ref").ToList())
        {
            reference.Value = _mergedIds.GetValueOrDefault(reference.Value, reference.Value);
            if (!_writtenIds.Contains(reference.Value))
            {
                reference.Parent!.SetAttributeValue("allow", null);
                reference.Remove();
            }
        }
    }
}
