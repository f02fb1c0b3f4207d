using static Receiver.Messages.Content.Phrases;

namespace Receiver.Messages.Content;

/// <summary>A traffic event in English.</summary>
internal static class EventText
{
    private const int UnknownEffect = 1;
    private const int Informative = 1;
    private const int Bypass = 1;

    public static string Of(TrafficEvent traffic, TimeZoneInfo zone)
    {
        Element values = traffic.Event;
        string causes = Join(", ", traffic.Causes.Select(Of));
        string? effect = traffic.Effect?.Value == UnknownEffect && causes != "" ? null : traffic.Effect?.ToString();
        return Join(
            "; ",
            Join(": ", effect, causes),
            Join(
                ", ",
                Distance(traffic.LengthMetres),
                Speed(values["averageSpeedAbsolute"]),
                Say("expect ", Speed(values["expectedSpeedAbsolute"])),
                Say("delay ", traffic.DelayMinutes, " min"),
                Say("tendency ", traffic.Tendency),
                Known(values["atGradeJunctionClosure"])),
            Say("only ", VehicleGroup.Describe(values)),
            Say("speed limit ", Speed(values["segmentSpeedLimit"])),
            Join("; ", values["temporarySpeedLimit"].Items.Select(limit => SpeedLimit(limit, limit["speedLimitSection"].Items))),
            Join("; ", values["advice"].Items.Select(Advice)),
            Join("; ", values["diversionRoute"].Items.Select(Diversion).Distinct()),
            TimeText.Between(traffic.StartTime, traffic.StopTime, zone));
    }

    public static string Advice(Element advice) => Join(
        " ", MostExact(advice["adviceCode"], advice["subAdviceCode"]), Quoted(advice["freeText"]), VehicleGroup.Describe(advice));

    public static string SpeedLimit(Element limit, IEnumerable<Element> sections)
    {
        string unit = limit["unitIsMPH"].IsSet ? " mph" : " km/h";
        string Section(Element section) => Qualified(
            Say("", section["speedLimitValue"].Number, unit),
            Say("", section["speedLimitValueWet"].Number, unit + " when wet"),
            Say("over ", Distance(section["speedLimitLength"].Number)));
        return Join(
            " ", "speed limit", Join(" then ", sections.Select(Section)), Start(limit["offset"]), VehicleGroup.Describe(limit));
    }

    private static string Of(TrafficCause cause) => Qualified(
        cause.MainCause?.ToString(),
        cause.SubCause?.ToString(),
        Join(": ", cause.LaneRestriction?.ToString(),
            Say("", cause.NumberOfLanes, cause.LaneRestriction == null ? " lanes" : "")),
        Say("on ", Join(" and ", cause.Lanes.Select(Lane))),
        Say("over ", Distance(cause.Element["lengthAffected"].Number)),
        Start(cause.Element["causeOffset"]),
        cause.WarningLevel?.Value > Informative ? cause.WarningLevel.ToString() : null,
        cause.IsUnverified ? "unverified" : null,
        Say("see message ", cause.LinkedMessageId),
        Quoted(cause.Element["freeText"]));

    private static string Diversion(Element route) => Join(
        " ",
        Qualified(
            "with a diversion route",
            route["segmentModifier"].Items.Select(segment => segment["diversionRoadType"]).Where(type => type.Number != Bypass)
                .Select(Known).Distinct()),
        VehicleGroup.Describe(route));

    private static string Lane(int lane) => lane switch
    {
        0 => "the hard shoulder",
        19 => "the lanes from 19 up",
        20 => "the inner hard shoulder",
        _ => $"lane {lane}",
    };

    private static string? Start(Element offset) => Say("starting ", Distance(offset.Number), " before the end");

    private static string? Speed(Element metresPerSecond) => Say("", (int?)((metresPerSecond.Number * 3.6) + 0.5), " km/h");
}
