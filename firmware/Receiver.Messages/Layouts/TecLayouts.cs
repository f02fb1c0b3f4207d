using Receiver.Messages.Tables;
using static Receiver.Messages.Layouts.CommonLayouts;
using static Receiver.Messages.Layouts.Field;

namespace Receiver.Messages.Layouts;

/// <summary>Traffic event compact, version 3. Speeds are in m/s, delays in minutes and lengths in metres.</summary>
internal static class TecLayouts
{
    public static readonly string[] Management = ["optionMessageManagement"];

    private const int NumberedLanes = 18;

    private static readonly Layout Restriction = new(
        Coded("restrictionType", TecTables.RestrictionType),
        Selector, MultiByte("restrictionValue"), Embedded(9, "restrictionLocation", LocationLayouts.Container));

    private static readonly Field Vehicles = Child(7, "vehicleRestriction", new(
        Selector, Coded("vehicleType", TecTables.VehicleType), Structure("restriction", Restriction).List())).List();

    private static readonly Layout Lanes = new(
    [
        Selector, Flag("hardShoulder"), .. Enumerable.Range(1, NumberedLanes).Select(lane => Flag($"lane{lane}")),
        Flag("lane19andMore"), Flag("innerSideHardShoulder"),
    ]);

    private static readonly Layout DirectCause = new(
        Coded("mainCause", TecTables.CauseCode), Coded("warningLevel", TecTables.WarningLevel).Or(1),
        Selector, Flag("unverifiedInformation"), SubCoded("subCause", TecTables.SubCause), MultiByte("lengthAffected"),
        Coded("laneRestrictionType", TecTables.LaneRestriction), UInt8("numberOfLanes"), Texts("freeText"),
        MultiByte("causeOffset"),
        Structure("causeLanes", Lanes));

    private static readonly Layout LinkedCause = new(
        Coded("mainCause", TecTables.CauseCode), MultiByte("linkedMessage"), Selector, UInt8("COID"), Sid("originatorSID"));

    private static readonly Layout Advice = new(
        Selector, Coded("adviceCode", TecTables.AdviceCode), SubCoded("subAdviceCode", TecTables.SubAdvice), Texts("freeText"),
        Vehicles);

    private static readonly Layout Segment = new(
        Coded("diversionRoadType", TecTables.DiversionRoadType), Embedded(10, "segmentLocation", LocationLayouts.Container));

    private static readonly Layout SpeedLimit = new(
        Structure("speedLimitSection",
            new(UInt8("speedLimitValue"), Selector, UInt8("speedLimitValueWet"), MultiByte("speedLimitLength")))
            .List(fewest: 1).InXml("SpeedLimitSection"),
        Selector, Flag("unitIsMPH"), MultiByte("offset"), Vehicles.InXml("VehicleRestriction"));

    private static readonly Layout Event = new(
        Coded("effectCode", TecTables.EffectCode).Or(1),
        Selector, Time("startTime"), Time("stopTime"), Coded("tendency", TecTables.Tendency), MultiByte("lengthAffected"),
        UInt8("averageSpeedAbsolute"), MultiByte("delay"), UInt8("segmentSpeedLimit"), UInt8("expectedSpeedAbsolute"),
        Coded("atGradeJunctionClosure", TecTables.AtGradeJunctionClosure).NotInXml(),
        Child(4, "directCause", DirectCause).List().InXml("cause/optionDirectCause"),
        Child(5, "linkedCause", LinkedCause).List().InXml("cause/optionLinkedCause"), Child(6, "advice", Advice).List(),
        Vehicles, Child(8, "diversionRoute", new(Structure("segmentModifier", Segment).List(fewest: 1), Vehicles)).List(),
        Child(11, "temporarySpeedLimit", SpeedLimit).List());

    // The standard's name, "event", is taken by the key that every JSON line starts with.
    public static readonly Layout Message = new(
        Child(3, "trafficEvent", Event).InXml("event"), Child(2, "location", LocationLayouts.Container).InXml("loc"))
    { Schema = "TEC_3_4" };
}
