namespace Receiver.Guide.Flo;

/// <summary>Which contact windows a device should listen to, and what it gets in them (8.2.4).</summary>
internal static class DownloadPlan
{
    public static FloDownload[] Make(FloSnapshot snapshot, FloView view, Func<ushort, FloListing> serviceListing)
    {
        var byChannel = view.Channels.GroupBy(channel => channel.ServiceId)
            .ToDictionary(channels => channels.Key, channels => channels.MaxBy(channel => channel.MayUse.Outcome)!.MayUse);

        // That a presentation has not arrived yet is no reason against fetching it.
        var byEvent = view.Events.Where(sold => sold.IsSubscribed && sold.Title.PresentationId != null)
            .DistinctBy(sold => sold.Title.PresentationId).ToDictionary(sold => sold.Title.PresentationId!.Value);
        var defaultTypes = snapshot.Services.Values.ToDictionary(service => service.Id, service =>
            service.Flows.FirstOrDefault(flow => flow.RoutingType == FloRoutingType.NonRealTimeBearer)?.MimeType);
        return
        [
            .. snapshot.ContactWindows.Where(window => window.End > snapshot.Time).Select(window => new FloDownload
            {
                Window = window,
                IsOpen = window.Start <= snapshot.Time,
                Files = [.. Files(window, defaultTypes.GetValueOrDefault(window.ServiceId))],
                MayUse = Judge(window),
            }),
        ];

        IEnumerable<FloFile> Files(FloContactWindow window, string? defaultType) => window.Files
            .Concat(window.Presentations.Select(one => one.FileTransportId).OfType<ushort>().Select(id => new FloFile(id, null)))
            .DistinctBy(file => file.FileTransportId)
            .Select(file => file with { MimeType = (file.MimeType ?? defaultType) is { } type ? snapshot.Resolve(type) : null });

        FloAnswer Judge(FloContactWindow window)
        {
            FloAnswer? channel = byChannel.GetValueOrDefault(window.ServiceId);
            FloReason subscription = window.Presentations.FirstOrDefault(one => byEvent.ContainsKey(one.Id)) is { } sold
                ? FloReason.Yes(FloRule.Subscription, $"presentation {sold.Id} is an event that is subscribed")
                : snapshot.Retailers.Count == 0
                    ? FloReason.Unknown(FloRule.Subscription, "no retailer's message says who may use it")
                : FloReason.No(FloRule.Subscription, "no channel shows the service");
            return channel != null && subscription.Outcome != FloOutcome.Yes
                ? channel
                : new([subscription, .. serviceListing(window.ServiceId).MayUse.Reasons]);
        }
    }
}
