using Receiver.Messages.Tables;
using static Receiver.Messages.Layouts.Field;

namespace Receiver.Messages.Layouts;

/// <summary>The compound types of ISO/TS 18234-7 A.4.2, and the message management containers of B.4.</summary>
internal static class CommonLayouts
{
    public static readonly Layout LocalisedShortString = new(Coded("languageCode", CommonTables.Language).Or(0), ShortString("string"));
    public static readonly Layout LocalisedLongString = new(Coded("languageCode", CommonTables.Language).Or(0), LongString("string"));

    public static readonly Layout TimePoint = new(
        Selector, new Field("year", FieldKind.Year), UInt8("month").UpTo(12), UInt8("day").UpTo(31),
        UInt8("hour").UpTo(24), UInt8("minute").UpTo(59), UInt8("second").UpTo(59));

    public static readonly Layout TimeInterval = new(
        Selector, UInt8("years"), UInt8("months"), UInt8("days"), UInt8("hours"), UInt8("minutes"), UInt8("seconds"));

    public static readonly Layout DaySelector = new(
        Selector, Flag("saturday"), Flag("friday"), Flag("thursday"), Flag("wednesday"), Flag("tuesday"), Flag("monday"),
        Flag("sunday"));

    public static readonly Layout TimeToolkit = new(
        Selector, Structure("startTime", TimePoint), Structure("stopTime", TimePoint), Structure("duration", TimeInterval),
        Coded("specialDay", CommonTables.SpecialDay), Structure("daySelector", DaySelector));

    public static readonly Layout Management = new(
        MultiByte("messageID"), UInt8("versionID").Or(0), Time("messageExpiryTime").Or(uint.MaxValue),
        Selector, Flag("cancelFlag"), Time("messageGenerationTime"), Coded("priority", CommonTables.Priority));

    public static readonly Layout MasterManagement = new(
    [
        .. Management.Attributes,
        Structure("multiPartMessageDirectory", new(UInt8("partID"), Coded("partType", CommonTables.PartType))).List().Always(),
    ]);

    public static readonly Layout PartManagement = new(
    [
        .. Management.Attributes,
        UInt8("partID").Always(), Coded("updateMode", CommonTables.UpdateMode).Always(), UInt8("masterMessageVersions").List(),
    ]);

    /// <summary>One text in any number of languages.</summary>
    public static Field Texts(string name) => Structure(name, LocalisedShortString).List();

    public static Field LongTexts(string name) => Structure(name, LocalisedLongString).List();
}
