using static Receiver.Messages.Layouts.CommonLayouts;
using static Receiver.Messages.Layouts.Field;

namespace Receiver.Messages.Layouts;

/// <summary>The location referencing container with the methods TMC, ETL and GLR.</summary>
internal static class LocationLayouts
{
    public const string ContainerSchema = "LRC_3_0";

    private static readonly Field Altitude = new("altitudeMSL", FieldKind.SignedMultiByte);
    private static readonly Field Longitude = new("longitude", FieldKind.Longitude);
    private static readonly Field Latitude = new("latitude", FieldKind.Latitude);
    private static readonly Layout Coordinate = new(Longitude.InXml("Longitude"), Latitude.InXml("Latitude"));

    private static readonly Layout PreciseTmc = new(
        Selector, UInt8("distanceAccuracy"), UInt8("hazardDistance1"), UInt16("hazardDistance2"), UInt8("problemLength1"),
        UInt16("problemLength2"));

    private static readonly Layout Tmc = new(
        UInt16("locationID"), UInt8("countryCode"), UInt8("locationTableNumber"),
        Selector, Flag("direction"), Flag("bothDirections"), UInt8("extent"), UInt8("extendedCountryCode"),
        MultiByte("locationTableVersion"), Structure("preciseTMCInfo", PreciseTmc))
    { Schema = "TLR_2_0" };

    private static readonly Field ExtendedTmc = Structure(
        "tmcLocation", new([.. Tmc.Attributes, Flag("useInternalPrimaryLocation"), Flag("useInternalSecondaryLocation")]));

    private static readonly Layout ExitEntry = new(
        Selector, Flag("isExitOrEntry"), Flag("oppositeDir"),
        Structure("dirLocation", new(UInt16("dirLocationID"), Selector, Flag("dirLocationDirection"))),
        Structure("exitEntryPoint", new(Longitude.InXml("wgs84Longitude"), Latitude.InXml("wgs84Latitude"))),
        Structure("sequenceNumberExitEntry", new(UInt8("sequenceNumberExitEntry"), UInt8("totalNumberOfExitEntries"))));

    private static readonly Layout Etl = new(
        new Field("specVersionID", FieldKind.Version).Or(0x10),
        Selector, ExtendedTmc,
        Structure("tmcExitEntryLocation", new(ExtendedTmc, Structure("exitEntryInformation", ExitEntry).List(fewest: 1))))
    { Schema = "ETL_1_0" };

    private static readonly Layout Box = new(
        Structure("northWestCorner", Coordinate), Structure("southEastCorner", Coordinate), Selector, Altitude,
        Texts("areaFeatureName"));

    private static readonly Layout Sector = new(
        Structure("centerPoint", Coordinate), MultiByte("radius"),
        Selector, Structure("circleSector", new(UInt8("sectorStartAngle"), UInt8("sectorEndAngle"))), Altitude,
        Texts("areaFeatureName"));

    private static readonly Layout Point = new(
        Structure("point", Coordinate),
        Selector, Flag("isFuzzyPoint"), Altitude, Texts("pointFeatureName"), Texts("adjacentRoadDescriptor"),
        UInt8("adjacentRoadSideTravelDirection"));

    private static readonly Layout Line = new(
        Structure("linePoints", Coordinate).List(fewest: 2), Selector, Flag("isFuzzyLine"), Altitude, Texts("lineFeatureName"));

    private static readonly Layout Polygon = new(Structure("polygonPoints", Coordinate).List(fewest: 3));

    private static readonly Layout AreaName =
        new(Language, ShortString("areaName"), ShortString("detailAreaName").List(fewest: 1));

    private static readonly Field[] AreaDetails =
    [
        Selector, Flag("isFuzzyArea"), Altitude, Texts("areaFeatureName"),
        Structure("hierarchicalAreaFeatureName", AreaName).List(),
    ];

    private static readonly Layout Glr = new(
        Selector, Structure("geographicBoundingBox", Box), Structure("geographicBoundingSector", Sector),
        Structure("geographicPointReference", Point), Structure("geographicLineReference", Line),
        Structure("geographicAreaReference", new([.. Polygon.Attributes, .. AreaDetails])),
        Structure(
            "geographicAreaWithHolesReference",
            new([Structure("exteriorPolygon", Polygon), Structure("interiorPolygons", Polygon).List(fewest: 1), .. AreaDetails])))
    { Schema = "GLR_2_1" };

    public static readonly Layout Container = new(
        Child(2, "tmc", Tmc).InXml("method/optionTMCLocationReferenceLink"),
        Child(5, "etl", Etl).InXml("method/optionExtendedTMCLocationReferenceLink"),
        Child(6, "glr", Glr).InXml("method/optionGeographicLocationReferenceLink"),
        Child(8, "olr", OlrLayouts.Reference).InXml("method/optionOpenLRLocationReferenceLink"))
    { Schema = ContainerSchema };
}
