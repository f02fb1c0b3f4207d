namespace Receiver.Guide.Flo;

/// <summary>Reads the Event Block message (8.2).</summary>
internal static class EventBlockReader
{
    private const string RetailerTexts = "mpg_language_specific_data";

    // The parts of isanType, a type that annex A imports, in the order in which an ISAN is written.
    private static readonly string[] IsanParts = ["root", "episodeOrPart", "check1", "version", "check2"];

    public static FloRecord[] Block(FloNode root) =>
        [.. root.Records("mpg_title_record", Title), .. root.Records("contact_window", Window)];

    private static FloTitle? Title(FloNode node)
    {
        if ((node.Required<ushort>("service_reference"), node.RequiredTime("mpg_title_start_time"),
            node.Required<uint>("mpg_title_duration")) is not ({ } service, { } start, { } seconds))
        {
            return null;
        }

        var events = new List<FloEvent>();
        var channelTexts = new Dictionary<(ushort, ushort), IReadOnlyList<FloText>>();
        foreach (FloNode info in node.Children("content_retailer_specific_info"))
        {
            if (info.Required<ushort>("content_retailer_reference") is { } retailerId)
            {
                events.AddRange(info.Each("event_info", child => Event(child, retailerId)));
                AddChannelTexts(info, retailerId, channelTexts);
            }
        }

        FloNode? live = node.Child("realtime_presentation");
        FloNode? stored = node.Child("non_realtime_presentation");
        return new()
        {
            ServiceId = service,
            Start = start,
            End = seconds == 0 ? null : start.AddSeconds(seconds),
            TitleId = node.Number<uint>("title_id"),
            Genre = node.String("genre"),
            Ratings = node.Ratings(),
            Texts = node.Texts("mpg_title_language_specific_data"),
            Isans = live?.Each("isan", Isan) ?? [],
            Crids = live?.Strings("crid") ?? [],
            PresentationId = stored?.Required<uint>("presentation_reference"),
            PresentationDuration = stored?.Required<uint>("presentation_duration") is { } length
                ? TimeSpan.FromSeconds(length)
                : null,
            Blackout = node.Areas("blackout"),
            Events = [.. events],
            ChannelTexts = channelTexts,
        };
    }

    private static void AddChannelTexts(
        FloNode info, ushort retailerId, Dictionary<(ushort, ushort), IReadOnlyList<FloText>> texts)
    {
        foreach (FloNode node in info.Children("channel_specific_info"))
        {
            if (node.Required<ushort>("channel_reference") is { } id
                && !texts.TryAdd((retailerId, id), node.Texts(RetailerTexts)))
            {
                node.Warn($"repeats channel {id}; the first is used");
            }
        }
    }

    private static FloEvent? Event(FloNode node, ushort retailer) => node.Required<uint>("event_id") is not { } id ? null : new()
    {
        RetailerId = retailer,
        Id = id,
        PackageIds = node.Numbers<ushort>("package_reference"),
        Texts = node.Texts(RetailerTexts),
        CaSpecifications = node.ConditionalAccess(),
    };

    private static string? Isan(FloNode node) =>
        node.String("root") == null ? node.Text : string.Join('-', IsanParts.Select(node.String).OfType<string>());

    private static FloContactWindow? Window(FloNode node)
    {
        if ((node.Required<ushort>("service_reference"), node.RequiredTime("contact_window_start"),
            node.RequiredTime("contact_window_end")) is not ({ } service, { } start, { } end))
        {
            return null;
        }

        if (end < start)
        {
            node.Warn("ends before it starts");
            return null;
        }

        return new()
        {
            ServiceId = service,
            Start = start,
            End = end,
            ContactDuration = node.Duration("contact_duration"),
            Presentations = node.Each("presentation_reference", child =>
                child.Value<uint>() is { } id ? new FloPresentation(id, child.Number<ushort>("file_transport_id")) : null),
            Files = node.Each("file_info", child =>
                child.Required<ushort>("file_transport_id") is { } id ? new FloFile(id, child.String("mime_type")) : null),
        };
    }
}
