using Receiver.Core;
using Receiver.Core.Sni;
using Receiver.Core.Text;
using Receiver.Encoder.Streams;
using Receiver.IO.Files;
using Receiver.Messages;
using Receiver.Messages.Json;
using Receiver.Messages.Tables;
using static Receiver.Encoder.Streams.FrameWriter;

namespace Receiver.Encoder;

/// <summary>Checks the values of an "sni" line, and gives them to <see cref="SniWriter"/>.</summary>
internal sealed class SniEncoder(int sid, int characterEncoding, Remarks remarks)
{
    private static readonly (string Name, int Greatest)[] TimeFields =
        [("year", 255), ("month", 12), ("day", 31), ("hour", 24), ("min", 60), ("sec", 60)];
    private static readonly CodeTable GraphicTypes = TableOf(SniJson.GraphicType);
    private static readonly CodeTable CharacterEncodings = TableOf(SniJson.CharacterEncoding);
    private static readonly CodeTable ApplicationNames = TableOf(Applications.Name);

    private readonly TextEncoder _texts = new(characterEncoding, remarks);

    /// <summary>The name may be cut to its number, such as "GST1".</summary>
    public static SniId IdOf(JsonField line)
    {
        JsonField? name = line.Optional("name");
        if (name == null || name.Text == "unknown")
        {
            return (SniId)(line.Optional("id") ?? line.Required("name")).AsByte();
        }

        SniId[] ids = Enum.GetValues<SniId>();
        foreach (SniId id in ids.Where(
            id => SniComponent.NameOf(id)!.StartsWith(name.Text.Trim() + "_", StringComparison.OrdinalIgnoreCase)))
        {
            return id;
        }

        string full = name.AsOneOf([.. ids.Select(id => SniComponent.NameOf(id)!)]);
        return ids.First(id => SniComponent.NameOf(id) == full);
    }

    /// <summary>A number, or a name such as "PKI".</summary>
    public static int ApplicationOf(JsonField field) =>
        field.Text.Trim() is [>= '0' and <= '9', ..] ? field.AsUInt16() : field.AsCode(ApplicationNames);

    /// <summary>The component with its id and length. A table that gives no version has that of GST1.</summary>
    public byte[] Encode(JsonField line, int fastTuningVersion)
    {
        SniId id = IdOf(line);
        string versionKey = id == SniId.NumberOfMessages ? "currentGST1TableVersion" : "tableVersion";
        JsonField Only(params string[] keys) => line.WithKeys([.. SentBytes.SniKeys, .. keys]);
        byte Version(params string[] keys) =>
            Only([versionKey, .. keys]).Optional(versionKey)?.AsByte() ?? (byte)fastTuningVersion;
        byte[] Item(params byte[][] parts) => SniWriter.Item(id, Join(parts));
        byte[] Table(Func<JsonField, byte[]> afterScid, params string[] keys) => SniWriter.Table(
            id, Version("tableEntry"), Rows(line, id, (row, scid) => [scid, .. afterScid(row)], keys));

        return SentBytes.OfSni(line, id, characterEncoding) is byte[] sent ? Item(sent) : id switch
        {
            SniId.ServiceInformation => Item(
                Text(Only("serviceName", "serviceDescription").Required("serviceName")),
                Text(line.Optional("serviceDescription")) is [_, ..] text ? text : [0]),
            SniId.FreeText => Item(Text(Only("freeText").Required("freeText"))),
            SniId.Help => Item(Text(Only("helpText").Required("helpText"))),
            SniId.Logo => Item(
                [Only("graphicType", "graphicData").Required("graphicType").AsCode(GraphicTypes)],
                line.Required("graphicData").AsHex()),
            SniId.SubscriberInformation => Item(Only("subscriberData").Required("subscriberData").AsHex()),
            SniId.Accelerator => Item([Version()]),
            SniId.FastTuning => SniWriter.FastTuning(
                Version("characterEncoding", "tableEntry"),
                line.Optional("characterEncoding")?.AsCode(CharacterEncodings) ?? TextDecoder.Utf8,
                Rows(line, id, FastTuning, "originatorServiceID", "contentID", "applicationID", "operatingTime",
                    "encryptionIndicator", "safetyFlagIsSet")),
            SniId.TimeSchedule => Table(row => TimeSlot(row.Required("timeInfo")), "timeInfo"),
            SniId.ContentDescription => Table(row => Text(row.Required("contentDescription")), "contentDescription"),
            SniId.GeographicalCoverage => Table(row => Coverage(row.Required("geographicCoverage")), "geographicCoverage"),
            SniId.ComponentReset => Table(Reset, "resetTimeStamp", "applicationContent"),
            SniId.ConditionalAccess => Table(row => [row.Required("referencedCAISCID").AsByte()], "referencedCAISCID"),
            SniId.Versioning => Table(
                row => [row.Required("majorVersionNumber").AsByte(), row.Optional("minorVersionNumber")?.AsByte() ?? 0],
                "majorVersionNumber", "minorVersionNumber"),
            SniId.NumberOfMessages => Table(row => UInt32(row.Required("numberOfMessages").AsUInt32()), "numberOfMessages"),
            SniId.SameService => SniWriter.Table(
                id, Version("tableEntry"), Rows(line, id, SameService, "serviceID", "bearerInformation", "regionalisationFlag")),
            SniId.RelatedService => SniWriter.Table(id, Version("tableEntry"), Rows(
                line, id, RelatedService, "carrierSID", "originatorSID", "contentID", "applicationID", "bearerInformation",
                "serviceName", "serviceDescription")),
            _ => Item(Only("hex").Required("hex").AsHex()),
        };
    }

