using System.Xml.Linq;
using Receiver.Messages.Content;

namespace Receiver.Maps.Traff;

/// <summary>
/// The TraFF events that navigators act on: congestion, delays and restrictions. Some clients ignore the vehicles that an event
/// is limited to, so an event for only some vehicles or lanes is left out.
/// </summary>
internal static class TraffEvents
{
    private const int Closed = 6;
    private const int TecMotorVehicles = 8;
    private const int TfpMotorVehicles = 16;
    private const int AllLanes = 37;
    private const int NarrowLanes = 4;
    private const int Contraflow = 1;
    private const double KmhPerMph = 1.609344;
    private const string LaneClosed = "RESTRICTION_LANE_CLOSED";
    private const string ReducedLanes = "RESTRICTION_REDUCED_LANES";
    private const string InContraflow = "RESTRICTION_CONTRAFLOW";

    // Navit takes every delay for at least half an hour.
    private const int LeastDelayMinutes = 30;

    public static IEnumerable<XElement?> Of(TrafficEvent traffic, Ramps ramps)
    {
        if (!IsForAllVehicles(traffic.Event))
        {
            return [];
        }

        int level = FlowLevel.Of(traffic);
        XElement? flow = OfLevel(level, (int?)(traffic.AverageSpeedKmh + 0.5), ramps);

        // Navit would apply the others to the road beside the slip road.
        return level == Closed || ramps != Ramps.None
            ? [flow]
            : [flow, Delay(traffic.DelayMinutes), Lanes(traffic), SpeedLimit(traffic.Event)];
    }

    public static XElement? Of(FlowSection section, Ramps ramps) =>
        IsForAll(section) ? OfLevel(FlowLevel.Of(section), section.AverageSpeedKmh, ramps) : null;

    /// <summary>Whether CoMaps knows the event's type. Navit knows all that we send.</summary>
    public static bool IsKnownToAll(XElement item) =>
        (string?)item.Attribute("type") is not (LaneClosed or ReducedLanes or InContraflow);

    /// <summary>Whether an event or a speed limit holds for every car and lorry.</summary>
    public static bool IsForAllVehicles(Element holder) => !holder["vehicleRestriction"].Exists
        || holder["vehicleRestriction"].Items.Any(
            vehicles => vehicles["vehicleType"].Int32 == TecMotorVehicles && !vehicles["restriction"].Items.Any());

    /// <summary>
    /// Whether a section holds for all vehicles in all lanes. A flow polygon is for only a part of its stretch.
    /// </summary>
    public static bool IsForAll(FlowSection section) =>
        section.VehicleClass?.Value is null or TfpMotorVehicles && section.VehicleCredentials == null
        && section.Lanes?.Value is null or AllLanes && !section.Element["polygonPoints"].Exists;

    // Navit takes a speed of 0 for a closure, and senders use it for "unknown".
    private static XElement? OfLevel(int level, int? speedKmh, Ramps ramps) => level switch
    {
        2 => Event("CONGESTION_HEAVY_TRAFFIC", speedKmh),
        3 => Event("CONGESTION_SLOW_TRAFFIC", speedKmh),
        4 => Event("CONGESTION_QUEUE", speedKmh),
        5 => Event("CONGESTION_STATIONARY_TRAFFIC", speedKmh),
        Closed => Event(ramps == Ramps.None ? "RESTRICTION_CLOSED" : "RESTRICTION_RAMP_CLOSED"),
        _ => null,
    };

    private static XElement? Delay(int? minutes)
    {
        XElement? delay = minutes switch
        {
            >= 180 => Event("DELAY_SEVERAL_HOURS"),
            >= 60 => Event("DELAY_VERY_LONG_DELAY"),
            >= LeastDelayMinutes => Event("DELAY_DELAY"),
            _ => null,
        };
        delay?.SetAttributeValue("q_duration", $"{minutes} min");
        return delay;
    }

    // Table tec004: codes 1, 3 and 4 close lanes, and 2 says how many are still open.
    private static XElement? Lanes(TrafficEvent traffic) =>
        traffic.Causes.Any(cause => cause.LaneRestriction?.Value is 1 or 3 or 4) ? Event(LaneClosed)
        : traffic.Causes.Any(cause => cause.LaneRestriction?.Value == 2) ? Event(ReducedLanes)
        : traffic.Causes.Any(cause => cause.MainCause?.Value == NarrowLanes && cause.SubCause?.Value == Contraflow)
            ? Event(InContraflow)
        : null;

    // TraFF has one limit for the whole location, so of several sections the highest is the one that holds everywhere.
    private static XElement? SpeedLimit(Element trafficEvent)
    {
        static double? KmhOf(Element limit) => (limit["unitIsMPH"].IsSet ? KmhPerMph : 1)
            * limit["speedLimitSection"].Items.Max(section => section["speedLimitValue"].Int32);
        double? kmh = trafficEvent["temporarySpeedLimit"].Items.Where(IsForAllVehicles).Max(KmhOf)
            ?? (trafficEvent["segmentSpeedLimit"].Int32 * 3.6);
        return kmh > 0 ? Event("RESTRICTION_SPEED_LIMIT", (int)(kmh + 0.5)) : null;
    }

    private static XElement Event(string type, int? speedKmh = null) => new(
        "event", new XAttribute("class", type[..type.IndexOf('_')]), new XAttribute("type", type),
        speedKmh > 0 ? new XAttribute("speed", speedKmh) : null);
}
