using System.Xml.Linq;
using Receiver.IO.Xml;

namespace Receiver.Guide.Flo;

/// <summary>Reads any of the four messages (table 1).</summary>
internal static class MessageReader
{
    public static FloMessageKind? KindOf(XElement root) => root.Name.LocalName switch
    {
        "marketplace_common" => FloMessageKind.MarketplaceCommon,
        "marketplace_content_retailer" => FloMessageKind.MarketplaceContentRetailer,
        "service_definition" => FloMessageKind.ServiceDefinition,
        "event_block" => FloMessageKind.EventBlock,
        _ => null,
    };

    /// <exception cref="GuideException">It is no such message, or does not say which one.</exception>
    public static FloMessage Read(XElement root, WarningList warnings)
    {
        var node = new FloNode(root, warnings);
        FloMessageKind kind = KindOf(root) ?? throw Refusal("is not a message of FLO system information");
        if (root.Name.NamespaceName is not (FloNode.Namespace or ""))
        {
            throw Refusal($"is in the namespace {FloNode.Quote(root.Name.NamespaceName)}, not in {FloNode.Namespace}");
        }

        if (root.Name.NamespaceName == "")
        {
            node.Warn($"has no namespace; read as {FloNode.Namespace}");
        }

        uint distinguisher = kind switch
        {
            FloMessageKind.MarketplaceContentRetailer => node.Number<ushort>("content_retailer_id")
                ?? throw Refusal($"needs a content_retailer_id from 0 to {ushort.MaxValue}"),
            FloMessageKind.EventBlock => (uint?)node.Time("start_time")?.ToUnixTimeSeconds()
                ?? throw Refusal("needs a start_time, in seconds since 1970"),
            _ => 0,
        };
        ushort version = node.Has("taken as 0", "version") ? node.Number<ushort>("version") ?? 0 : (ushort)0;
        FloRecord[] records = kind switch
        {
            FloMessageKind.MarketplaceCommon => MarketplaceReader.Common(node),
            FloMessageKind.MarketplaceContentRetailer => MarketplaceReader.Retailer(node, (ushort)distinguisher),
            FloMessageKind.ServiceDefinition => ServiceReader.Definition(node),
            _ => EventBlockReader.Block(node),
        };
        return new(kind, distinguisher, version, node.String("default_language"), records, warnings.Source, Digest(root));

        GuideException Refusal(string cause) =>
            new($"{warnings.Source}, line {root.Line()}: {FloNode.Quote(root.Name.LocalName)} {cause}");
    }

    /// <summary>The same for a copy that was saved with other prefixes, indentation or order of attributes.</summary>
    private static int Digest(XElement root)
    {
        var digest = default(HashCode);
        foreach (XNode node in root.DescendantNodesAndSelf())
        {
            digest.Add(node is XElement element
                ? element.Attributes().Where(attribute => !attribute.IsNamespaceDeclaration).Aggregate(
                    element.Name.LocalName.GetHashCode(),
                    (sum, attribute) => sum ^ HashCode.Combine(attribute.Name.LocalName, attribute.Value))
                : (node as XText)?.Value.Trim().GetHashCode());
        }

        return digest.ToHashCode();
    }
}
