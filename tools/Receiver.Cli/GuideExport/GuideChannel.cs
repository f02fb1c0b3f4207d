using Receiver.Guide;
using Receiver.Guide.Flo;
using Receiver.Guide.Showing;
using Receiver.Guide.Spi;

namespace Receiver.Cli.GuideExport;

/// <summary>One run of programmes: a service's, or that of some of its bearers where they differ from the others.</summary>
/// <param name="Service">The service.</param>
/// <param name="Bearers">Empty unless the service is split.</param>
/// <param name="Programmes">In the order of their start.</param>
internal sealed record GuideChannel(GuideService Service, BearerUri[] Bearers, GuideProgramme[] Programmes)
{
    private const int MostBearersCompared = 64;

    private static readonly TimeSpan AssumedDuration = TimeSpan.FromHours(1);

    public string Name => Bearers.Length == 0
        ? Service.Name
        : $"{Service.Name} ({Wording.List(Bearers.Select(BearerWords.Of).Distinct(), "and")})";

    /// <summary>Each programme with the end up to which a page draws it. One without an end lasts until the next.</summary>
    public IEnumerable<(GuideProgramme Programme, DateTimeOffset End)> Drawn =>
        Programmes.Select((programme, index) => (programme, EndOf(programme) ?? programme.Start + AssumedLength(index)));

    /// <param name="service">It has no channel if it has no programmes.</param>
    /// <param name="heard">If given, only its programmes count.</param>
    public static IEnumerable<GuideChannel> Of(GuideService service, BearerUri? heard)
    {
        BearerUri[] named = [.. service.Programmes.SelectMany(SplitSchedule.BearersOf).Select(bearer => bearer.Id).Distinct()];
        GuideChannel[] channels =
            SplitSchedule.AsBearer(heard) is BearerUri only ? [new(service, [], Once(SplitSchedule.On(service, only)))]
            : named.Length is > 0 and <= MostBearersCompared && Split(service, named) is { Length: > 1 } split ? split
            : [new(service, [], Once(service.Programmes))];
        return channels.Where(channel => channel.Programmes.Length > 0);
    }

    public static IEnumerable<string> GenreNames(GuideService service, IEnumerable<string> genres) =>
        service.Standard == GuideStandard.Flo ? genres.Select(PlainText.Term) : genres;

    /// <summary>Null where the guide gives no duration, or leaves the end open.</summary>
    public static DateTimeOffset? EndOf(GuideProgramme programme) =>
        programme.Duration > TimeSpan.Zero && programme.End.Year < DateTimeOffset.MaxValue.Year ? programme.End : null;

    /// <summary>A programme that is listed once for each of its bearers is still one programme.</summary>
    public static (DateTimeOffset, string) Identity(GuideProgramme programme) => (programme.Start, programme.Name);

    private static GuideProgramme[] Once(IEnumerable<GuideProgramme> programmes) => [.. programmes.DistinctBy(Identity)];

    // A bearer that only lacks some programmes, as a stream may for their rights, gets no channel of its own.
    private static GuideChannel[] Split(GuideService service, BearerUri[] named)
    {
        List<(List<BearerUri> Bearers, GuideProgramme[] Programmes, HashSet<(DateTimeOffset, string)> Has)> runs = [];
        foreach (BearerUri bearer in service.Bearers.Take(MostBearersCompared).Select(BearerUri.Parse).Union(named))
        {
            GuideProgramme[] programmes = Once(SplitSchedule.On(service, bearer));
            HashSet<(DateTimeOffset, string)> has = [.. programmes.Select(Identity)];
            if (runs.Find(run => run.Has.SetEquals(has)).Bearers is { } same)
            {
                same.Add(bearer);
            }
            else
            {
                runs.Add(([bearer], programmes, has));
            }
        }

        return
        [
            .. runs.Where(run => !runs.Exists(other => run.Has.IsProperSubsetOf(other.Has)))
                .Select(run => new GuideChannel(service, [.. run.Bearers], run.Programmes)),
        ];
    }

    private TimeSpan AssumedLength(int index) =>
        Programmes.ElementAtOrDefault(index + 1)?.Start - Programmes[index].Start is { Ticks: > 0 } untilNext
            ? TimeSpan.FromTicks(Math.Min(untilNext.Ticks, TimeSpan.TicksPerDay))
            : AssumedDuration;
}
