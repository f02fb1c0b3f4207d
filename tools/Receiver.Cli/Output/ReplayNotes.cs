using System.Text.Json;
using Receiver.Core;
using Receiver.Core.Tuning;
using Receiver.Messages;
using Receiver.Messages.Json;
using Receiver.Recordings.Logs;
using Receiver.Simulation.Replays;
using static Receiver.Messages.Content.Phrases;

namespace Receiver.Cli.Output;

/// <summary>Prints how a replay compares with its log.</summary>
internal static class ReplayNotes
{
    public static string Heading(LogStart start) =>
        $"{start.Board}, release {start.Release}, with {string.Join(" and ", start.Tuners.Select(tuner => tuner.Name))}";

    public static void Watch(LogReplay replay, Printer printer)
    {
        replay.AfterPoll += printer.AfterPoll;
        replay.Differed += difference =>
            printer.PrintNote("difference", json => Write(json, difference), "differs", Lines(difference));
        replay.BoardDecided += step => printer.PrintNote("logged", json => Write(json, step), "logged", [Text(step)]);
    }

    public static void PrintVerdict(LogReplay replay, Printer printer) =>
        printer.PrintNote("replay", json => Write(json, replay), "replay", Verdict(replay).OfType<string>());

    public static void PrintUnknowns(string path, string[] unknowns, Printer printer) => printer.PrintNote(
        "scenario",
        json =>
        {
            json.WriteString("file", path);
            json.WriteStartArray("unknown");
            Array.ForEach(unknowns, json.WriteStringValue);
            json.WriteEndArray();
        },
        "scenario",
        [$"{path} is written. What the log could not know:", .. unknowns.Select(line => "  " + line)]);

    private static string Seconds(long ms) => $"{ms / 1000.0:0.0} s";

    private static string Word(Enum value) => JsonNamingPolicy.CamelCase.ConvertName(value.ToString());

    private static string?[] Verdict(LogReplay replay) =>
    [
        replay switch
        {
            { FirstDifference: Difference first } =>
                $"The follower first decides otherwise than the board at {Seconds(first.AtMs)}. It repeats "
                + $"{Count(replay.SameDecisions, "decision")}, with {Count(replay.Differences, "difference")} in all.",
            { Parted.Cause: Parting.LateStart } => null,
            _ => $"The follower repeats the board's {Count(replay.SameDecisions, "decision")}, and differs in none.",
        },
        replay.Parted switch
        {
            null => null,
            (_, Parting.LateStart) => "The log begins after power-on, so the receiver lacks much that the board's had learnt.",
            (long atMs, Parting.Gap) => $"The receiver lacks what the board's learnt in the gap at {Seconds(atMs)}.",
            (long atMs, _) => $"At {Seconds(atMs)} it gives a tuner another order than the board did.",
        },
        replay.Parted == null ? null
            : "From there on nothing is compared, and the board's own decisions are marked as logged.",
        replay.OffTheLogMs == 0 ? null
            : $"For {Seconds(replay.OffTheLogMs)} a tuner was where none of the board's was, and heard nothing. "
                + "To judge the follower on this road, use --scenario.",
        .. replay.Gaps.Select(gap => $"The log has a gap after {Seconds(gap.AtMs)}: {Cause(gap.Cause)}."),
        replay.Ending == LogBreak.Closed ? null
            : $"The log breaks off at {Seconds(replay.NowMs)}"
                + (replay.Ending == LogBreak.Overflow ? $": {Cause(replay.Ending)}." : ", as after a power cut."),
    ];

    private static string Cause(LogBreak cause) =>
        cause == LogBreak.Overflow ? "the board could not write it fast enough" : "bytes or files are damaged or missing";

    private static IEnumerable<string> Lines(Difference difference)
    {
        // Two steps may differ only in what the follower expects of the channel.
        bool needsDetail = difference.OnBoard.Select(Text).SequenceEqual(difference.InReplay.Select(Text));
        IEnumerable<string> Side(string name, IReadOnlyList<LoggedStep> steps) => steps
            .Select(step => Text(step) + (needsDetail ? Detail(step.Channel) : "")).DefaultIfEmpty("nothing")
            .Select(text => name + text);
        return [.. Side("on the board:  ", difference.OnBoard), .. Side("in the replay: ", difference.InReplay)];
    }

    private static string Detail(LoggedChannel? channel) => channel == null ? ""
        : $" [identity {channel.Identity:X}, stream {channel.Stream:X}, TPEG {(channel.IsExpected ? "" : "not ")}expected]";

    private static string Text(LoggedStep step)
    {
        string? sid = step.Sid == StreamListener.NoSid ? null : ServiceId.Format(step.Sid);
        string subject = Join(" on ", sid, step.Channel == null ? null : ChannelText.Of(step.Channel.ToChannel()));
        return Join(" ", step.Kind, subject, $"(tuner {step.Tuner})") + Say(": ", step.Reason);
    }

    private static void Write(Utf8JsonWriter json, LogReplay replay)
    {
        json.WriteString("board", replay.Start.Board);
        json.WriteString("release", replay.Start.Release);
        json.WriteBoolean("agrees", replay.Differences == 0);
        json.WriteNumber("sameDecisions", replay.SameDecisions);
        json.WriteNumber("differences", replay.Differences);
        json.WriteNumber("comparedSeconds", (replay.Parted?.AtMs ?? replay.NowMs) / 1000.0);
        if (replay.Parted is var (_, cause))
        {
            json.WriteString("comparisonEnds", Word(cause));
        }

        json.WriteNumber("unknownSeconds", replay.OffTheLogMs / 1000.0);
        json.WriteNumber("logGaps", replay.Gaps.Count);
        json.WriteString("ending", Word(replay.Ending));
    }

    private static void Write(Utf8JsonWriter json, Difference difference)
    {
        foreach (var (name, steps) in new[] { ("onBoard", difference.OnBoard), ("inReplay", difference.InReplay) })
        {
            json.WriteStartArray(name);
            foreach (LoggedStep step in steps)
            {
                json.WriteStartObject();
                Write(json, step);
                json.WriteEndObject();
            }

            json.WriteEndArray();
        }
    }

    private static void Write(Utf8JsonWriter json, LoggedStep step)
    {
        json.WriteString("kind", step.Kind);
        json.WriteSid(step.Sid);
        json.WriteChannel(step.Channel?.ToChannel() ?? new Channel());
        json.WriteNumber("tuner", step.Tuner);
        if (step.Reason != null)
        {
            json.WriteString("reason", step.Reason);
        }
    }
}
