using System.Text.Json;
using Receiver.Core.Tuning;
using Receiver.Messages.Json;
using Receiver.Simulation.Drives;

namespace Receiver.Cli.Output;

/// <summary>The JSON lines for a drive's gaps, and for each service's wait for its first data.</summary>
internal static class GapJson
{
    public static void WriteGaps(this JsonLines lines, ReceptionLog log)
    {
        foreach (ServiceAccount service in log.Accounts)
        {
            foreach (ServiceGap gap in service.Spans)
            {
                WriteMembers(lines.Begin(gap.IsGap ? "gap" : "wait"), service, gap);
                lines.End();
            }
        }
    }

    private static void WriteMembers(Utf8JsonWriter json, ServiceAccount service, ServiceGap gap)
    {
        // The receiver may have chosen another service on the way, and a gap belongs to the one that it had.
        Leg? leg = service.Legs.LastOrDefault(one => one.FromMs <= gap.FromMs) ?? service.Legs.ElementAtOrDefault(0);
        if (service.Sids.Count > 0)
        {
            json.WriteSid("sid"u8, leg != null && service.Sids.Contains(leg.Sid) ? leg.Sid : service.Sids[0]);
        }

        json.WriteNumber("fromSeconds", gap.FromMs / 1000.0);
        json.WriteNumber("toSeconds", gap.ToMs / 1000.0);
        WriteCause(json, gap.Main);
        json.WriteStartArray("parts");
        foreach (GapPart part in gap.Parts)
        {
            json.WriteStartObject();
            json.WriteNumber("seconds", part.Ms / 1000.0);
            WriteCause(json, part);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        WriteSender(json, "left", gap.Left?.Sender);
        WriteSender(json, "endedBy", gap.EndedBy);
    }

    private static void WriteCause(Utf8JsonWriter json, GapPart part)
    {
        json.WriteString("cause", JsonNamingPolicy.CamelCase.ConvertName(part.Cause.ToString()));
        json.WriteString("reason", GapText.Of(part));
    }

    private static void WriteSender(Utf8JsonWriter json, string name, Sender? sender)
    {
        if (sender is not var (bearer, frequencyKHz, transmitter))
        {
            return;
        }

        json.WriteStartObject(name);
        if (transmitter != null)
        {
            json.WriteString("name", transmitter.Name);
        }

        json.WriteString("bearer", BearerNames.Of(bearer));
        json.WriteNumber("frequencyKHz", frequencyKHz);
        json.WriteEndObject();
    }
}
