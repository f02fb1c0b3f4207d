using System.Xml.Linq;

namespace Receiver.Guide.Spi;

/// <summary>The programmes of some services over a span of time (7.3 to 7.5).</summary>
public sealed class SpiSchedule : SpiElement
{
    internal SpiSchedule(XElement element) : base(element) { }

    public SpiEdition Edition => new(Element);

    public DateTimeOffset? StartTime => (DateTimeOffset?)Children("scope").FirstOrDefault()?.Attribute("startTime");

    public DateTimeOffset? StopTime => (DateTimeOffset?)Children("scope").FirstOrDefault()?.Attribute("stopTime");

    public IReadOnlyList<BearerUri> ServiceScopes =>
        [.. Children("scope", "serviceScope").Attributes("id").Select(id => BearerUri.Parse(id.Value))];

    public IReadOnlyList<SpiProgramme> Programmes =>
        field ??= [.. Children("programme").Select(element => new SpiProgramme(element))];
}

/// <summary>What programmes and programme groups share: their identifiers and their memberships.</summary>
public abstract class SpiContent : SpiEntry
{
    private protected SpiContent(XElement element) : base(element) { }

    /// <summary>The CRID; the 1.x and binary forms may have none.</summary>
    public string? Id => Text("id");

    /// <summary>Unique only within one source (5.2.2).</summary>
    public int? ShortId => Number("shortId");

    public int Version => Number("version") ?? 1;

    public IReadOnlyList<SpiMembership> MemberOf => field ??=
    [
        .. Children("memberOf").Select(member => new SpiMembership(
            (string?)member.Attribute("id"), (int?)member.Attribute("shortId"), (int?)member.Attribute("index"))),
    ];
}

/// <summary>A place in a programme group (5.10). <paramref name="Index"/> is, for instance, the episode.</summary>
public sealed record SpiMembership(string? Id, int? ShortId, int? Index);

/// <summary>A programme, or an event within one (7.6, 7.7).</summary>
public sealed class SpiProgramme : SpiContent
{
    internal SpiProgramme(XElement element) : base(element) { }

    public bool IsRecommended => Text("recommendation") == "yes";

    /// <summary>False for a filler that stands for a time without audio.</summary>
    public bool IsOnAir => Text("broadcast") != "off-air";

    public IReadOnlyList<SpiLocation> Locations => [.. Children("location").Select(element => new SpiLocation(element))];

    public IReadOnlyList<SpiOnDemand> OnDemand => [.. Children("onDemand").Select(element => new SpiOnDemand(element))];

    public IReadOnlyList<SpiProgramme> Events => [.. Children("programmeEvent").Select(element => new SpiProgramme(element))];
}

/// <summary>A series, a show or a theme (8.4).</summary>
public sealed class SpiProgrammeGroup : SpiContent
{
    internal SpiProgrammeGroup(XElement element) : base(element) { }

    /// <summary>A word of table 30, such as series.</summary>
    public string? Type => Text("type");

    public int? NumberOfItems => Number("numOfItems");

    public bool IsHidden => Text("hide") == "yes";
}
