namespace Receiver.Messages.Content;

/// <summary>A TEC message.</summary>
public sealed class TrafficEvent : MessageContent
{
    private const int FreeFlow = 2;
    private const int TestCause = 100;

    internal TrafficEvent(Element root)
        : base(root)
    {
    }

    /// <summary>Table tec001; 7 is a closed road. It holds for <see cref="Vehicles"/>.</summary>
    public Code? Effect => Event["effectCode"].Code;

    /// <summary>Table tec006: how the effect develops.</summary>
    public Code? Tendency => Event["tendency"].Code;

    /// <summary>The causes that this message describes, and then those that it links to.</summary>
    public IReadOnlyList<TrafficCause> Causes =>
        [.. Event["directCause"].Items.Concat(Event["linkedCause"].Items).Select(cause => new TrafficCause(cause))];

    /// <summary>Table tec005: the bare codes of <see cref="AdviceItems"/>, which says whom each is for.</summary>
    public IReadOnlyList<Code> Advice => [.. AdviceItems.Select(advice => advice.Code).OfType<Code>()];

    /// <summary>Advice and bans, each with the vehicles that it is for.</summary>
    public IReadOnlyList<TrafficAdvice> AdviceItems => [.. Event["advice"].Items.Select(advice => new TrafficAdvice(advice))];

    /// <summary>Temporary speed limits in driving order, each with the vehicles that it is for.</summary>
    public IReadOnlyList<SpeedLimit> SpeedLimits =>
    [
        .. from limit in Event["temporarySpeedLimit"].Items
           from section in limit["speedLimitSection"].Items
           select new SpeedLimit(limit, section),
    ];

    /// <summary>When the event begins.</summary>
    public DateTimeOffset? StartTime => Event["startTime"].Time;

    /// <summary>When the event is expected to end.</summary>
    public DateTimeOffset? StopTime => Event["stopTime"].Time;

    /// <summary>The length of road that is affected.</summary>
    public int? LengthMetres => Event["lengthAffected"].Int32;

    /// <summary>The time that is lost.</summary>
    public int? DelayMinutes => Event["delay"].Int32;

    /// <summary>The speed of the traffic.</summary>
    public double? AverageSpeedKmh => Event["averageSpeedAbsolute"].Number * 3.6;

    /// <summary>Whether the event concerns only some vehicles, such as lorries.</summary>
    public bool IsForSomeVehicles => Event["vehicleRestriction"].Exists || (HasOnlyMeasures && Measures.All(IsRestricted));

    /// <summary>The groups to which the whole event is restricted, if any. Advice and limits may have their own.</summary>
    public IReadOnlyList<VehicleGroup> Vehicles => VehicleGroup.Of(Event);

    internal Element Event => Root["trafficEvent"];

    internal override (DateTimeOffset? Start, DateTimeOffset? Stop) Term => (StartTime, StopTime);

    private protected override MessageState OwnState =>
        Causes.Any(cause => cause.MainCause?.Value == TestCause) ? MessageState.Test : MessageState.InForce;

    private IEnumerable<Element> Measures =>
        [.. Event["advice"].Items, .. Event["temporarySpeedLimit"].Items, .. Event["diversionRoute"].Items];

    // An event that reports nothing amiss is there for its advice, limits and diversions.
    private bool HasOnlyMeasures => Measures.Any() && Effect?.Value <= FreeFlow && Causes.Count == 0 && !(DelayMinutes > 0)
        && !Event["segmentSpeedLimit"].Exists && !Event["atGradeJunctionClosure"].Exists;

    /// <inheritdoc/>
    public override Answer AppliesTo(Vehicle vehicle, DateTimeOffset time) => Answers.All(
        IsInForce(time, StartTime, StopTime),
        Answers.Of(OwnState == MessageState.InForce),
        VehicleGroup.Cover(Event, vehicle),
        HasOnlyMeasures ? Answers.Any(Measures.Select(measure => VehicleGroup.Cover(measure, vehicle))) : Answer.Yes);

    internal override string Describe(TimeZoneInfo zone) => EventText.Of(this, zone);

    internal override IEnumerable<SidePlace> SidePlaces() =>
    [
        .. from route in Event["diversionRoute"].Items
           from segment in route["segmentModifier"].Items
           let type = segment["diversionRoadType"]
           let title = Phrases.Join(" ", type.Code?.ToString(), VehicleGroup.Describe(route) ?? VehicleGroup.Describe(Event))
           select new SidePlace("diversion", new Location(segment["segmentLocation"]), title, type),
        .. from vehicles in Measures.Prepend(Event).SelectMany(VehicleGroup.Of)
           from item in vehicles.Restrictions
           select new SidePlace("restriction", new Location(item["restrictionLocation"]), $"{vehicles}", item["restrictionType"]),
    ];

    private static bool IsRestricted(Element measure) => measure["vehicleRestriction"].Exists;
}

/// <summary>Why a traffic event happens.</summary>
public sealed class TrafficCause
{
    internal TrafficCause(Element cause) => Element = cause;

    /// <summary>Table tec002.</summary>
    public Code? MainCause => Element["mainCause"].Code;

    /// <summary>From the table that the main cause selects.</summary>
    public Code? SubCause => Element["subCause"].Code;

    /// <summary>Table tec003.</summary>
    public Code? WarningLevel => Element["warningLevel"].Code;

    /// <summary>Whether the sender has not confirmed it.</summary>
    public bool IsUnverified => Element["unverifiedInformation"].IsSet;

    /// <summary>Table tec004.</summary>
    public Code? LaneRestriction => Element["laneRestrictionType"].Code;

    /// <summary>How many lanes <see cref="LaneRestriction"/> speaks of.</summary>
    public int? NumberOfLanes => Element["numberOfLanes"].Int32;

    /// <summary>The lanes with the cause: 0 is the hard shoulder, 19 all from 19 up, and 20 the inner hard shoulder.</summary>
    public IReadOnlyList<int> Lanes =>
        [.. Element["causeLanes"].Items.Index().Where(lane => lane.Item.IsSet).Select(lane => lane.Index)];

    /// <summary>The sender's own words.</summary>
    public IReadOnlyList<LocalText> FreeText => Element["freeText"].Texts;

    /// <summary>The message that describes this cause, if another does.</summary>
    public uint? LinkedMessageId => (uint?)Element["linkedMessage"].Number;

    internal Element Element { get; }
}
