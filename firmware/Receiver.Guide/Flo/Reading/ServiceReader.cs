using System.Net;
using System.Net.Sockets;

namespace Receiver.Guide.Flo;

/// <summary>Reads the Service Definition message (clause 7) and its flow records (9.3).</summary>
internal static class ServiceReader
{
    private const uint LargestFlowId = (1 << 20) - 1;
    private const byte LargestSubtype = 2;

    public static FloRecord[] Definition(FloNode root) => [.. root.Records("service_record", Service)];

    private static FloService? Service(FloNode node)
    {
        if (node.Required<ushort>("service_id") is not { } id)
        {
            return null;
        }

        (FloServiceType type, byte? subtype) = TypeOf(node.Child("service_type"));
        if (subtype > LargestSubtype)
        {
            node.Warn($"has the reserved subtype {subtype}");
        }

        FloNode? view = node.Child("multi_presentation_view_record");
        if (view == null && (type, subtype) is (FloServiceType.NonRealTime, FloService.SeveralPresentations))
        {
            node.Warn("allows several presentations, but has no multi_presentation_view_record to say how many");
        }

        FloFlow[] flows = node.Few("flow_record", Flow);
        if (flows.Select(flow => flow.IpDatacastAddress?.AddressFamily).OfType<AddressFamily>().Distinct().Count() > 1)
        {
            node.Warn("mixes IPv4 and IPv6 addresses");
        }

        return new()
        {
            Id = id,
            CorporateAffiliation = node.String("corporate_affiliation"),
            AbbreviatedName = node.String("abbreviated_name"),
            Genre = node.String("genre"),
            DefaultLanguage = node.String("default_language"),
            Type = type,
            Subtype = subtype,
            Texts = node.Texts("service_language_specific_data"),
            StorageRequirementKB = node.Child("capability_requirements")?.Child("storage_requirement")?.Value<uint>(),
            Ratings = node.Ratings(),
            Flows = flows,
            AvailableAreas = node.AvailableAreas(),
            MaximumCacheDepth = view?.Required<byte>("maximum_cache_depth"),
            MaximumPresentationSizeKB = view?.Required<uint>("maximum_presentation_size"),
            Resources = node.Resources(),
        };
    }

    private static (FloServiceType Type, byte? Subtype) TypeOf(FloNode? node) =>
        node?.Child("real_time") is { } live ? (FloServiceType.RealTime, live.Required<byte>("real_time_subtype"))
        : node?.Child("non_real_time") is { } stored ? (FloServiceType.NonRealTime, stored.Number<byte>("non_real_time_subtype"))
        : node?.Child("ip_datacast") != null ? (FloServiceType.IpDatacast, null)
        : (FloServiceType.Unspecified, null);

    private static FloFlow? Flow(FloNode node)
    {
        if ((node.Required<uint>("flow_id"), node.Required<byte>("routing_type")) is not ({ } id, { } routing))
        {
            return null;
        }

        if (id > LargestFlowId)
        {
            node.Warn($"has the flow_id {id}, which does not fit the 20 bits of a flow; {PartReader.LeftOut}");
            return null;
        }

        return new()
        {
            Id = id,
            RoutingType = (FloRoutingType)routing,
            MimeType = node.String("mime_type"),
            Language = node.Language,
            IpDatacastAddress = node.Child("ip_datacast_address") is { } address ? EndPoint(address) : null,
        };
    }

    private static IPEndPoint? EndPoint(FloNode node)
    {
        if (!node.Has(PartReader.LeftOut, "ip_address", "port") || node.Number<ushort>("port") is not { } port)
        {
            return null;
        }

        // The parser also takes zones, and short and octal forms of IPv4, which would name another address than was meant.
        string text = node.String("ip_address")!;
        if (!text.Contains('%') && IPAddress.TryParse(text, out IPAddress? address)
            && (address.IsIPv6Multicast || (address.GetAddressBytes() is [>= 224 and <= 239, _, _, _] && $"{address}" == text)))
        {
            return new(address, port);
        }

        node.Warn($"has the ip_address {FloNode.Quote(text)}, which is not a multicast address; {PartReader.LeftOut}");
        return null;
    }
}
