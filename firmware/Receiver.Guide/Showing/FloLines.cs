using System.Globalization;
using Receiver.Guide.Flo;
using static Receiver.Guide.Showing.PlainText;

namespace Receiver.Guide.Showing;

/// <summary>A FLO guide for people: each entry, and below it the answer with its reasons.</summary>
internal sealed class FloLines(FloSnapshot snapshot, FloView view, ListingOptions options, Action<GuideLine> print)
    : FloPrinter(snapshot, view, options.WholeSchedule)
{
    private string Zone => Snapshot.Time.Offset == TimeSpan.Zero ? "UTC" : Clock(Snapshot.Time, "zzz");

    protected override void PrintService(FloListing service, FloEntry[] showings)
    {
        FloService? record = service.Service;
        IEnumerable<string> flows = service.Flows.Select(flow => $"{flow.Id} {flow.IpDatacastAddress}".TrimEnd());
        string?[] traits =
        [
            record?.Type == FloServiceType.IpDatacast ? "IP datacast" : record == null ? null : SubtypeWord(record),
            record?.Genre is { } genre ? Term(genre) : null,
            Ratings(record?.Ratings ?? []),
            service.Flows.Count == 0 ? null : $"flow {Wording.List(flows, "and")}",
        ];
        Write(
            EmphasisOf(service.MayUse), "service", Headed($"{service.Name} ({service.ServiceId})", traits),
            service.Text.Description,
            service.MayUse.Outcome == FloOutcome.Yes ? null : Verdict(service.MayUse, "be used"));
        PrintShowings(service, showings);
        if (showings.Length == 0 && View.Schedule(service).Max(showing => showing.Title.End) is { } end && end <= Snapshot.Time)
        {
            Write(Emphasis.Plain, "  ended", $"its schedule ran until {Clock(end)} {Zone}");
        }
    }

    protected override void PrintProvider(FloProvider provider) =>
        Write(Emphasis.Plain, "provider", Headed($"{provider.Name ?? "Provider"} ({provider.Id})", provider.CsrContacts));

    protected override void PrintRetailer(FloRetailer retailer) =>
        Write(Emphasis.Plain, "retailer", $"{retailer.Name ?? "Retailer"} ({retailer.Id})");

    protected override void PrintPackage(FloOffer offer)
    {
        FloPackage package = offer.Package;
        IEnumerable<string> prices = offer.Prices.Select(price => string.Create(
            CultureInfo.InvariantCulture, $"{price.Amount} {price.Currency} {Term(price.SubscriptionMethod)}"));
        string head = Headed($"{offer.Name} ({package.RetailerId}:{package.Id})", prices);
        if (offer.IsSubscribed.Outcome == FloOutcome.Yes)
        {
            Write(Emphasis.Good, "package", head, offer.Description, $"subscribed: {offer.IsSubscribed}");
        }
        else if (offer.IsSubscribed.Outcome == FloOutcome.Unknown)
        {
            Write(
                Emphasis.Warning, "package", head, offer.Description, $"perhaps subscribed automatically: {offer.IsSubscribed}");
        }
        else
        {
            bool needsConsent = offer.MayBuy.Outcome != FloOutcome.No && offer.Agreements.Count > 0;
            Write(
                EmphasisOf(offer.MayBuy), "package", head, offer.Description, Verdict(offer.MayBuy, "be bought"),
                needsConsent ? $"agree first to {Wording.List(offer.Agreements, "and")}" : null);
        }
    }

    protected override void PrintChannel(FloListing channel, FloEntry[] showings)
    {
        Write(
            EmphasisOf(channel.MayUse), "channel",
            $"{channel.Name} ({channel.Channel!.RetailerId}:{channel.Channel.Id}): service {channel.ServiceId}",
            Verdict(channel.MayUse, "be used"));
        PrintShowings(channel, showings);
    }

    protected override void PrintEvent(FloShowing showing) => Write(
        EmphasisOf(showing.MayUse), "event",
        $"{showing.Name} ({showing.Event!.RetailerId}:{showing.Event.Id}): service {showing.Title.ServiceId}, "
        + Span(showing.Title.Start, showing.Title.End),
        Verdict(showing.MayUse, "be used"));

    protected override void PrintDownload(FloDownload download)
    {
        FloContactWindow window = download.Window;
        string?[] traits =
        [
            Span(window.Start, window.End),
            download.IsOpen ? "open now" : null,
            window.ContactDuration is { } listen ? $"takes about {(long)listen.TotalSeconds} s" : null,
            Wording.List(download.Files.Select(file => $"file {file.FileTransportId} {file.MimeType}".TrimEnd()), "and"),
        ];
        Write(
            EmphasisOf(download.MayUse), "download", Headed($"service {window.ServiceId}", traits),
            Verdict(download.MayUse, "be used"));
    }

    private static Emphasis EmphasisOf(FloAnswer answer) => answer.Outcome switch
    {
        FloOutcome.Yes => Emphasis.Good,
        FloOutcome.No => Emphasis.Bad,
        _ => Emphasis.Warning,
    };

    private static string Verdict(FloAnswer answer, string verb) => answer.Outcome switch
    {
        FloOutcome.Yes => $"may {verb}: {answer}",
        FloOutcome.No => $"may not {verb}: {answer}",
        _ => $"may perhaps {verb}: {answer}",
    };

    private static string Headed(string head, IEnumerable<string?> details) =>
        string.Join(", ", details.Where(detail => !string.IsNullOrEmpty(detail))) is { Length: > 0 } rest
            ? $"{head}: {rest}"
            : head;

    private static string WithoutBreaks(string text) =>
        string.Join(' ', text.Split(['\n', '\r', '\t'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries));

    private static string? Ratings(IReadOnlyList<FloRating> ratings) => ratings.Count == 0 ? null
        : $"rated {Wording.List(ratings.Select(Rating), "and")}";

    private static string Rating(FloRating rating) => string.Join(' ', rating.Modifiers.Prepend(rating.Level).Select(Term));

    private void PrintShowings(FloListing listing, FloEntry[] showings)
    {
        foreach ((FloSlot slot, FloShowing showing) in showings)
        {
            // What holds for the whole service or channel has been said above.
            var own = new FloAnswer(showing.MayUse.Reasons.Except(listing.MayUse.Reasons));
            Write(
                slot == FloSlot.Now ? Emphasis.Plain : Emphasis.Quiet,
                slot == FloSlot.Now ? "  now" : slot == FloSlot.Next ? "  next" : "",
                Headed($"{Span(showing.Title.Start, showing.Title.End)}  {showing.Name}", [Ratings(showing.Title.Ratings)]),
                options.Details ? showing.Text.Description : null,
                options.Details && showing.Title.Genre is { } genre ? $"genre: {Term(genre)}" : null,
                own.Outcome == FloOutcome.Yes ? null : Verdict(own, "be used"));
        }
    }

    /// <summary>FLO has only UTC, so times are shown in the zone of the guide's clock.</summary>
    private string Span(DateTimeOffset start, DateTimeOffset? end) =>
        end is not { } until ? $"from {Clock(start)} {Zone}"
        : until - start < TimeSpan.FromDays(1) ? $"{Clock(start)}-{Clock(until, "HH:mm")} {Zone}"
        : $"{Clock(start)} to {Clock(until)} {Zone}";

    private string Clock(DateTimeOffset time, string format = "yyyy-MM-dd HH:mm") =>
        time.ToOffset(Snapshot.Time.Offset).ToString(format, CultureInfo.InvariantCulture);

    private void Write(Emphasis emphasis, string label, params IEnumerable<string?> texts)
    {
        foreach ((int index, string text) in texts.OfType<string>().Index())
        {
            print(new(index == 0 ? label : "", WithoutBreaks(text), emphasis));
        }
    }
}
