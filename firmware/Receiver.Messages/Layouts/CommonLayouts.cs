using Receiver.Messages.Tables;
using static Receiver.Messages.Layouts.Field;

namespace Receiver.Messages.Layouts;

/// <summary>The compound types of ISO/TS 18234-7 A.4.2, and the message management containers of B.4.</summary>
internal static class CommonLayouts
{
    public const string TypesSchema = "TPEGDataTypes_2_1";
    public const string ManagementSchema = "MMC_1_1";

    public static readonly Field Language = Coded("languageCode", CommonTables.Language).Or(0);

    public static readonly Layout LocalisedShortString =
        new(Language, ShortString("string").InXml("value")) { Schema = TypesSchema };

    public static readonly Layout LocalisedLongString =
        new(Language, LongString("string").InXml("value")) { Schema = TypesSchema };

    public static readonly Layout TimePoint = new(
        Selector, new Field("year", FieldKind.Year).Within(1970, 2100), UInt8("month").Within(1, 12), UInt8("day").Within(1, 31),
        UInt8("hour").Within(0, 23), UInt8("minute").Within(0, 59), UInt8("second").Within(0, 59))
    { NeedsAValue = true };

    public static readonly Layout TimeInterval = new(
        Selector, UInt8("years").Within(0, 100), UInt8("months").Within(0, 12), UInt8("days").Within(0, 31),
        UInt8("hours").Within(0, 24), UInt8("minutes").Within(0, 60), UInt8("seconds").Within(0, 60))
    { NeedsAValue = true };

    public static readonly Layout DaySelector = new(
        Selector, Flag("saturday"), Flag("friday"), Flag("thursday"), Flag("wednesday"), Flag("tuesday"), Flag("monday"),
        Flag("sunday"));

    public static readonly Layout TimeToolkit = new(
        Selector, Structure("startTime", TimePoint), Structure("stopTime", TimePoint), Structure("duration", TimeInterval),
        Coded("specialDay", CommonTables.SpecialDay), Structure("daySelector", DaySelector))
    { NeedsAValue = true };

    public static readonly Layout Management = new(
        MultiByte("messageID"), UInt8("versionID").Or(0), Time("messageExpiryTime").Or(uint.MaxValue),
        Selector, Flag("cancelFlag"), Time("messageGenerationTime"), Coded("priority", CommonTables.Priority));

    public static readonly Layout MasterManagement = new(
    [
        .. Management.Attributes,
        Structure("multiPartMessageDirectory", new(UInt8("partID"), Coded("partType", CommonTables.PartType)))
            .List(fewest: 1).Always(),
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
