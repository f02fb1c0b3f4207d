using Receiver.Guide.Flo;

namespace Receiver.Cli.Output;

/// <summary>Where a title stands at the guide's time.</summary>
internal enum FloSlot
{
    Other,
    Now,
    Next,
}

/// <summary>Decides what of a FLO guide is printed, and in which order. Text and JSON differ only in how.</summary>
internal abstract class FloPrinter(FloSnapshot snapshot, FloView view, bool schedule)
{
    // Tables 2 and 3 of ARIB STD-B51.
    private static readonly string[] RealTimeSubtypes = ["video and audio", "audio and slide show", "audio"];
    private static readonly string[] NonRealTimeSubtypes = ["stored for its title's time", "latest download", "several downloads"];

    public int Services => view.Services.Count;

    /// <summary>Those of services; channels show the same ones again.</summary>
    public int Programmes { get; private set; }

    /// <summary>The guide holds no record that could be shown.</summary>
    public bool IsEmpty => Services + snapshot.Providers.Count + snapshot.Retailers.Count + snapshot.ContactWindows.Count == 0;

    protected FloSnapshot Snapshot => snapshot;

    public void Print()
    {
        foreach (FloListing service in view.Services)
        {
            (FloSlot, FloShowing)[] showings = ShowingsOf(service);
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

    protected abstract void PrintService(FloListing service, (FloSlot Slot, FloShowing Showing)[] showings);

    protected abstract void PrintProvider(FloProvider provider);

    protected abstract void PrintRetailer(FloRetailer retailer);

    protected abstract void PrintPackage(FloOffer offer);

    protected abstract void PrintChannel(FloListing channel, (FloSlot Slot, FloShowing Showing)[] showings);

    protected abstract void PrintEvent(FloShowing showing);

    protected abstract void PrintDownload(FloDownload download);

    protected static string? SubtypeWord(FloService service) => service.Subtype is not { } subtype ? null
        : (service.Type == FloServiceType.RealTime ? RealTimeSubtypes : NonRealTimeSubtypes).ElementAtOrDefault(subtype) ?? "reserved";

    private static void Each<T>(IEnumerable<T> items, Action<T> print)
    {
        foreach (T item in items)
        {
            print(item);
        }
    }

    private (FloSlot, FloShowing)[] ShowingsOf(FloListing listing)
    {
        IReadOnlyList<FloShowing> now = view.Now(listing);
        FloShowing? next = view.Next(listing);
        var current = now.Select(showing => showing.Title).ToHashSet();
        return
        [
            .. (schedule ? view.Schedule(listing) : next == null ? now : now.Append(next)).Select(showing =>
                (current.Contains(showing.Title) ? FloSlot.Now : showing.Title == next?.Title ? FloSlot.Next : FloSlot.Other, showing)),
        ];
    }
}
