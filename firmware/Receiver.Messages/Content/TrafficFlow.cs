namespace Receiver.Messages.Content;

/// <summary>A TFP message.</summary>
public sealed class TrafficFlow : MessageContent
{
    internal TrafficFlow(Element root)
        : base(root)
    {
    }

    /// <summary>
    /// In driving order, for the present and then for each prediction. A flow status or flow polygon is one section.
    /// </summary>
    public IReadOnlyList<FlowSection> Sections =>
    [
        .. from matrix in Root["flowMatrix"].Items
           from vector in matrix["vectors"].Items
           from section in vector["vectorSections"].Items
           select new FlowSection(matrix, vector, section),
        .. from status in Root["flowStatus"].Items
           select new FlowSection(status, default, status),
        .. from method in Root["flowPolygonObject"].Items
           from polygon in method["polygons"].Items
           select new FlowSection(method, default, polygon),
    ];

    /// <summary>The sections of the earliest time, which is the present unless the message only predicts.</summary>
    internal IReadOnlyList<FlowSection> Present => field ??= [.. ByTime().FirstOrDefault() ?? []];

    internal override (DateTimeOffset? Start, DateTimeOffset? Stop) Term =>
        Present is [var first, ..] ? (first.StartTime, first.StopTime) : default;

    /// <inheritdoc/>
    public override Answer AppliesTo(Vehicle vehicle, DateTimeOffset time) => Answers.Any(
        Sections.Select(section =>
            Answers.All(IsInForce(time, section.StartTime, section.StopTime), section.AppliesTo(vehicle))));

    /// <summary>The sections in groups of one time, the earliest first.</summary>
    internal IEnumerable<IEnumerable<FlowSection>> ByTime() =>
        Sections.GroupBy(section => section.StartTime?.ToUnixTimeSeconds() + (60L * section.TimeOffsetMinutes))
            .OrderBy(group => group.Key);

    internal override string Describe(TimeZoneInfo zone) => FlowText.Of(this, zone);

    internal override IEnumerable<Detail> DescribeFurther(TimeZoneInfo zone) =>
        Detail.About(null, FlowText.Predictions(this, zone));
}

/// <summary>A stretch of road, which ends where the next begins. Its values may hold for some vehicles or lanes only.</summary>
public sealed class FlowSection
{
    private readonly Element _method;

    internal FlowSection(Element method, Element vector, Element section) =>
        (_method, Vector, Element) = (method, vector, section);

    /// <summary>The start of the period that the message describes.</summary>
    public DateTimeOffset? StartTime => _method["startTime"].Time;

    /// <summary>The end of that period, if the sender gives one. Some write a duration of 0 for none.</summary>
    public DateTimeOffset? StopTime => _method["duration"].Int32 is > 0 and int minutes ? StartTime?.AddMinutes(minutes) : null;

    /// <summary>The time after <see cref="StartTime"/> that the values are for.</summary>
    public int TimeOffsetMinutes => Vector["timeOffset"].Int32 ?? Corners.Min(corner => corner["timeOffset"].Int32) ?? 0;

    /// <summary>Where the section starts, upstream of the location's end, in units of <see cref="Resolution"/>.</summary>
    public int Offset => Element["spatialOffset"].Int32 ?? Corners.Max(corner => corner["spatialOffset"].Int32) ?? 0;

    /// <summary>
    /// Table tfp004. With codes 5 and 6 the offset counts from the start of the next section. Null for the whole location.
    /// </summary>
    public Code? Resolution => Element["spatialResolutionSection"].Code ?? Element["spatialResolutionPolygon"].Code
        ?? Vector["spatialResolutionVector"].Code ?? _method["spatialResolution"].Code;

    /// <summary>Table tfp003, whose codes include the tendency.</summary>
    public Code? LevelOfService => Element["status"]["LOS"].Code;

    /// <summary>The speed of the traffic.</summary>
    public int? AverageSpeedKmh => Element["status"]["averageSpeed"].Int32;

    /// <summary>The time that the section takes on an empty road.</summary>
    public int? FreeFlowTravelSeconds => Element["status"]["freeFlowTravelTime"].Int32;

    /// <summary>The time that is lost in the section.</summary>
    public int? DelaySeconds => Element["status"]["delay"].Int32;

    /// <summary>Table tfp006.</summary>
    public Code? Cause => Element["cause"].Code;

    /// <summary>Table tfp007: the values are for an entry or an exit, and not for the road itself.</summary>
    public Code? SectionType => Element["sectionType"].Code;

    /// <summary>Table tfp001: the values are for these vehicles only.</summary>
    public Code? VehicleClass => Restriction["vehicleClassAssignment"].Code;

    /// <summary>Table tfp002: the values are for vehicles with this right only.</summary>
    public Code? VehicleCredentials => Restriction["vehicleCredentials"].Code;

    /// <summary>Table tfp005: the values are for these lanes only.</summary>
    public Code? Lanes => Restriction["lanes"].Code;

    internal Element Element { get; }

    /// <summary>Sections with equal vectors are one run along the road. A flow status and a flow polygon have none.</summary>
    internal Element Vector { get; }

    internal Element Restriction => Element["restriction"];

    private IEnumerable<Element> Corners => Element["polygonPoints"].Items;

    /// <summary>Whether the values are for this vehicle, in whichever lane it is.</summary>
    public Answer AppliesTo(Vehicle vehicle) => Answers.All(
        vehicle.IsOfFlowClass(Restriction["vehicleClassAssignment"]), vehicle.HasCredentials(Restriction["vehicleCredentials"]));

    /// <summary>The state of the section in English, with the vehicles and lanes that it is for.</summary>
    public override string ToString() => FlowText.Worst([this]);
}
