using Receiver.Guide;
using Receiver.Guide.Showing;
using Receiver.Guide.Spi;
using Receiver.Maps.Page;
using static Receiver.Cli.GuideExport.PageParts;

namespace Receiver.Cli.GuideExport;

/// <summary>What the page says of SPI services and programmes, in the words of <see cref="SpiLines"/>.</summary>
internal sealed class SpiPagePart(SpiGuide guide, ListingOptions options)
{
    private const int MostBearersOfAKind = 4;

    private readonly Dictionary<GuideService, Known> _services = [];

    public ProgrammeNotes NotesOf(GuideService service, GuideProgramme programme)
    {
        Known known = Know(service);
        IEnumerable<string> remarks = known.Showings[GuideChannel.Identity(programme)]
            .SelectMany(showing => SpiLines.Remarks(known.Listing, showing)).Distinct();
        bool isNow = programme.Start <= options.Time && options.Time < programme.End;
        return new(isNow, GuideChannel.EndOf(programme), [new("", string.Join(", ", remarks))], [])
        {
            IsUnavailable = !((SpiShowing)programme.Detail!).Programme.IsOnAir,
        };
    }

    /// <summary>What stands below the service's name.</summary>
    public Html Card(GuideService service)
    {
        SpiListing listing = Know(service).Listing;
        IReadOnlyList<BearerVerdict> bearers = listing.Choice;
        IEnumerable<GuideLine> barred = bearers.Where(verdict => !verdict.IsAllowed).Select(SpiLines.Bearer);
        return Html.Of($"""
            {Html.Paragraph("text", service.Description)}{Tags(service.Genres)}
            {Lines([.. SpiLines.Schedule(listing), SpiLines.Groups(listing), .. barred])}
            {listing.OnDemand.Select(content => Offer(listing, content))}
            {Links(listing.Detail, options.Time)}{Bearers([.. bearers.Where(verdict => verdict.IsAllowed)])}
            """);
    }

    // A network may list hundreds of transmitters, so a few of each kind stand for them until the list is opened.
    private static Html? Bearers(BearerVerdict[] allowed)
    {
        IEnumerable<Html> few = allowed.Select(verdict => verdict.Bearer).DistinctBy(WordsOf)
            .GroupBy(bearer => bearer.Id.Scheme).SelectMany(kind => kind.Take(MostBearersOfAKind))
            .Select(bearer => Html.Link($"{bearer.Id}", WordsOf(bearer)) ?? Html.Of($"{WordsOf(bearer)}"));
        return allowed.Length == 0 ? null : Html.Of($"""
            {Html.List("bearers", few)}<details class="more"><summary>{PlainText.Counted(allowed.Length, "bearer")}</summary>
            {Lines(allowed.Select(verdict => SpiLines.Bearer(verdict) with { Label = "" }))}</details>
            """);

        static string WordsOf(SpiBearer bearer) =>
            BearerWords.Of(bearer.Id) + (bearer.BitrateKbps is int kbps and > 0 ? $" {kbps} kbit/s" : "");
    }

    private Html Offer(SpiListing listing, SpiProgramme content)
    {
        string name = listing.NameOf(content);
        IReadOnlyList<BearerVerdict> bearers = BearerChoice.Rank(
            content.OnDemand.Where(offer => offer.MayPresent(options.Time)).SelectMany(offer => offer.Bearers), options.Here);
        Html? link = bearers.Where(verdict => verdict.IsAllowed).Select(verdict => Html.Link($"{verdict.Bearer.Id}", name))
            .OfType<Html>().FirstOrDefault();
        return Html.Of($"""
            <div class="offer"><span class="line"><span class="label">on demand</span>
            <bdi>{link ?? Html.Of($"{name}")}</bdi>, {Text(SpiLines.Terms(content, options.Time))}</span>
            {Lines(bearers.Where(verdict => link == null && !verdict.IsAllowed).Select(SpiLines.Bearer))}
            {Html.Paragraph("text", content.Description(options.Language))}{Tags(content.Genres.Select(genre => genre.Name))}
            {Links(content, options.Time)}</div>
            """);
    }

    private Known Know(GuideService service) => _services.GetValueOrDefault(service) ?? (_services[service] = new(
        new SpiListing(guide, service, options with { WholeSchedule = false, Details = false }),
        service.Programmes.ToLookup(GuideChannel.Identity, programme => (SpiShowing)programme.Detail!)));

    private sealed record Known(SpiListing Listing, ILookup<(DateTimeOffset, string), SpiShowing> Showings);
}
