using static Receiver.Messages.Content.Phrases;

namespace Receiver.Messages.Content;

/// <summary>A warning in English. Its status and response come first, since they decide what the rest means.</summary>
internal static class WarningText
{
    // Code 1 of these tables is the plain case: a level that follows from the severity, a new warning, an observed event.
    private const int Plain = 1;
    private const int NoResponse = 9;

    public static string Of(Warning warning, TimeZoneInfo zone)
    {
        string coded = CodedInstructions(warning);
        return Join(
            "; ",
            Join(": ", StatusOf(warning), Qualified(HeadlineOf(warning) ?? EventsOf(warning), Qualities(warning))),
            Say("for ", First(warning.Audience)),
            Say(warning.IsCleared ? "the warning said: " : "", Join(", ", [.. EndedResponses(warning).Select(Known), coded])),
            coded == "" ? First(warning.Instruction)?.ReplaceLineEndings(" ") : null,
            Circumstances(warning, zone));
    }

    public static Brief Briefly(Warning warning, TimeZoneInfo zone)
    {
        IEnumerable<string?> responses = (warning.IsCleared ? EndedResponses(warning) : Responses(warning)).Select(Known);
        IEnumerable<Detail> instructions = Detail.About(
            warning.IsCleared ? "The warning said" : "What to do",
            [Join(", ", responses), First(warning.Instruction), .. InstructionCodes(warning)]);
        var description = new Detail(First(warning.Description));
        return new Brief(
            HeadlineOf(warning) ?? (EventsOf(warning) is [_, ..] events ? events : "warning"),
            Join("; ", StatusOf(warning), Qualities(warning), Say("for ", First(warning.Audience)), Circumstances(warning, zone)),
            warning.IsCleared ? instructions.Prepend(description) : instructions.Append(description));
    }

    /// <summary>The instruction's text is here only if the sentence has its codes instead.</summary>
    public static IEnumerable<string?> Further(Warning warning) =>
        [First(warning.Description), CodedInstructions(warning) == "" ? null : First(warning.Instruction)];

    private static string? HeadlineOf(Warning warning) => First(warning.Headline) ?? First(warning.Texts("eventText"));

    private static string EventsOf(Warning warning) =>
        Join(", ", warning.Alert["alertEvent"].Items.Select(item => MostExact(item["mainEvent"], item["subEvent"])));

    private static string StatusOf(Warning warning) => Join(
        ", ", [Unusual(warning.Alert["alertUserStatus"]), .. Responses(warning).Except(EndedResponses(warning)).Select(Known)]);

    private static string Qualities(Warning warning) => Join(
        ", ", Unusual(warning.Alert["alertLevel"]), Known(warning.Alert["severity"]), Known(warning.Alert["urgency"]),
        Unusual(warning.Alert["certainty"]), HeadlineOf(warning) == null ? null : EventsOf(warning));

    private static string Circumstances(Warning warning, TimeZoneInfo zone)
    {
        DateTimeOffset? onset = warning.Times["onset"].Time;
        return Join(
            "; ",
            TimeText.Between(warning.StartTime, warning.StopTime, zone),
            onset != warning.StartTime ? Say("onset ", TimeText.Of(onset, zone)) : null,
            Say("from ", First(warning.Sender)));
    }

    private static IEnumerable<Element> Responses(Warning warning) =>
        warning.Alert["responseType"].Items.Where(response => response.Number != NoResponse);

    // Real all-clears repeat the codes of the warning that they end, which must not read as orders.
    private static IEnumerable<Element> EndedResponses(Warning warning) =>
        Responses(warning).Where(response => warning.IsCleared && response.Number != Warning.AllClear);

    private static IEnumerable<string?> InstructionCodes(Warning warning) =>
        warning.Alert["alertInstruction"].Items.Select(item => MostExact(item["mainInstruction"], item["subInstruction"]));

    private static string CodedInstructions(Warning warning) => Join(", ", InstructionCodes(warning));

    private static string? Unusual(Element code) => code.Number > Plain ? Known(code) : null;
}