    private static CodeTable TableOf(Func<int, string?> wordOf) =>
        new(string.Join(
            ';', Enumerable.Range(0, 256).Where(code => wordOf(code) != null).Select(code => $"{code} {wordOf(code)}")));

    private static byte[] TimeSlot(JsonField slot)
    {
        JsonField start = slot.WithKeys("appStartTime", "duration").Required("appStartTime").WithKeys("maskedTime", "dayMask");
        JsonField? time = start.Optional("maskedTime")?.WithKeys([.. TimeFields.Select(field => field.Name)]);
        JsonField? days = start.Optional("dayMask")?.WithKeys(SniJson.Days);
        return
        [
            .. TimeFields.Select(field => (byte)(time?.Optional(field.Name)?.AsInt32(0, field.Greatest) ?? 0)),
            (byte)SniJson.Days.Select((day, bit) => (days?.Optional(day)).IsSet() ? 1 << bit : 0).Sum(),
            .. Values.MultiByte(slot.Required("duration").AsUInt32()),
        ];
    }

    private static byte[] Reset(JsonField row) =>
        [.. UInt32(row.Required("resetTimeStamp").AsSeconds()),
            .. row.Counted(row.Optional("applicationContent")?.AsHex() ?? [], isLong: false)];

    // A link without a SCID is for the whole service.
    private static List<byte[]> Rows(JsonField line, SniId id, Func<JsonField, byte, byte[]> encode, params string[] keys)
    {
        JsonField entries = line.Required("tableEntry");
        bool isLink = id is SniId.SameService or SniId.RelatedService;
        HashSet<byte> seen = [];
        return [.. entries.Items().Select(row =>
        {
            byte scid = row.WithKeys(["SCID", .. keys]).Optional("SCID")?.AsByte()
                ?? (isLink ? (byte)0 : throw row.Error("lacks \"SCID\""));
            return isLink || seen.Add(scid)
                ? encode(row, scid)
                : throw row.Error($"has SCID {scid} twice; a table has one row for each");
        })];
    }

    private static byte[] FastTuning(JsonField row, byte scid) => SniWriter.Row(
        scid,
        row.Optional("contentID")?.AsByte() ?? scid,
        ApplicationOf(row.Required("applicationID")),
        row.Optional("originatorServiceID")?.AsSid(),
        row.Optional("safetyFlagIsSet").IsSet(),
        row.Optional("encryptionIndicator")?.AsByte(),
        row.Optional("operatingTime")?.WithKeys("startTime", "stopTime") is JsonField time
            ? (time.Required("startTime").AsSeconds(), time.Required("stopTime").AsSeconds())
            : null);

    private static byte[] Coverage(JsonField area) =>
    [
        .. Corner(area.WithKeys("pointNorthWest", "pointSouthEast").Required("pointNorthWest")),
        .. Corner(area.Required("pointSouthEast")),
    ];

    private static byte[] Corner(JsonField point) =>
    [
        .. Hundredths(point.WithKeys("longitude", "latitude").Required("longitude")),
        .. Hundredths(point.Required("latitude")),
    ];

    private static byte[] Hundredths(JsonField degrees) =>
        UInt16((int)Math.Round(100 * degrees.AsNumber(short.MinValue / 100.0, short.MaxValue / 100.0)));

    private byte[] SameService(JsonField row, byte scid) =>
        SniWriter.Link(row.Optional("serviceID")?.AsSid() ?? sid, Bearer(row), scid, row.Optional("regionalisationFlag").IsSet());

    private byte[] RelatedService(JsonField row, byte scid)
    {
        int carrier = row.Required("carrierSID").AsSid();
        return SniWriter.RelatedLink(
            scid, carrier, row.Optional("originatorSID")?.AsSid() ?? carrier, row.Required("contentID").AsByte(),
            ApplicationOf(row.Required("applicationID")), Bearer(row) ?? [], Text(row.Optional("serviceName")),
            Text(row.Optional("serviceDescription")));
    }

    private byte[]? Bearer(JsonField row) =>
        row.Optional("bearerInformation") is JsonField link ? new LinkEncoder(_texts).Encode(link) : null;

    private byte[] Text(JsonField? text) => text == null ? [] : _texts.Encode(text);
}
