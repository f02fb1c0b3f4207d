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

/// <summary>Encodes an "sni" line, ISO/TS 21219-9 Annex A.</summary>
internal sealed class SniEncoder(int sid, int characterEncoding)
{
    private static readonly string[] Days =
        ["everySunday", "everyMonday", "everyTuesday", "everyWednesday", "everyThursday", "everyFriday", "everySaturday"];
    private static readonly (string Name, int Greatest)[] TimeFields =
        [("year", 255), ("month", 12), ("day", 31), ("hour", 24), ("min", 60), ("sec", 60)];
    private static readonly CodeTable GraphicTypes = TableOf(SniJson.GraphicType);
    private static readonly CodeTable CharacterEncodings = TableOf(SniJson.CharacterEncoding);
    private static readonly CodeTable ApplicationNames = TableOf(Applications.Name);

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

    public static int CharacterEncodingOf(JsonField fastTuning) =>
        fastTuning.Optional("characterEncoding")?.AsCode(CharacterEncodings) ?? TextDecoder.Utf8;

    /// <summary>A number, or a name such as "PKI".</summary>
    public static int ApplicationOf(JsonField field) =>
        field.Text.Trim() is [>= '0' and <= '9', ..] ? field.AsUInt16() : field.AsCode(ApplicationNames);

    public byte[] Encode(JsonField line)
    {
        SniId id = IdOf(line);
        JsonField Only(params string[] keys) => line.WithKeys(["event", "t", "sid", "name", "id", .. keys]);
        byte[] Table(Func<JsonField, byte[]> row, params string[] keys) =>
            [Only("tableVersion", "tableEntry").Optional("tableVersion")?.AsByte() ?? 0, .. Rows(line, id, row, keys)];

        byte[] body = id switch
        {
            SniId.ServiceInformation =>
                [.. Text(Only("serviceName", "serviceDescription").Required("serviceName")),
                    .. Text(line.Optional("serviceDescription")) is [_, ..] text ? text : [0]],
            SniId.FreeText => Text(Only("freeText").Required("freeText")),
            SniId.Help => Text(Only("helpText").Required("helpText")),
            SniId.Logo => [Only("graphicType", "graphicData").Required("graphicType").AsCode(GraphicTypes),
                .. line.Required("graphicData").AsHex()],
            SniId.SubscriberInformation => Only("subscriberData").Required("subscriberData").AsHex(),
            SniId.Accelerator => [Only("tableVersion").Optional("tableVersion")?.AsByte() ?? 0],
            SniId.FastTuning =>
            [
                Only("tableVersion", "characterEncoding", "tableEntry").Optional("tableVersion")?.AsByte() ?? 0,
                (byte)CharacterEncodingOf(line),
                .. Rows(line, id, FastTuning, "originatorServiceID", "contentID", "applicationID", "operatingTime",
                    "encryptionIndicator", "safetyFlagIsSet"),
            ],
            SniId.TimeSchedule => Table(row => TimeSlot(row.Required("timeInfo")), "timeInfo"),
            SniId.ContentDescription => Table(row => Text(row.Required("contentDescription")), "contentDescription"),
            SniId.GeographicalCoverage => Table(row => Coverage(row.Required("geographicCoverage")), "geographicCoverage"),
            SniId.ComponentReset => Table(Reset, "resetTimeStamp", "applicationContent"),
            SniId.ConditionalAccess => Table(row => [row.Required("referencedCAISCID").AsByte()], "referencedCAISCID"),
            SniId.Versioning => Table(
                row => [row.Required("majorVersionNumber").AsByte(), row.Optional("minorVersionNumber")?.AsByte() ?? 0],
                "majorVersionNumber", "minorVersionNumber"),
            SniId.SameService => Table(SameService, "serviceID", "bearerInformation", "regionalisationFlag"),
            SniId.RelatedService => Table(
                RelatedService, "carrierSID", "originatorSID", "contentID", "applicationID", "bearerInformation", "serviceName",
                "serviceDescription"),
            SniId.NumberOfMessages =>
            [
                Only("currentGST1TableVersion", "tableEntry").Optional("currentGST1TableVersion")?.AsByte() ?? 0,
                .. Rows(line, id, row => UInt32(row.Required("numberOfMessages").AsUInt32()), "numberOfMessages"),
            ],
            _ => Only("hex").Required("hex").AsHex(),
        };
        return [(byte)id, .. line.Counted(body, isLong: true)];
    }

