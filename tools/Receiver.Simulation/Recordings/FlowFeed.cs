using System.Text;

namespace Receiver.Simulation.Recordings;

/// <summary>
/// Writes an invented flow feed in tpegML, in two halves. The static one has a master and a location for each road segment,
/// and the changing one has the flow on some of them.
/// </summary>
internal static class FlowFeed
{
    /// <summary>The counts of the Czech national feed.</summary>
    public const int NationalSegments = 55_150;
    public const int NationalFlows = 22_220;

    private const string End = "</sfw:ServiceComponentFrameContent></sfw:ServiceComponent></sfw:ServiceComponentMultiplex>"
        + "</sfw:ServiceData></sfw:TransportFrame></sfw:TPEGDocument>\n";

    private static readonly (string Prefix, string Schema)[] Schemas =
    [
        ("sfw", "SFW_1_1"), ("lrc", "LRC_3_0"), ("mmc", "MMC_1_1"), ("olr", "OLR_1_1"), ("tdt", "TPEGDataTypes_2_1"),
        ("tfp", "TFP_1_1"), ("tlr", "TLR_2_0"),
    ];

    /// <summary>The pieces of a document, so that a large one need not be held.</summary>
    public static IEnumerable<byte[]> Static(IEnumerable<int> segments, bool isFull = false) =>
        Document(segments.Select(segment => Master(segment) + Location(segment)), isFull);

    public static IEnumerable<byte[]> Changing(IEnumerable<int> segments, bool isFull = false) =>
        Document(segments.Select(Flow), isFull);

    private static IEnumerable<byte[]> Document(IEnumerable<string> messages, bool isFull) =>
        messages.Prepend(Start(isFull)).Append(End).Select(Encoding.UTF8.GetBytes);

    private static string Start(bool isFull) => "<?xml version=\"1.0\" encoding=\"utf-8\"?>\n<sfw:TPEGDocument"
        + string.Concat(Schemas.Select(schema => $" xmlns:{schema.Prefix}=\"http://www.tisa.org/TPEG/{schema.Schema}\""))
        + " xmlns:xsi=\"http://www.w3.org/2001/XMLSchema-instance\" sfw:version=\"1\""
        + $" sfw:docType=\"{(isFull ? "full" : "partial")}Repository\"><sfw:TransportFrame><sfw:ServiceData>"
        + Element("sfw:SID", Element("tdt:SID_A", 0), Element("tdt:SID_B", 200), Element("tdt:SID_C", 1))
        + "<sfw:ServiceComponentMultiplex><sfw:ServiceComponent sfw:applicationId=\"7\" sfw:contentId=\"1\">"
        + "<sfw:ServiceComponentFrameContent xsi:type=\"sfw:ServCompFrameProtected\"><sfw:SCID>1</sfw:SCID>\n";

    private static string Master(int segment) => Message(
        Element("tfp:mmt", Element("tfp:optionMMCMasterLink", Management(segment), DirectoryEntry(1), DirectoryEntry(2))));

    private static string DirectoryEntry(int part) =>
        Element("mmc:multiPartMessageDirectory", Element("mmc:partID", part), Code("mmc:partType", "mmc001_PartType", part));

    private static string Location(int segment)
    {
        string tmc = Element(
            "lrc:optionTMCLocationReferenceLink", Element("tlr:locationID", 1 + segment), Element("tlr:countryCode", 11),
            Element("tlr:locationTableNumber", 25), Element("tlr:direction", "true"), Element("tlr:bothDirections", "false"),
            Element("tlr:extent", 1));
        string path = Element(
            "olr:pathProperties", Code("olr:lfrcnp", "olr001_FunctionalRoadClass", 0),
            Element("olr:dnp", Element("olr:value", 300)), Element("olr:againstDrivingDirection", "false"));
        string line = Element(
            "olr:optionLinearLocationReference",
            Element("olr:first", Point(600_000 + (segment % 250 * 900), 2_280_000 + (segment / 250 * 400), bearing: 42), path),
            Element("olr:last", Point(350, 120, bearing: 170)));
        string olr = Element(
            "lrc:optionOpenLRLocationReferenceLink", Element("olr:version", "1.1"), Element("olr:locationReference", line));
        return Message(Part(segment, 1), Element("tfp:loc", Element("lrc:method", tmc), Element("lrc:method", olr)));
    }

    private static string Point(int longitude, int latitude, int bearing) =>
        Element("olr:coordinate", Element("olr:longitude", longitude), Element("olr:latitude", latitude)) + Element(
            "olr:lineProperties", Code("olr:frc", "olr001_FunctionalRoadClass", 0), Code("olr:fow", "olr002_FormOfWay", 1),
            Element("olr:bearing", Element("olr:value", bearing)));

    private static string Flow(int segment) => Message(
        Part(segment, 2),
        Status(segment % 5, Element("tfp:statistics", Code("tfp:FlowQuality", "tfp008_FlowDataQuality", 5))),
        Status(segment % 5, Element("tfp:restriction", Code("tfp:vehicleClassAssignment", "tfp001_VehicleClass", 1))));

    private static string Status(int level, string detail)
    {
        string status = Element(
            "tfp:status", Code("tfp:LOS", "tfp003_LevelOfService", 1 + level), Element("tfp:averageSpeed", 100 - (22 * level)),
            Element("tfp:freeFlowTravelTime", 12), Element("tfp:delay", 9 * level));
        return Element(
            "tfp:method", Element("tfp:optionFlowStatus", Element("tfp:startTime", "2026-12-01T08:00:00Z"), status, detail));
    }

    private static string Part(int segment, int part) => Element("tfp:mmt", Element(
        "tfp:optionMMCPartLink", Management(segment), Element("mmc:partID", part),
        Code("mmc:updateMode", "mmc002_UpdateMode", 1)));

    private static string Management(int segment) => Element("mmc:messageID", 70_000_000 + segment) + Element("mmc:versionID", 1)
        + Element("mmc:messageExpiryTime", "2036-01-01T00:00:00Z") + Element("mmc:cancelFlag", "false");

    private static string Message(params string[] content) =>
        $"<sfw:ApplicationRootMessage><sfw:ApplicationRootMessageML xsi:type=\"tfp:TFPMessage\">{string.Concat(content)}"
        + "</sfw:ApplicationRootMessageML></sfw:ApplicationRootMessage>\n";

    private static string Element(string name, params object[] content) => $"<{name}>{string.Concat(content)}</{name}>";

    private static string Code(string name, string table, int code) =>
        $"<{name} {name[..3]}:table=\"{table}\" {name[..3]}:code=\"{code}\"/>";
}
