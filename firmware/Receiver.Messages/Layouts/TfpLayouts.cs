using Receiver.Messages.Tables;
using static Receiver.Messages.Layouts.Field;

namespace Receiver.Messages.Layouts;

/// <summary>Traffic flow and prediction, version 1, by the flow matrix method. Speeds are in km/h and delays in seconds.</summary>
internal static class TfpLayouts
{
    private static readonly Field Extensions = new("extensions", FieldKind.Opaque);

    private static readonly Layout Status = new(
        Selector, Coded("LOS", TfpTables.LevelOfService), UInt8("averageSpeed"), MultiByte("freeFlowTravelTime"),
        MultiByte("delay"), Extensions);

    private static readonly Layout Restriction = new(
        Selector, Coded("vehicleClassAssignment", TfpTables.VehicleClass), Coded("vehicleCredentials", TfpTables.VehicleCredentials),
        Coded("lanes", TfpTables.LaneRestriction), UInt8("angle"), MultiByte("length"), Extensions);

    private static readonly Layout Statistics = new(
        Selector, UInt8("congestionProbability").UpTo(100), MultiByte("T90relative"), Coded("flowQuality", TfpTables.FlowDataQuality),
        UInt8("prediction"), Extensions);

    private static readonly Layout Section = new(
        MultiByte("spatialOffset"), Structure("status", Status),
        Selector, Coded("spatialResolutionSection", TfpTables.SpatialResolution), Coded("sectionType", TfpTables.SectionType),
        Structure("restriction", Restriction), Structure("statistics", Statistics), Coded("cause", TfpTables.CauseCode),
        Structure("detailedCause", new(MultiByte("messageID"), UInt8("COID"), Selector, Sid("SID"), UInt16("AID"))), Extensions);

    private static readonly Layout Vector = new(
        MultiByte("timeOffset").Or(0), Structure("vectorSections", Section).List(),
        Selector, Coded("spatialResolutionVector", TfpTables.SpatialResolution));

    private static readonly Layout Matrix = new(
        Time("startTime"), Selector, MultiByte("duration"), Coded("spatialResolution", TfpTables.SpatialResolution).Always(),
        Child(7, "vectors", Vector).List());

    public static readonly Layout Message = new(Child(6, "flowMatrix", Matrix).List(), Child(2, "location", LocationLayouts.Container));
}
