namespace Receiver.Guide.Spi;

/// <summary>
/// SPI documents put together: schedules joined to their services, and newer editions in the place of older ones.
/// </summary>
public sealed class SpiGuide
{
    private readonly ServiceIndex _index = new();
    private readonly Dictionary<GuideService, ServiceEntry> _entries;
    private readonly Dictionary<string, SpiProgrammeGroup> _groupsById = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<int, SpiProgrammeGroup> _groupsByShortId = [];

    /// <param name="documents">
    /// Of two that overlap, the one created later counts, then the higher version, then the later here.
    /// </param>
    /// <param name="language">The language in which to choose names and descriptions, where there is a choice.</param>
    public SpiGuide(IEnumerable<SpiDocument> documents, string? language = null)
    {
        Documents = [.. documents];
        SpiDocument[] oldestFirst =
            [.. Documents.OrderBy(document => document.Edition.CreationTime).ThenBy(document => document.Edition.Version)];

        // What a provider's server says of a service is fuller than its carousel, whichever is newer.
        foreach (SpiDocument document in oldestFirst.OrderBy(document => document.IsFetched))
        {
            _index.Describe(document, language);
            foreach (SpiProgrammeGroup group in document.ProgrammeGroups)
            {
                _groupsById[group.Id ?? ""] = group;
                _groupsByShortId[group.ShortId ?? -1] = group;
            }
        }

        var schedules = new ScheduleJoiner(_index, language);
        Array.ForEach(oldestFirst, schedules.Add);
        GuideService[] services = [.. _index.Entries.Select(entry => entry.View = entry.CreateView(language))];
        _entries = _index.Entries.ToDictionary(entry => entry.View!);
        View = new(services, [.. Documents.SelectMany(document => document.Warnings), .. schedules.Warnings]);
    }

    public IReadOnlyList<SpiDocument> Documents { get; }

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

    /// <summary>The service's programmes that may be presented on demand at a time.</summary>
    public IEnumerable<SpiProgramme> OnDemand(GuideService service, DateTimeOffset time) =>
        _entries[service].OnDemand.Values.Where(programme => programme.OnDemand.Any(offer => offer.MayPresent(time)));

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
            found.AddRange([.. found[next].MemberOf.Take(mostGroups).Select(Find).OfType<SpiProgrammeGroup>().Except(found)]);
        }

        return [.. found.Skip(1).Cast<SpiProgrammeGroup>().Where(group => !group.IsHidden)];
    }

    // A short id is unique only within its source, so it counts only where one side has no CRID.
    private SpiProgrammeGroup? Find(SpiMembership membership) =>
        membership.Id != null && _groupsById.TryGetValue(membership.Id, out SpiProgrammeGroup? group) ? group
        : membership.ShortId is int shortId && _groupsByShortId.TryGetValue(shortId, out group)
            && (membership.Id == null || group.Id == null) ? group
        : null;
}
