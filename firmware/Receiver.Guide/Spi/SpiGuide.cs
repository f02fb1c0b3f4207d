namespace Receiver.Guide.Spi;

/// <summary>
/// SPI documents put together: schedules joined to their services, and newer editions in the place of older ones.
/// </summary>
public sealed class SpiGuide
{
    private readonly ServiceIndex _index = new();
    private readonly Dictionary<GuideService, ServiceEntry> _entries;
    private readonly ProgrammeGroupIndex _groups = new();

    /// <summary>Puts the documents together. They are not changed.</summary>
    /// <param name="documents">
    /// Of two that overlap, the one created later counts, then the higher version, then the later here.
    /// </param>
    /// <param name="language">The language in which to choose names and descriptions, where there is a choice.</param>
    public SpiGuide(IEnumerable<SpiDocument> documents, string? language = null)
    {
        Documents = [.. documents];
        Merged = ProfileMerger.Merge(Documents);
        SpiDocument[] oldestFirst =
        [
            .. Merged.Where(document => document.IsUnderstood).OrderBy(document => !document.IsAdvanced)
                .ThenBy(document => document.Edition.CreationTime).ThenBy(document => document.Edition.Version),
        ];

        // What a provider's server says of a service is fuller than its carousel, whichever is newer.
        foreach (SpiDocument document in oldestFirst.OrderBy(document => document.IsFetched))
        {
            _index.Describe(document, language);
            _groups.Add(document);
        }

        var schedules = new ScheduleJoiner(_index, language);
        Array.ForEach(oldestFirst, schedules.Add);
        schedules.Finish();
        _index.CreateViews(language);
        _entries = _index.Entries.ToDictionary(entry => entry.View!);
        View = new(
            [.. _index.Entries.Select(entry => entry.View!)],
            [.. Documents.SelectMany(document => document.Warnings), .. schedules.Warnings]);
        Notes = schedules.Notes;
    }

    /// <summary>The documents as they were given.</summary>
    public IReadOnlyList<SpiDocument> Documents { get; }

    /// <summary>The documents, with each object of the advanced profile inside its basic one.</summary>
    internal IReadOnlyList<SpiDocument> Merged { get; }

    /// <summary>What a person should know, though it is no departure from the standard.</summary>
    internal IReadOnlyList<GuideWarning> Notes { get; }

    internal IEnumerable<SpiProgrammeGroup> ProgrammeGroups => _groups.Groups;

    /// <summary>A service's detail is a <see cref="SpiService"/>, and a programme's a <see cref="SpiShowing"/>.</summary>
    public ServiceGuide View { get; }

    /// <summary>The services that a bearer carries (E.5). If there are several, those that agree in more come first.</summary>
    public IReadOnlyList<GuideService> Match(BearerUri bearer, string? mimeValue = null, int? bitrateKbps = null) =>
    [
        .. _index.Find(bearer)
            .OrderByDescending(entry => entry.Service?.Bearers.Where(own => own.Id.Matches(bearer)).Max(own => (int?)(
            (own.Id == bearer ? 1 : 0) + (mimeValue != null && own.MimeValue == mimeValue ? 1 : 0)
            + (bitrateKbps != null && own.BitrateKbps == bitrateKbps ? 1 : 0))))
            .Select(entry => entry.View!),
    ];

    /// <summary>The service's programmes and events that may be presented on demand at a time.</summary>
    public IEnumerable<SpiProgramme> OnDemand(GuideService service, DateTimeOffset time) =>
        _entries[service].Offers.Values.Select(offer => offer.Content)
            .Where(content => content.OnDemand.Any(offer => offer.MayPresent(time)));

    /// <summary>The service groups that a service is a member of.</summary>
    public IReadOnlyList<SpiServiceGroup> GroupsOf(GuideService service) => _entries[service].Groups;

    /// <summary>
    /// The groups that a programme or group is in, directly or through others, nearest first. Hidden ones are left out.
    /// </summary>
    public IReadOnlyList<SpiProgrammeGroup> GroupsOf(SpiContent member)
    {
        const int mostGroups = 64;
        List<SpiContent> found = [member];
        for (int next = 0; next < found.Count && found.Count <= mostGroups; next++)
        {
            SpiContent inner = found[next];
            found.AddRange([.. inner.MemberOf.Take(mostGroups).Select(membership => _groups.Find(inner, membership))
                .OfType<SpiProgrammeGroup>().Except(found)]);
        }

        return [.. found.Skip(1).Cast<SpiProgrammeGroup>().Where(group => !group.IsHidden)];
    }

    /// <summary>The service's programmes that have no showing.</summary>
    internal IEnumerable<SpiProgramme> Unscheduled(GuideService service) => _entries[service].Offers.Values
        .Where(offer => offer.Live == null && offer.Content.Element.Name.LocalName == "programme").Select(offer => offer.Content);
}
