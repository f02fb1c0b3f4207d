using System.Xml.Linq;

namespace Receiver.Guide.Spi;

/// <summary>When a programme is on, and on which bearers if they are not its parent's (7.8).</summary>
public sealed class SpiLocation : SpiElement
{
    internal SpiLocation(XElement element) : base(element) { }

    /// <summary>One for each repeat.</summary>
    public IReadOnlyList<SpiTime> Times => [.. Children("time").Select(element => new SpiTime(element))];

    /// <summary>Those of an event, counted from the start of its programme.</summary>
    public IReadOnlyList<SpiRelativeTime> RelativeTimes =>
        [.. Children("relativeTime").Select(element => new SpiRelativeTime(element))];

    /// <summary>Empty where they are its parent's.</summary>
    public IReadOnlyList<SpiBearer> Bearers => field ??= SpiBearer.Of(Element);
}

/// <summary>The billed time, and the actual one where it differs (7.9). Times keep the zone in which they were given.</summary>
public sealed class SpiTime : SpiElement
{
    internal SpiTime(XElement element) : base(element) { }

    /// <summary>As billed.</summary>
    public DateTimeOffset Start => Time("time")!.Value;

    /// <summary>Zero where the document gives none.</summary>
    public TimeSpan Duration => Span("duration") ?? TimeSpan.Zero;

    /// <summary>When it really starts, if that is not as billed.</summary>
    public DateTimeOffset? ActualStart => Time("actualTime");

    /// <summary>How long it really lasts, if that is not as billed.</summary>
    public TimeSpan? ActualDuration => Span("actualDuration");
}

/// <summary>As <see cref="SpiTime"/>, counted from the start of the programme (7.10).</summary>
public sealed class SpiRelativeTime : SpiElement
{
    internal SpiRelativeTime(XElement element) : base(element) { }

    /// <summary>As billed.</summary>
    public TimeSpan Start => Span("time")!.Value;

    /// <summary>Zero where the document gives none.</summary>
    public TimeSpan Duration => Span("duration") ?? TimeSpan.Zero;

    /// <summary>When it really starts, if that is not as billed.</summary>
    public TimeSpan? ActualStart => Span("actualTime");

    /// <summary>How long it really lasts, if that is not as billed.</summary>
    public TimeSpan? ActualDuration => Span("actualDuration");
}

/// <summary>A way to get a programme at any time (7.11 to 7.13).</summary>
public sealed class SpiOnDemand : SpiElement
{
    internal SpiOnDemand(XElement element) : base(element) { }

    /// <summary>When it may be offered to the user.</summary>
    public SpiWindow Presentation => Windows("presentationTime").First();

    /// <summary>Of the audio.</summary>
    public TimeSpan Duration => (TimeSpan?)Children("presentationTime").First().Attribute("duration") ?? TimeSpan.Zero;

    /// <summary>Empty if the content can be fetched for as long as it may be presented.</summary>
    public IReadOnlyList<SpiWindow> Acquisitions => [.. Windows("acquisitionTime")];

    /// <summary>Where it can be fetched.</summary>
    public IReadOnlyList<SpiBearer> Bearers => SpiBearer.Of(Element);

    /// <summary>Whether it may be offered to the user at a time.</summary>
    public bool MayPresent(DateTimeOffset time) => Presentation.Contains(time);

    /// <summary>Whether it can be fetched at a time.</summary>
    public bool CanAcquire(DateTimeOffset time) => Acquisitions.DefaultIfEmpty(Presentation).Any(window => window.Contains(time));

    private IEnumerable<SpiWindow> Windows(string name) =>
        Children(name).Select(
            element => new SpiWindow((DateTimeOffset?)element.Attribute("start"), (DateTimeOffset?)element.Attribute("end")));
}

/// <summary>A span that includes both its ends; a missing end is open.</summary>
public sealed record SpiWindow(DateTimeOffset? Start, DateTimeOffset? End)
{
    /// <summary>Whether the time is within the span.</summary>
    public bool Contains(DateTimeOffset time) => !(time < Start) && !(time > End);
}

/// <summary>One time at which a programme or an event is on; the <see cref="GuideProgramme.Detail"/> of SPI.</summary>
/// <param name="Programme">The programme or event.</param>
/// <param name="Start">As billed.</param>
/// <param name="Duration">As billed.</param>
/// <param name="Bearers">Empty where they are the service's.</param>
public sealed record SpiShowing(SpiProgramme Programme, DateTimeOffset Start, TimeSpan Duration, IReadOnlyList<SpiBearer> Bearers)
{
    /// <summary>The events of this showing, with their relative times resolved.</summary>
    public IEnumerable<SpiShowing> Events => Programme.Events
        .SelectMany(part => part.Locations.SelectMany(location => ShowingsOf(part, location))).OrderBy(showing => showing.Start);

    internal DateTimeOffset? ActualStart { get; private init; }

    internal TimeSpan? ActualDuration { get; private init; }

    internal static SpiShowing Of(SpiProgramme programme, SpiTime time, IReadOnlyList<SpiBearer> bearers) =>
        new(programme, time.Start, time.Duration, bearers)
        {
            ActualStart = time.ActualStart,
            ActualDuration = time.ActualDuration,
        };

    private IEnumerable<SpiShowing> ShowingsOf(SpiProgramme part, SpiLocation location)
    {
        IReadOnlyList<SpiBearer> bearers = location.Bearers.Count > 0 ? location.Bearers : Bearers;
        return location.Times.Select(time => Of(part, time, bearers)).Concat(location.RelativeTimes.Select(time =>
            new SpiShowing(part, Start + time.Start, time.Duration, bearers)
            {
                ActualStart = Start + time.ActualStart,
                ActualDuration = time.ActualDuration,
            }));
    }
}
