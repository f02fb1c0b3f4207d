using static Receiver.Messages.Content.Phrases;

namespace Receiver.Messages.Content;

/// <summary>Traffic flow in English.</summary>
internal static class FlowText
{
    public static string Of(TrafficFlow flow, TimeZoneInfo zone)
    {
        IEnumerable<FlowSection>[] times = [.. flow.ByTime()];
        if (times.Length == 0)
        {
            return "";
        }

        // Flow that starts when the message was made, and has no end, is simply the present.
        FlowSection first = times[0].First();
        bool isDated = first.StopTime != null || first.StartTime > flow.Root["messageGenerationTime"].Time;
        return Join(
            "; ",
            Worst(times[0]),
            times.Length > 1 ? "with a prediction" : null,
            Join(" ", isDated ? TimeText.Between(first.StartTime, first.StopTime, zone) : null, Offset(first)));
    }

    public static IEnumerable<string> Predictions(TrafficFlow flow, TimeZoneInfo zone) =>
        from sections in flow.ByTime().Skip(1)
        let first = sections.First()
        let times = TimeText.Between(first.StartTime, first.StopTime, zone)
        select $"{Join(" ", "prediction", times, Offset(first))}: {Worst(sections)}";

    /// <summary>The worst section for each group of vehicles, lanes or ramps, so that one's jam is not everyone's.</summary>
    public static string Worst(IEnumerable<FlowSection> sections) => Join(
        "; ",
        sections.GroupBy(Conditions).OrderBy(group => group.Key != "").Select(group =>
        {
            // The three low bits of tfp003 are the level, and the others its tendency.
            FlowSection worst = group.MaxBy(section => (section.LevelOfService?.Value & 7 ?? 0, -section.AverageSpeedKmh))!;
            string state = Join(" at ", worst.LevelOfService?.ToString(), Say("", worst.AverageSpeedKmh, " km/h"));
            return Join(
                ", ",
                Join(" ", state, group.Key, group.Count() > 1 ? $"in the worst of {group.Count()} sections" : null),
                Known(worst.Element["cause"]),
                Say("delay ", worst.DelaySeconds, " s"));
        }));

    private static string? Offset(FlowSection section) =>
        section.TimeOffsetMinutes > 0 ? $"(at +{section.TimeOffsetMinutes} min)" : null;

    private static string Conditions(FlowSection section)
    {
        Element restriction = section.Restriction;
        return Join(
            " ",
            Say("for ", Join(
                " with ",
                Narrowing(restriction["vehicleClassAssignment"], "vehicles"),
                Narrowing(restriction["vehicleCredentials"], "credentials"))),
            Say("on ", Narrowing(restriction["lanes"], "lanes")),
            Say("on the ", Known(section.Element["sectionType"])),
            Say("branching at ", restriction["angle"].Number * 360 / 255, "°"),
            Say("over ", Distance(restriction["length"].Number * 10)));
    }
}
