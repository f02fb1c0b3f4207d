using Receiver.Guide;
using Receiver.Guide.Flo;
using Receiver.Guide.Showing;
using Receiver.Maps.Page;

namespace Receiver.Cli.GuideExport;

/// <summary>What the page says of a FLO guide, in the words of <see cref="FloLines"/>.</summary>
internal sealed class FloPagePart
{
    private const int MostWaysExplained = 6;

    private static readonly GuideLine Allowed = FloWords.Verdict(new FloAnswer());

    private readonly List<GuideEntry> _entries = [];
    private readonly Dictionary<string, GuideEntry> _services;
    private readonly Dictionary<FloTitle, FloShowing> _onService;
    private readonly ILookup<FloTitle, (FloListing Channel, FloShowing Showing)> _onChannels;
    private readonly ILookup<FloTitle, FloShowing> _asEvents;
    private readonly HashSet<FloTitle> _now;

    public FloPagePart(FloSnapshot snapshot, FloView view, ListingOptions options)
    {
        new FloLines(snapshot, view, options with { WholeSchedule = false, Details = false }, _entries.Add).Print();
        _services = view.Services.Select(service => $"{service.ServiceId}").Zip(EntriesOf("service")).ToDictionary();
        _onService = view.Services.SelectMany(view.Schedule).ToDictionary(showing => showing.Title);
        _onChannels = view.Channels.SelectMany(view.Schedule, (channel, showing) => (channel, showing))
            .ToLookup(pair => pair.showing.Title);
        _asEvents = view.Events.ToLookup(showing => showing.Title);
        _now = [.. view.Services.SelectMany(view.Now).Select(showing => showing.Title)];
    }

    /// <summary>All but the services, as a heading and its cards.</summary>
    public IEnumerable<(string Heading, Html[] Cards)> Sections =>
    [
        ("Packages", Cards("package")),
        ("Channels", Cards("channel")),
        ("Events", Cards("event")),
        ("Downloads", Cards("download")),
        ("Providers", Cards("provider")),
        ("Retailers", Cards("retailer")),
    ];

    /// <summary>With its id.</summary>
    public string NameOf(GuideService service) => _services[service.Id].Head.Text;

    /// <summary>What stands below the service's name.</summary>
    public Html Card(GuideService service) => Body(_services[service.Id]);

    /// <summary>
    /// The terminal answers for the service, and again for each channel and event. The schedule has a programme once, so it gives
    /// the answer of the best way to reach it, and whatever the network has against it.
    /// </summary>
    public ProgrammeNotes NotesOf(GuideProgramme programme)
    {
        var title = (FloTitle)programme.Detail!;
        FloShowing sent = _onService[title];
        FloAnswer[] ways =
        [
            .. _onChannels[title].Select(way => way.Showing).Concat(_asEvents[title]).DefaultIfEmpty(sent)
                .Select(showing => showing.MayUse),
        ];
        FloOutcome outcome = ways.Max(way => way.Outcome);
        FloReason[] reasons =
        [
            .. ways.Where(way => way.Outcome == outcome).Take(MostWaysExplained).Append(sent.MayUse)
                .SelectMany(way => way.Reasons),
        ];

        // That a programme may be used is said in three words, and the reasons wait until it is opened.
        bool mayUse = outcome == FloOutcome.Yes;
        GuideLine[] remarks = [new("", FloWords.Ratings(title.Ratings) ?? ""), .. mayUse ? [Allowed] : Objections(reasons)];
        GuideLine[] details = [new("because", mayUse ? $"{new FloAnswer(reasons)}" : ""), .. OtherTexts(sent)];
        return new(_now.Contains(title), title.End, remarks, details) { IsUnavailable = outcome == FloOutcome.No };
    }

    private static IEnumerable<GuideLine> Objections(FloReason[] reasons) =>
        from reason in reasons
        where reason.Outcome != FloOutcome.Yes
        orderby reason.Outcome
        group reason by reason.Outcome into same
        select FloWords.Verdict(new FloAnswer(same));

    private static Html Body(GuideEntry entry) =>
        Html.Of($"<p class=\"facts\" dir=\"auto\">{PageParts.Text(entry.Facts)}</p>{PageParts.Lines(entry.Below)}");

    // A retailer may give a programme another name or description on its channel.
    private IEnumerable<GuideLine> OtherTexts(FloShowing sent) => _onChannels[sent.Title]
        .Where(way => (way.Showing.Name, way.Showing.Text.Description) != (sent.Name, sent.Text.Description))
        .SelectMany(way => new GuideLine[]
        {
            new("", $"on {FloWords.NameOf(way.Channel)}: {way.Showing.Name}"),
            new("", way.Showing.Text.Description ?? ""),
        });

    private IEnumerable<GuideEntry> EntriesOf(string kind) => _entries.Where(entry => entry.Head.Label == kind);

    private Html[] Cards(string kind) =>
    [
        .. EntriesOf(kind).Select(entry => Html.Of($"""

            <article class="{PageParts.ClassOf(entry.Head.Emphasis)}"><h3 dir="auto">{entry.Head.Text}</h3>{Body(entry)}</article>
            """)),
    ];
}
