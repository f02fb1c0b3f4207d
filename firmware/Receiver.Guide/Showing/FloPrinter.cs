using Receiver.Guide.Flo;

namespace Receiver.Guide.Showing;

/// <summary>Where a title stands at the guide's time.</summary>
internal enum FloSlot
{
    Other,
    Now,
    Next,
}

internal sealed record FloEntry(FloSlot Slot, FloShowing Showing);

/// <summary>Decides what of a FLO guide is printed, and in which order. Text and JSON differ only in how.</summary>
internal abstract class FloPrinter(FloSnapshot snapshot, FloView view, bool schedule)
{
    // Tables 2 and 3 of ARIB STD-B51.
    private static readonly string[] RealTimeSubtypes = ["video and audio", "audio and slide show", "audio"];
    private static readonly string[] NonRealTimeSubtypes =
        ["stored for its title's time", "latest download", "several downloads"];

    public int Services => view.Services.Count;

    /// <summary>Those of services; channels show the same ones again.</summary>
    public int Programmes { get; private set; }

    protected FloSnapshot Snapshot => snapshot;

    protected FloView View => view;

    public void Print()
    {
        foreach (FloListing service in view.Services)
        {
            FloEntry[] showings = ShowingsOf(service);
            Programmes += showings.Length;
            PrintService(service, showings);
        }

        Each(snapshot.Providers.Values.OrderBy(provider => provider.Id), PrintProvider);
        Each(snapshot.Retailers.Values, PrintRetailer);
        Each(view.Packages, PrintPackage);

        // A device's guide has no programmes for a channel that is barred or hidden.
        Each(view.Channels, channel => PrintChannel(channel, channel.MayUse.Outcome == FloOutcome.No ? [] : ShowingsOf(channel)));
        Each(view.Events, PrintEvent);
        Each(view.Downloads, PrintDownload);
    }

    protected abstract void PrintService(FloListing service, FloEntry[] showings);

    protected abstract void PrintProvider(FloProvider provider);

    protected abstract void PrintRetailer(FloRetailer retailer);

    protected abstract void PrintPackage(FloOffer offer);

    protected abstract void PrintChannel(FloListing channel, FloEntry[] showings);

    protected abstract void PrintEvent(FloShowing showing);

    protected abstract void PrintDownload(FloDownload download);

    protected static string? SubtypeWord(FloService service) => service.Subtype is not { } subtype ? null
        : (service.Type == FloServiceType.RealTime ? RealTimeSubtypes : NonRealTimeSubtypes).ElementAtOrDefault(subtype)
            ?? "reserved";

    private static void Each<T>(IEnumerable<T> items, Action<T> print)
    {
        foreach (T item in items)
        {
            print(item);
        }
    }

    private FloEntry[] ShowingsOf(FloListing listing)
    {
        IReadOnlyList<FloShowing> now = view.Now(listing);
        FloShowing? next = view.Next(listing);
        var current = now.Select(showing => showing.Title).ToHashSet();
        return
        [
            .. (schedule ? view.Schedule(listing) : next == null ? now : now.Append(next)).Select(showing =>
                new FloEntry(SlotOf(showing.Title), showing)),
        ];

        FloSlot SlotOf(FloTitle title) =>
            current.Contains(title) ? FloSlot.Now : title == next?.Title ? FloSlot.Next : FloSlot.Other;
    }
}
