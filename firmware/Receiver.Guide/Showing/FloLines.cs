using System.Globalization;
using Receiver.Guide.Flo;
using static Receiver.Guide.Showing.FloWords;
using static Receiver.Guide.Showing.PlainText;

namespace Receiver.Guide.Showing;

/// <summary>A FLO guide for people: each entry, and below it the answer with its reasons.</summary>
internal sealed class FloLines(FloSnapshot snapshot, FloView view, ListingOptions options, Action<GuideEntry> print)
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
            new("service", NameOf(service), EmphasisOf(service.MayUse)), traits,
            [
                Remark(service.Text.Description), UnlessAllowed(service.MayUse), .. Showings(service, showings),
                showings.Length == 0 ? Ended(service) : null,
            ]);
    }

    protected override void PrintProvider(FloProvider provider) =>
        Write(new("provider", $"{provider.Name ?? "Provider"} ({provider.Id})"), provider.CsrContacts, []);

    protected override void PrintRetailer(FloRetailer retailer) =>
        Write(new("retailer", $"{retailer.Name ?? "Retailer"} ({retailer.Id})"), [], []);

    protected override void PrintPackage(FloOffer offer)
    {
        IEnumerable<string> prices = offer.Prices.Select(price => string.Create(
            CultureInfo.InvariantCulture, $"{price.Amount} {price.Currency} {Term(price.SubscriptionMethod)}"));
        GuideLine state = offer.IsSubscribed.Outcome switch
        {
            FloOutcome.Yes => new("", $"subscribed: {offer.IsSubscribed}", Emphasis.Good),
            FloOutcome.Unknown => new("", $"perhaps subscribed automatically: {offer.IsSubscribed}", Emphasis.Warning),
            _ => Verdict(offer.MayBuy, "be bought"),
        };
        bool needsConsent =
            offer.IsSubscribed.Outcome == FloOutcome.No && offer.MayBuy.Outcome != FloOutcome.No && offer.Agreements.Count > 0;
        Write(
            new("package", $"{offer.Name} ({offer.Package.RetailerId}:{offer.Package.Id})", state.Emphasis), prices,
            [
                Remark(offer.Description), state,
                Remark(needsConsent ? $"agree first to {Wording.List(offer.Agreements, "and")}" : null),
            ]);
    }

    protected override void PrintChannel(FloListing channel, FloEntry[] showings) => Write(
        new("channel", NameOf(channel), EmphasisOf(channel.MayUse)), [$"service {channel.ServiceId}"],
        [Verdict(channel.MayUse), .. Showings(channel, showings)]);

    protected override void PrintEvent(FloShowing showing) => Write(
        new("event", $"{showing.Name} ({showing.Event!.RetailerId}:{showing.Event.Id})", EmphasisOf(showing.MayUse)),
        [$"service {showing.Title.ServiceId}", Span(showing.Title.Start, showing.Title.End)], [Verdict(showing.MayUse)]);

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
        Write(new("download", $"service {window.ServiceId}", EmphasisOf(download.MayUse)), traits, [Verdict(download.MayUse)]);
    }

    private static GuideLine? Remark(string? text) => text == null ? null : new("", text);

    private static GuideLine? UnlessAllowed(FloAnswer answer) => answer.Outcome == FloOutcome.Yes ? null : Verdict(answer);

    private static GuideLine WithoutBreaks(GuideLine line) => line with { Text = WithoutBreaks(line.Text) };

    private static string WithoutBreaks(string text) =>
        string.Join(' ', text.Split(['\n', '\r', '\t'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries));

    private GuideLine? Ended(FloListing service) =>
        View.Schedule(service).Max(showing => showing.Title.End) is { } end && end <= Snapshot.Time
            ? new("  ended", $"its schedule ran until {Clock(end)} {Zone}")
            : null;

    private IEnumerable<GuideLine?> Showings(FloListing listing, FloEntry[] showings)
    {
        foreach ((FloSlot slot, FloShowing showing) in showings)
        {
            string label = slot == FloSlot.Now ? "  now" : slot == FloSlot.Next ? "  next" : "";
            string name = Ratings(showing.Title.Ratings) is string ratings ? $"{showing.Name}: {ratings}" : showing.Name;
            yield return new(label, name, slot == FloSlot.Now ? Emphasis.Plain : Emphasis.Quiet)
            {
                When = Span(showing.Title.Start, showing.Title.End),
            };
            if (options.Details)
            {
                yield return Remark(showing.Text.Description);
                yield return Remark(showing.Title.Genre is { } genre ? $"genre: {Term(genre)}" : null);
            }

            // What holds for the whole service or channel has been said above.
            yield return UnlessAllowed(new FloAnswer(showing.MayUse.Reasons.Except(listing.MayUse.Reasons)));
        }
    }

    /// <summary>FLO has only UTC, so times are shown in the zone of the guide's clock.</summary>
    private string Span(DateTimeOffset start, DateTimeOffset? end) =>
        end is not { } until ? $"from {Clock(start)} {Zone}"
        : until - start < TimeSpan.FromDays(1) ? $"{Clock(start)}-{Clock(until, "HH:mm")} {Zone}"
        : $"{Clock(start)} to {Clock(until)} {Zone}";

    private string Clock(DateTimeOffset time, string format = "yyyy-MM-dd HH:mm") =>
        time.ToOffset(Snapshot.Time.Offset).ToString(format, CultureInfo.InvariantCulture);

    private void Write(GuideLine head, IEnumerable<string?> facts, GuideLine?[] below) => print(new(
        WithoutBreaks(head),
        WithoutBreaks(string.Join(", ", facts.Where(fact => !string.IsNullOrEmpty(fact)))),
        [.. below.OfType<GuideLine>().Select(WithoutBreaks)]));
}
