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
        Element alert = warning.Alert;
        string events = Join(", ", alert["alertEvent"].Items.Select(item => MostExact(item["mainEvent"], item["subEvent"])));
        string? headline = First(warning.Headline) ?? First(warning.Texts("eventText"));
        Element[] responses = [.. alert["responseType"].Items.Where(response => response.Number != NoResponse)];

        // Real all-clears repeat the codes of the warning that they end, which must not read as orders.
        Element[] ended = [.. responses.Where(response => warning.IsCleared && response.Number != Warning.AllClear)];
        string status = Join(", ", [Unusual(alert["alertUserStatus"]), .. responses.Except(ended).Select(Known)]);
        string danger = Qualified(
            headline ?? events, Unusual(alert["alertLevel"]), Known(alert["severity"]), Known(alert["urgency"]),
            Unusual(alert["certainty"]), headline == null ? null : events);
        string coded = CodedInstructions(warning);
        DateTimeOffset? onset = warning.Times["onset"].Time;
        return Join(
            "; ",
            Join(": ", status, danger),
            Say("for ", First(warning.Audience)),
            Say(warning.IsCleared ? "the warning said: " : "", Join(", ", [.. ended.Select(Known), coded])),
            coded == "" ? First(warning.Instruction)?.ReplaceLineEndings(" ") : null,
            TimeText.Between(warning.StartTime, warning.StopTime, zone),
            onset != warning.StartTime ? Say("onset ", TimeText.Of(onset, zone)) : null,
            Say("from ", First(warning.Sender)));
    }

    /// <summary>The instruction's text is here only if the sentence has its codes instead.</summary>
    public static IEnumerable<string?> Further(Warning warning) =>
        [First(warning.Description), CodedInstructions(warning) == "" ? null : First(warning.Instruction)];

    private static string CodedInstructions(Warning warning) => Join(
        ", ", warning.Alert["alertInstruction"].Items.Select(item => MostExact(item["mainInstruction"], item["subInstruction"])));

    private static string? Unusual(Element code) => code.Number > Plain ? Known(code) : null;
}
