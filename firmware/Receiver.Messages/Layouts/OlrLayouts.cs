using Receiver.Messages.Tables;
using static Receiver.Messages.Layouts.CommonLayouts;
using static Receiver.Messages.Layouts.Field;

namespace Receiver.Messages.Layouts;

/// <summary>OpenLR as TPEG sends it, which is not the OpenLR binary format.</summary>
internal static class OlrLayouts
{
    private static readonly Field Altitude = new("altitude", FieldKind.SignedMultiByte);

    private static readonly Layout Absolute = new(
        new Field("longitude", FieldKind.Longitude), new Field("latitude", FieldKind.Latitude), Selector, Altitude);

    private static readonly Layout Relative = new(
        new Field("longitude", FieldKind.LongitudeStep), new Field("latitude", FieldKind.LatitudeStep), Selector, Altitude);

    private static readonly Field LineProperties = Embedded(9, "lineProperties", new(
        Coded("frc", OlrTables.FunctionalRoadClass), Coded("fow", OlrTables.FormOfWay), UInt8("bearing"),
        Selector, UInt8("srBearingLeft"), UInt8("srBearingRight")));

    private static readonly Field PathProperties = Embedded(10, "pathProperties", new(
        Coded("lfrcnp", OlrTables.FunctionalRoadClass), MultiByte("dnp"), Selector, Flag("againstDrivingDirection")));

    private static readonly Field First = Structure("first", new(Structure("coordinate", Absolute), LineProperties, PathProperties));
    private static readonly Field Last = Structure("last", new(Structure("coordinate", Relative), LineProperties)).EndingLine();
    private static readonly Field Shape = Child(12, "shape", new(Structure("points", Absolute).List()));

    private static readonly Layout Linear = new(
        First, Last,
        Selector, Structure("intermediates", new(Structure("coordinate", Relative), LineProperties, PathProperties)).List(),
        MultiByte("positiveOffset"), MultiByte("negativeOffset"), Shape);

    private static readonly Layout AlongLine = new(
        First, Last, Coded("sideOfRoad", OlrTables.SideOfRoad).Or(0), Coded("orientation", OlrTables.Orientation).Or(0),
        Selector, MultiByte("positiveOffset"));

    private static readonly Layout Ring = new(
        Structure("startCoordinate", Absolute), Structure("coordinatePath", Relative).List(), Selector, Flag("isFuzzyArea"));

    private static readonly Layout Rectangle =
        new(Structure("lowerLeftCoordinate", Absolute), Structure("upperRightCoordinate", Absolute));

    public static readonly Layout Reference = new(
        new Field("version", FieldKind.Version).Or(0x10),
        Child(0, "linearLocationReference", Linear),
        Child(1, "geoCoordinateLocationReference", new(Structure("coordinate", Absolute))),
        Child(2, "pointAlongLineLocationReference", new(Structure("pointAlongLine", AlongLine), Shape)),
        Child(3, "poiWithAccessPointLocationReference",
            new(Structure("lineWithAccessPoint", AlongLine), Structure("poi", Relative), Shape)),
        Child(4, "circleLocationReference",
            new(Structure("centerPoint", Absolute), MultiByte("radius"), Selector, Flag("isFuzzyArea"))),
        Child(5, "polygonLocationReference", new([.. Ring.Attributes, Child(5, "holes", Ring).List()])),
        Child(6, "rectangleLocationReference", new(Structure("rectangle", Rectangle), Selector, Flag("isFuzzyArea"))),
        Child(11, "locationDescription", new(LongTexts("description"))));
}