    private static CodeTable TableOf(Func<int, string?> wordOf) =>
        new(string.Join(';', Enumerable.Range(0, 256).Where(code => wordOf(code) != null).Select(code => $"{code} {wordOf(code)}")));

    // A link without a SCID is for the whole service.
    private static byte[] Rows(JsonField line, SniId id, Func<JsonField, byte[]> encode, params string[] keys)
    {
        bool isLink = id is SniId.SameService or SniId.RelatedService;
        HashSet<byte> seen = [];
        return Join(line.Required("tableEntry").Items().Select(row =>
        {
            byte scid = row.WithKeys(["SCID", .. keys]).Optional("SCID")?.AsByte()
                ?? (isLink ? (byte)0 : throw row.Error("lacks \"SCID\""));
            return isLink || seen.Add(scid)
                ? (byte[])[scid, .. encode(row)]
                : throw row.Error($"has SCID {scid} twice; a table has one row for each");
        }));
    }

    private static byte[] FastTuning(JsonField row) => SniWriter.Row(
        0,
        (row.Optional("contentID") ?? row.Required("SCID")).AsByte(),
        ApplicationOf(row.Required("applicationID")),
        row.Optional("originatorServiceID")?.AsSid(),
        row.Optional("safetyFlagIsSet").IsSet(),
        row.Optional("encryptionIndicator")?.AsByte(),
        row.Optional("operatingTime")?.WithKeys("startTime", "stopTime") is JsonField time
            ? (time.Required("startTime").AsSeconds(), time.Required("stopTime").AsSeconds())
            : null)[1..];

    private static byte[] TimeSlot(JsonField slot)
    {
        JsonField start = slot.WithKeys("appStartTime", "duration").Required("appStartTime").WithKeys("maskedTime", "dayMask");
        JsonField? time = start.Optional("maskedTime")?.WithKeys([.. TimeFields.Select(field => field.Name)]);
        JsonField? days = start.Optional("dayMask")?.WithKeys(Days);
        return
        [
            .. TimeFields.Select(field => (byte)(time?.Optional(field.Name)?.AsInt32(0, field.Greatest) ?? 0)),
            (byte)Days.Select((day, bit) => (days?.Optional(day)).IsSet() ? 1 << bit : 0).Sum(),
            .. Values.MultiByte(slot.Required("duration").AsUInt32()),
        ];
    }

    private static byte[] Coverage(JsonField area) =>
        [.. Corner(area.WithKeys("pointNorthWest", "pointSouthEast").Required("pointNorthWest")),
            .. Corner(area.Required("pointSouthEast"))];

    private static byte[] Corner(JsonField point) =>
    [
        .. UInt16((int)Math.Round(100 * point.WithKeys("longitude", "latitude").Required("longitude").AsNumber(-180, 180))),
        .. UInt16((int)Math.Round(100 * point.Required("latitude").AsNumber(-90, 90))),
    ];

    private static byte[] Reset(JsonField row) =>
        [.. UInt32(row.Required("resetTimeStamp").AsSeconds()),
            .. row.Counted(row.Optional("applicationContent")?.AsHex() ?? [], isLong: false)];

    private byte[] SameService(JsonField row) =>
        SniWriter.Link(row.Optional("serviceID")?.AsSid() ?? sid, Bearer(row), 0, row.Optional("regionalisationFlag").IsSet())[1..];

    private byte[] RelatedService(JsonField row)
    {
        byte[][] optional = [Bearer(row) ?? [], Text(row.Optional("serviceName")), Text(row.Optional("serviceDescription"))];
        return
        [
            (byte)optional.Select((part, bit) => part.Length > 0 ? 1 << bit : 0).Sum(),
            .. UInt24(row.Required("carrierSID").AsSid()),
            .. UInt24((row.Optional("originatorSID") ?? row.Required("carrierSID")).AsSid()),
            row.Required("contentID").AsByte(),
            .. UInt16(ApplicationOf(row.Required("applicationID"))),
            .. Join(optional),
        ];
    }

    private byte[]? Bearer(JsonField row) =>
        row.Optional("bearerInformation") is JsonField link ? LinkEncoder.Encode(link, characterEncoding) : null;

    private byte[] Text(JsonField? text) => text?.AsCountedText(characterEncoding) ?? [];
}
