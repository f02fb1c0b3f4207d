using System.Text.Json;
using Receiver.IO.Files;
using Receiver.Messages;

namespace Receiver.Encoder;

/// <summary>A line of a source that puts something in the stream, with its kind and its service.</summary>
internal sealed record SourceLine(string Event, int Sid, JsonField Fields)
{
    private static readonly string[] Events = ["sni", "message", "part", "component", "frame", "directory"];
    private static readonly string[] Reports = ["summary", "complete", "recording", "ensemble", "dataService", "route"];

    /// <summary>
    /// Whether a frame or component line comes from the decoder, which gives the length, and not from a person.
    /// </summary>
    public bool IsPrinted => Fields.Optional("length") != null;

    /// <summary>A line that names no service belongs to that of the line before.</summary>
    public static List<SourceLine> Read(IEnumerable<JsonField> source, int sid, Remarks remarks)
    {
        List<SourceLine> lines = [];
        foreach (JsonField line in source)
        {
            if (EventOf(line) is string kind)
            {
                sid = line.Optional("sid")?.AsSid() ?? sid;
                lines.Add(new SourceLine(kind, sid, line));
            }
            else if (line.Required("event").Text == "encrypted")
            {
                remarks.Warn(line, "encrypted data is not printed, so the stream lacks it");
            }
        }

        return lines;
    }

    /// <summary>Null for the lines that only report, such as "summary".</summary>
    private static string? EventOf(JsonField line)
    {
        if (line.Optional("event") is not JsonField given)
        {
            return (line.Optional("messageID") ?? line.Optional("application")) != null ? "message"
                : line.Optional("name") != null ? "sni"
                : throw line.Error("a line needs \"messageID\" if it is a message, or \"name\" if it is an SNI component");
        }

        if (given.Kind == JsonValueKind.Object)
        {
            throw given.Error("names the kind of line; a TEC event is \"trafficEvent\"");
        }

        // Problems, removals and the follower's decisions all give a reason.
        return line.Optional("reason") != null || Reports.Contains(given.Text, StringComparer.OrdinalIgnoreCase)
            ? null
            : given.AsOneOf(Events);
    }
}
