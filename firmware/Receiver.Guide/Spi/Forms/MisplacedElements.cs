using System.Xml.Linq;
using static Receiver.Guide.Spi.Forms.SpiSchema;

namespace Receiver.Guide.Spi.Forms;

/// <summary>Moves an element that stands one level too high or too low to the only place that it can be meant for.</summary>
internal static class MisplacedElements
{
    // These only hold other elements, so nothing is changed in meaning by adding or leaving one.
    private static readonly string[] Containers =
        ["mediaDescription", "location", "scope", "geolocation", "services", "serviceGroups", "schedule", "programmeGroups"];

    public static void Move(XElement parent, WarningList warnings)
    {
        if (!parent.HasElements)
        {
            return;
        }

        ElementRule rule = Elements[parent.Name.LocalName];
        foreach (XElement container in parent.Elements()
            .Where(child => IsKnown(child) && child.Name.LocalName is "mediaDescription" or "location" or "scope").ToList())
        {
            MoveUp(container, rule, warnings);
        }

        if (parent.Elements().Any(child => ContainerFor(child, rule) != null))
        {
            MoveDown(parent, rule, warnings);
        }
    }

    private static bool IsKnown(XElement element) => element.Name.Namespace == Namespace;

    private static string? ContainerFor(XElement child, ElementRule rule) =>
        !IsKnown(child) || rule.Child(child.Name.LocalName) != null
            ? null
            : Array.Find(Containers, name => rule.Child(name) != null && Elements[name].Child(child.Name.LocalName) != null);

    private static void MoveUp(XElement container, ElementRule above, WarningList warnings)
    {
        ElementRule rule = Elements[container.Name.LocalName];
        if (!container.Elements().Any(BelongsAbove))
        {
            return;
        }

        foreach (XNode node in TakeNodes(container))
        {
            if (node is XElement child && BelongsAbove(child))
            {
                warnings.Add(child, $"{child.Name.LocalName} belongs outside {container.Name.LocalName}; read as such");
                container.Parent!.Add(child);
            }
            else
            {
                container.Add(node);
            }
        }

        bool BelongsAbove(XElement child) =>
            IsKnown(child) && rule.Child(child.Name.LocalName) == null && above.Child(child.Name.LocalName) != null;
    }

    private static void MoveDown(XElement parent, ElementRule rule, WarningList warnings)
    {
        // An existing geolocation would lend its "allow" to what is put into it.
        Dictionary<string, XElement> shared = parent.Elements().Where(IsKnown).GroupBy(child => child.Name.LocalName)
            .Where(same => same.Count() == 1 && same.Key != "geolocation").ToDictionary(same => same.Key, same => same.First());
        foreach (XNode node in TakeNodes(parent))
        {
            if (node is not XElement child || ContainerFor(child, rule) is not string name)
            {
                parent.Add(node);
                continue;
            }

            warnings.Add(child, $"{child.Name.LocalName} belongs in {name}; read as such");
            if (name == "mediaDescription" || !shared.TryGetValue(name, out XElement? container))
            {
                parent.Add(shared[name] = container = new(Namespace + name));
            }

            container.Add(child);
        }
    }

    // Removing nodes one by one would walk the list for each.
    private static XNode[] TakeNodes(XElement parent)
    {
        XNode[] nodes = [.. parent.Nodes()];
        parent.RemoveNodes();
        return nodes;
    }
}
