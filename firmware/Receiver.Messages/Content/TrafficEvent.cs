namespace Receiver.Messages.Content;

/// <summary>A TEC message.</summary>
public sealed class TrafficEvent : MessageContent
{
    internal TrafficEvent(Element root)
        : base(root)
    {
    }

    /// <summary>Table tec001; 7 is a closed road.</summary>
    public Code? Effect => Event["effectCode"].Code;

    public IReadOnlyList<TrafficCause> Causes =>
        [.. Event["directCause"].Items.Concat(Event["linkedCause"].Items).Select(cause => new TrafficCause(cause))];

    /// <summary>Table tec005.</summary>
    public IReadOnlyList<Code> Advice => [.. Event["advice"].Items.Select(advice => advice["adviceCode"].Code).OfType<Code>()];

    public DateTimeOffset? StartTime => Event["startTime"].Time;

    public DateTimeOffset? StopTime => Event["stopTime"].Time;

    public int? LengthMetres => Event["lengthAffected"].Int32;

    public int? DelayMinutes => Event["delay"].Int32;

    public double? AverageSpeedKmh => Event["averageSpeedAbsolute"].Number * 3.6;

    /// <summary>Whether the event concerns only some vehicles, such as lorries.</summary>
    public bool IsForSomeVehicles => Event["vehicleRestriction"].Exists;

    internal Element Event => Root["trafficEvent"];

    internal override IEnumerable<SidePlace> SidePlaces() =>
    [
        .. from route in Event["diversionRoute"].Items
           from segment in route["segmentModifier"].Items
           select new SidePlace("diversion", new Location(segment["segmentLocation"]), ""),
        .. from vehicles in Event["vehicleRestriction"].Items
           from restriction in vehicles["restriction"].Items
           select new SidePlace("restriction", new Location(restriction["restrictionLocation"]), ""),
    ];
}

public sealed class TrafficCause
{
    internal TrafficCause(Element cause) => Element = cause;

    /// <summary>Table tec002.</summary>
    public Code? MainCause => Element["mainCause"].Code;

    public Code? SubCause => Element["subCause"].Code;

    /// <summary>Table tec003.</summary>
    public Code? WarningLevel => Element["warningLevel"].Code;

    /// <summary>Table tec004.</summary>
    public Code? LaneRestriction => Element["laneRestrictionType"].Code;

    public int? NumberOfLanes => Element["numberOfLanes"].Int32;

    public IReadOnlyList<LocalText> FreeText => Element["freeText"].Texts;

    /// <summary>The message that describes this cause, if another does.</summary>
    public uint? LinkedMessageId => (uint?)Element["linkedMessage"].Number;

    internal Element Element { get; }
}
