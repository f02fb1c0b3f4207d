using System.Xml.Linq;

namespace Receiver.Guide.Spi;

/// <summary>The programmes of some services over a span of time (7.3 to 7.5).</summary>
public sealed class SpiSchedule : SpiElement
{
    internal SpiSchedule(XElement element) : base(element) { }

    /// <summary>Its version, and who made it when.</summary>
    public SpiEdition Edition => new(Element);

    /// <summary>The start of the span that it covers; null if it has no scope.</summary>
    public DateTimeOffset? StartTime => (DateTimeOffset?)Children("scope").FirstOrDefault()?.Attribute("startTime");

    /// <summary>The end of the span that it covers; null if it has no scope.</summary>
    public DateTimeOffset? StopTime => (DateTimeOffset?)Children("scope").FirstOrDefault()?.Attribute("stopTime");

    /// <summary>Bearers of the services that it is for; may be empty.</summary>
    public IReadOnlyList<BearerUri> ServiceScopes =>
        [.. Children("scope", "serviceScope").Attributes("id").Select(id => BearerUri.Parse(id.Value))];

    /// <summary>In the document's order.</summary>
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

    /// <summary>Goes up by one with each change; 1 if the document gives none.</summary>
    public int Version => Number("version") ?? 1;

    /// <summary>The groups that it is directly in.</summary>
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

    /// <summary>Whether the broadcaster promotes it.</summary>
    public bool IsRecommended => Text("recommendation") == "yes";

    /// <summary>False for a filler that stands for a time without audio.</summary>
    public bool IsOnAir => Text("broadcast") != "off-air";

    /// <summary>When and where it is on; empty if it is only offered on demand.</summary>
    public IReadOnlyList<SpiLocation> Locations => [.. Children("location").Select(element => new SpiLocation(element))];

    /// <summary>The ways to get it at other times.</summary>
    public IReadOnlyList<SpiOnDemand> OnDemand => [.. Children("onDemand").Select(element => new SpiOnDemand(element))];

    /// <summary>Its parts, such as a weather report.</summary>
    public IReadOnlyList<SpiProgramme> Events => [.. Children("programmeEvent").Select(element => new SpiProgramme(element))];
}

/// <summary>A series, a show or a theme (8.4).</summary>
public sealed class SpiProgrammeGroup : SpiContent
{
    internal SpiProgrammeGroup(XElement element) : base(element) { }

    /// <summary>A word of table 30, such as series.</summary>
    public string? Type => Text("type");

    /// <summary>Of all documents together.</summary>
    public int? NumberOfItems => Number("numOfItems");

    /// <summary>It serves another application, and is not for users.</summary>
    public bool IsHidden => Text("hide") == "yes";
}
