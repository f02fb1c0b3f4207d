namespace Receiver.Guide.Spi;

/// <summary>What one schedule says of one service, and the rules by which it replaces what older ones said.</summary>
/// <param name="document">Where it is from.</param>
/// <param name="schedule">The schedule.</param>
internal sealed class SchedulePart(SpiDocument document, SpiSchedule schedule)
{
    public SpiDocument Document => document;

    public SpiSchedule Schedule => schedule;

    /// <summary>Whether the schedule is the service's own, and does not only share some programmes with it.</summary>
    public bool IsOwn { get; set; }

    public List<GuideProgramme> Showings { get; } = [];

    public List<SpiProgramme> Programmes { get; } = [];

    private (DateTimeOffset Start, DateTimeOffset Stop)? Scope { get; } =
        (schedule.StartTime, schedule.StopTime) is ({ } start, { } stop) && start < stop ? (start, stop) : null;

    public void RemoveOlder(ServiceEntry service)
    {
        HashSet<SpiProgramme> removed = [];
        foreach (Slot slot in ReplacedSlots(service))
        {
            service.Slots.Remove(slot);
            removed.Add(DetailOf(slot.Programme!).Programme);
        }

        bool hasUnscheduled = Programmes.Except(Showings.Select(showing => DetailOf(showing).Programme)).Any();
        foreach (((object, string?) key, Offer offer) in service.Offers)
        {
            if (offer.Live != null ? removed.Contains(offer.Live) : IsOwn && ReplacesOffersOf(offer.From, hasUnscheduled))
            {
                service.Offers.Remove(key);
            }
        }
    }

    public void AddTo(ServiceEntry service, ref int order)
    {
        foreach (GuideProgramme showing in Showings)
        {
            service.Slots.Add(new(showing.Start, order++, showing, document));
        }

        HashSet<SpiProgramme> live = [.. Showings.Select(showing => DetailOf(showing).Programme)];
        foreach (SpiProgramme programme in Programmes.Distinct())
        {
            bool isLive = live.Contains(programme);
            foreach (SpiProgramme content in programme.Events.Prepend(programme)
                .Where(content => content.OnDemand.Count > 0 || (content == programme && !isLive)))
            {
                object id = content.Id?.ToUpperInvariant() ?? (object?)content.ShortId ?? content;
                service.Offers[(id, content.Name())] = new(content, isLive ? programme : null, this);
            }
        }
    }

    private static SpiShowing DetailOf(GuideProgramme showing) => (SpiShowing)showing.Detail!;

    // Null stands for the service's own bearers.
    private static IEnumerable<BearerUri?> BearersOf(GuideProgramme showing) =>
        DetailOf(showing).Bearers.Select(bearer => bearer.Id).DefaultIfEmpty();

    // 7.3: an empty schedule deletes. One with programmes but no times is on-demand, and leaves the linear one alone.
    private Slot[] ReplacedSlots(ServiceEntry service)
    {
        (DateTimeOffset Start, DateTimeOffset Stop)? scope =
            IsOwn && (Showings.Count > 0 || Programmes.Count == 0) ? Scope : null;
        DateTimeOffset? first = Showings.Min(showing => (DateTimeOffset?)showing.Start);
        DateTimeOffset? last = Showings.Max(showing => (DateTimeOffset?)showing.End);
        if (service.Slots.Count == 0 || (first ?? scope?.Start) == null)
        {
            return [];
        }

        HashSet<BearerUri?> bearers = [.. Showings.DistinctBy(showing => DetailOf(showing).Bearers).SelectMany(BearersOf)];
        ILookup<DateTimeOffset, string> namesAt = Showings.ToLookup(showing => showing.Start, showing => showing.Name);
        HashSet<(DateTimeOffset, string)> named = [.. Showings.Select(showing => (showing.Start, showing.Name))];
        DateTimeOffset[] ends = [.. new[] { first, last, scope?.Start, scope?.Stop }.OfType<DateTimeOffset>()];
        return [.. service.Slots.GetViewBetween(new(ends.Min(), 0), new(ends.Max(), int.MaxValue)).Where(IsReplaced)];

        // Two documents of one edition may each have the programmes of some bearers.
        bool IsReplaced(Slot slot)
        {
            bool sharesBearer = bearers.Count == 0 || bearers.Overlaps(BearersOf(slot.Programme!));
            bool isNewer = IsOwn && document.IsNewerThan(slot.Document!);
            return (slot.Start >= scope?.Start && slot.Start < scope?.Stop && (isNewer || sharesBearer))
                || (scope == null && slot.Start < last && isNewer && sharesBearer)
                || (namesAt.Contains(slot.Start) && sharesBearer)
                || (named.Contains((slot.Start, slot.Programme!.Name)) && document.IsNewerThan(slot.Document!));
        }
    }

    // A server may link to any number of on-demand documents, which are all current.
    private bool ReplacesOffersOf(SchedulePart older, bool hasUnscheduled) =>
        !(document.IsFetched && older.Document.IsFetched)
        && (Programmes.Count == 0 || (document.IsNewerThan(older.Document) && (hasUnscheduled || older.Showings.Count > 0)))
        && ((Scope, older.Scope) is ({ } own, { } old)
            ? own.Start <= old.Start && old.Start < own.Stop
            : document.Succeeds(older.Document) && document.Edition.Version > older.Document.Edition.Version);
}
