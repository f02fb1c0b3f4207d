using Receiver.Messages.Tables;
using static Receiver.Messages.Layouts.Field;

namespace Receiver.Messages.Layouts;

/// <summary>Traffic flow and prediction, version 1. Speeds are in km/h and delays in seconds.</summary>
internal static class TfpLayouts
{
    public static readonly string[] Management =
        ["optionMessageManagementContainerLink", "optionMMCMasterLink", "optionMMCPartLink"];

    private static readonly Field Extensions = new Field("extensions", FieldKind.Opaque).NotInXml();

    private static readonly Layout Status = new(
        Selector, Coded("LOS", TfpTables.LevelOfService), UInt8("averageSpeed"), MultiByte("freeFlowTravelTime"),
        MultiByte("delay"), Extensions);

    private static readonly Layout Restriction = new(
        Selector, Coded("vehicleClassAssignment", TfpTables.VehicleClass),
        Coded("vehicleCredentials", TfpTables.VehicleCredentials),
        Coded("lanes", TfpTables.LaneRestriction), UInt8("angle"), MultiByte("length"), Extensions);

    private static readonly Layout Statistics = new(
        Selector, UInt8("congestionProbability").Within(0, 100), MultiByte("T90relative"),
        Coded("flowQuality", TfpTables.FlowDataQuality).InXml("FlowQuality"), UInt8("prediction"), Extensions);

    private static readonly Field[] StatusDetails =
    [
        Structure("restriction", Restriction), Structure("statistics", Statistics), Coded("cause", TfpTables.CauseCode),
        Structure("detailedCause", new(MultiByte("messageID"), UInt8("COID"), Selector, Sid("SID"), UInt16("AID"))),
    ];

    private static readonly Layout Section = new(
    [
        MultiByte("spatialOffset"), Structure("status", Status),
        Selector, Coded("spatialResolutionSection", TfpTables.SpatialResolution), Coded("sectionType", TfpTables.SectionType),
        .. StatusDetails, Extensions,
    ]);

    private static readonly Layout Vector = new(
        MultiByte("timeOffset").Or(0), Structure("vectorSections", Section).List(fewest: 1),
        Selector, Coded("spatialResolutionVector", TfpTables.SpatialResolution));

    private static readonly Field[] Period = [Time("startTime"), Selector, MultiByte("duration")];
    private static readonly Field Resolution = Coded("spatialResolution", TfpTables.SpatialResolution).Always();

    private static readonly Layout Matrix = new([.. Period, Resolution, Child(7, "vectors", Vector).List(fewest: 1)]);

    private static readonly Layout FlowStatus = new([.. Period, Structure("status", Status).Always(), .. StatusDetails]);

    private static readonly Layout Polygon = new(
    [
        MultiByte("polygonIndex"), Structure("status", Status),
        Structure("polygonPoints", new(MultiByte("spatialOffset"), MultiByte("timeOffset"))).List(fewest: 1),
        Selector, Coded("spatialResolutionPolygon", TfpTables.SpatialResolution), .. StatusDetails,
    ]);

    private static readonly Layout Polygons = new([.. Period, Resolution, DocumentChild("polygons", Polygon).List(fewest: 1)]);

    public static readonly Layout Message = new(
        Child(6, "flowMatrix", Matrix).List().InXml("method/optionFlowMatrix"),
        DocumentChild("flowStatus", FlowStatus).List().InXml("method/optionFlowStatus"),
        DocumentChild("flowPolygonObject", Polygons).List().InXml("method/optionFlowPolygonObject"),
        Child(2, "location", LocationLayouts.Container).InXml("loc"))
    { Schema = "TFP_1_1" };
}
