using Receiver.Messages.Tables;
using static Receiver.Messages.Layouts.CommonLayouts;
using static Receiver.Messages.Layouts.Field;

namespace Receiver.Messages.Layouts;

/// <summary>OpenLR as TPEG sends it, which is not the OpenLR binary format.</summary>
internal static class OlrLayouts
{
    private const string Choice = "locationReference";

    private static readonly Field Altitude = new("altitude", FieldKind.SignedMultiByte);

    private static readonly Layout Absolute = new(
        new Field("longitude", FieldKind.Longitude), new Field("latitude", FieldKind.Latitude), Selector, Altitude);

    private static readonly Layout Relative = new(
        new Field("longitude", FieldKind.LongitudeStep), new Field("latitude", FieldKind.LatitudeStep), Selector, Altitude);

    private static readonly Field LineProperties = Embedded(9, "lineProperties", new(
        Coded("frc", OlrTables.FunctionalRoadClass), Coded("fow", OlrTables.FormOfWay), Wrapped(UInt8("bearing")),
        Selector, Wrapped(UInt8("srBearingLeft")), Wrapped(UInt8("srBearingRight"))));

    private static readonly Field PathProperties = Embedded(10, "pathProperties", new(
        Coded("lfrcnp", OlrTables.FunctionalRoadClass), Wrapped(MultiByte("dnp")), Selector, Flag("againstDrivingDirection")));

    private static readonly Field First =
        Structure("first", new(Structure("coordinate", Absolute), LineProperties, PathProperties));

    private static readonly Field Intermediates =
        Structure("intermediates", new(Structure("coordinate", Relative), LineProperties, PathProperties)).List();

    private static readonly Field Last = Structure("last", new(Structure("coordinate", Relative), LineProperties)).EndingLine();
    private static readonly Field PositiveOffset = Wrapped(MultiByte("positiveOffset"));
    private static readonly Layout Points = new(Structure("points", Absolute).List(fewest: 1));
    private static readonly Field Shape = Child(12, "shape", Points);

    private static readonly Layout Linear =
        new(First, Last, Selector, Intermediates, PositiveOffset, Wrapped(MultiByte("negativeOffset")), Shape);

    private static readonly Layout AlongLine = new(
        First, Last, Coded("sideOfRoad", OlrTables.SideOfRoad).Or(0), Coded("orientation", OlrTables.Orientation).Or(0),
        Selector, PositiveOffset);

    private static readonly Layout Ring = new(
        Structure("startCoordinate", Absolute), Structure("coordinatePath", Relative).List(fewest: 2),
        Selector, Flag("isFuzzyArea"));

    private static readonly Layout Rectangle =
        new(Structure("lowerLeftCoordinate", Absolute), Structure("upperRightCoordinate", Absolute));

    private static readonly Layout Grid =
        new(Structure("baseElement", Rectangle), UInt16("nrColumns"), UInt16("nrRows"), Selector, Flag("isFuzzyArea"));

    private static readonly Layout Description = new(
        Selector, Language, ShortString("roadName"), ShortString("roadNumber"), ShortString("travelDirection"),
        ShortString("fromArea"), ShortString("toArea"), ShortString("start"), ShortString("end"),
        Structure("area", new(ShortString("areaName"), ShortString("detailAreaName").List())), ShortString("at"));

    public static readonly Layout Reference = new(
        new Field("version", FieldKind.Version).Or(0x10),
        Option("Linear", Child(0, "linearLocationReference", Linear)),
        Option("GeoCoordinate", Child(1, "geoCoordinateLocationReference", new(Structure("coordinate", Absolute)))),
        Option("PointAlongLine", Child(2, "pointAlongLineLocationReference", new(Structure("pointAlongLine", AlongLine), Shape))),
        Option("POIWithAccessPoint", Child(3, "poiWithAccessPointLocationReference", new(
            Structure("lineWithAccessPoint", AlongLine), Structure("poi", Relative), Shape, DocumentChild("pathToPoi", Points)))),
        Option("Circle", Child(4, "circleLocationReference", new(
            Structure("centerPoint", Absolute), MultiByte("radius"), Selector, Flag("isFuzzyArea")))),
        Option("Polygon", Child(5, "polygonLocationReference", new([.. Ring.Attributes, Child(5, "holes", Ring).List()]))),
        Option("Rectangle", Child(6, "rectangleLocationReference", new(
            Structure("rectangle", Rectangle), Selector, Flag("isFuzzyArea")))),
        Option("Grid", DocumentChild("gridLocationReference", Grid)),
        Option("ClosedLinear", DocumentChild("closedLinearLocationReference", new(
            First, Selector, Intermediates, Structure("last", LineProperties.Layout!).Always(), Shape))),
        Child(11, "locationDescription", new(LongTexts("description").List(fewest: 1))),
        DocumentChild("structuredLocationDescription", Description).List())
    { Schema = "OLR_1_1", XmlChoice = Choice };

    private static Field Wrapped(Field field) => field.InXml($"{field.Name}/value");

    private static Field Option(string kind, Field field) => field.InXml($"{Choice}/option{kind}LocationReference");
}
