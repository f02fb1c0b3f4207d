using Receiver.Messages.Tables;
using static Receiver.Messages.Layouts.CommonLayouts;
using static Receiver.Messages.Layouts.Field;

namespace Receiver.Messages.Layouts;

/// <summary>Emergency alerts and warnings, version 1.</summary>
internal static class EawLayouts
{
    private static readonly Layout Uri = new(LongString("uriString"));
    private static readonly Layout CapMessage = new(LongString("capMsgID"));

    private static readonly Layout TextInfo = new(
        ShortString("rfc3066LanguageCode"),
        Selector, LongString("eventText"), LongString("audience"), LongString("senderName"), LongString("headline"),
        LongString("description"), LongString("instruction"), Structure("web", Uri), LongString("contact"));

    private static readonly Layout Parameters = new(
        Selector, LongString("profile"), Structure("profileParameter", new(LongString("valueName"), LongString("value"))).List());

    private static readonly Layout Resource = new(
        Texts("resourceDesc"), ShortString("mimeType"),
        Selector, MultiByte("size"), Structure("uri", Uri), new Field("derefURI", FieldKind.Bytes),
        new Field("digest", FieldKind.Bytes));

    private static readonly Layout LinkedMessage = new(
        MultiByte("linkedMessage"), Selector, UInt16("applicationID"), UInt8("contentID"), Sid("originatorSID"));

    private static readonly Layout CrossLinkage = new(
        Selector, Structure("capSourceContent", CapMessage), Structure("linkedSourceContent", CapMessage).List(),
        Structure("linkedTPEGMessage", LinkedMessage).List());

    private static readonly Layout Event =
        new(Coded("mainEvent", EawTables.EventCode), Selector, SubCoded("subEvent", EawTables.SubEvent));

    private static readonly Layout Instruction = new(
        Coded("mainInstruction", EawTables.InstructionCode), Selector, SubCoded("subInstruction", EawTables.SubInstruction));

    private static readonly Layout Alert = new(
        Coded("alertLevel", EawTables.AlertLevel).Or(1), Coded("category", EawTables.Category).List(),
        Coded("urgency", EawTables.Urgency).Or(0),
        Coded("severity", EawTables.Severity).Or(0), Coded("certainty", EawTables.Certainty).Or(0),
        Structure("alertTimeInfo", new(Selector, Time("effective"), Time("onset"), Time("expires"))),
        Selector, Coded("alertUserStatus", EawTables.UserStatus), Coded("responseType", EawTables.Response).List(),
        Structure("alertEvent", Event).List(), Structure("alertInstruction", Instruction).List(),
        Child(4, "alertTextInfo", TextInfo).List(), Child(5, "affectedArea", LocationLayouts.Container).List(),
        Child(6, "alertParameters", Parameters).List(), Child(7, "resource", Resource).List(),
        Child(8, "crossLinkage", CrossLinkage));

    public static readonly Layout Message =
        new(Child(3, "alertInfo", Alert), Child(2, "informationArea", LocationLayouts.Container));
}
