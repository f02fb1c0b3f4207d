using Receiver.Core;
using Receiver.Core.Following;
using Receiver.Core.Sni;
using Receiver.Messages;
using Receiver.Simulation.Drives;
using Receiver.Simulation.Scenarios;

namespace Receiver.Cli.Output;

internal sealed class TextPrinter(Terminal terminal, bool all) : Printer(all)
{
    private const int MostRemembered = 4096;

    private readonly TextLines _lines = new(terminal);

    // Without --all, frames, directories and components are shown when they are new, and again after a handover.
    private readonly HashSet<(string Kind, int Sid, int Detail)> _shown = [];

    public override void BeginDrive(Scenario scenario, Drive drive)
    {
        base.BeginDrive(scenario, drive);
        string title = scenario.Title == "" ? "" : scenario.Title + ": ";
        _lines.Write(Tone.Plain, "drive", $"{title}{scenario.Seconds} s with {string.Join(" and ", scenario.Tuners)}");
        _lines.Prefix = () => $"{drive.NowMs / 1000.0,7:0.0} s  ";
    }

    public override void PrintSummary(StreamCounters counters, DriveResult? drive)
    {
        _lines.Prefix = null;
        List<string> summary =
        [
            $"{Count(counters.Frames, "frame")}, {Count(drive?.Components ?? counters.Components, "component")}, "
            + $"{Count(counters.CrcErrors, "CRC error")}, {Count(counters.SkippedBytes, "byte")} skipped"
            + (counters.Encrypted > 0 ? $", {counters.Encrypted} encrypted" : "")
            + (counters.RefusedTables > 0 ? $", {Count(counters.RefusedTables, "table")} refused" : "")
            + (counters.OverLimit > 0 ? $", {counters.OverLimit} over a limit" : ""),
        ];
        if (drive != null)
        {
            summary.Add($"{Count(drive.Handovers, "handover")}, longest gap {drive.LongestGapSeconds:0.0} s, "
                + $"availability {drive.Availability * 100:0.0} %, {Count(drive.AllocatedBytes, "byte")} allocated");
        }

        _lines.Write(Tone.Good, "summary", summary);
        _lines.Flush();
    }

    public override void Flush() => _lines.Flush();

    public override void Dispose() => _lines.Dispose();

    protected override void PrintDirectory(byte[] data, int offset, int serviceCount)
    {
        string services = string.Join(", ", Enumerable.Range(0, serviceCount).Select(i => ServiceId.Format(Bytes.UInt24At(data, offset + (3 * i)))));
        if (IsNews("directory", 0, services.GetHashCode(StringComparison.Ordinal)))
        {
            _lines.Write(Tone.Quiet, "directory", serviceCount == 0 ? "no services" : services);
        }
    }

    protected override void PrintFrame(int sid, int encryptionIndicator, int length)
    {
        if (IsNews("frame", sid, encryptionIndicator))
        {
            _lines.Write(Tone.Quiet, "frame", $"{ServiceId.Format(sid)}  {length} bytes{(encryptionIndicator == 0 ? "" : $", encryption indicator {encryptionIndicator}")}");
        }
    }

    protected override void PrintSni(SniComponent component)
    {
        List<string> lines = new SniText(component).Lines();

        // In a drive the tables come again with each source; the name and what is different are enough.
        if (Drive == null || IsNews("sni", 0, string.Concat(lines).GetHashCode(StringComparison.Ordinal)))
        {
            lines[0] = $"{ServiceId.Format(component.Sid)}  {lines[0]}";
            _lines.Write(Tone.Plain, "sni", lines);
        }
    }

    protected override void PrintComponent(Component component)
    {
        if (!IsNews("component", component.Sid, HashCode.Combine(component.Scid, component.ApplicationId, Drive == null ? component.Length : 0)))
        {
            return;
        }

        string application = component.ApplicationId == Applications.Unknown ? "not in a current GST1" : SniText.Application(component.ApplicationId);
        string count = component.Scid == 0 || component.MessageCount == Component.Absent ? "" : $", {Count(component.MessageCount, "message")}";
        string home = component.HomeScid == component.Scid ? "" : $" (was SCID {component.HomeScid})";
        _lines.Write(Tone.Quiet, "component", $"{ServiceId.Format(component.Sid)}  SCID {component.Scid}{home}: {application}, {component.Length} bytes{count}");
    }

    protected override void PrintProblem(Problem problem, int sid, int detail) => _lines.Write(
        Tone.Warning,
        problem is Problem.EncryptedService or Problem.EncryptedComponent ? "encrypted" : "problem",
        (sid == NoSid ? "" : ServiceId.Format(sid) + "  ") + ProblemText.Of(problem) + (ProblemText.DetailName(problem) is string name ? $" ({name} {detail})" : ""));

    protected override void PrintDecision(Decision decision)
    {
        if (decision.Kind == DecisionKind.Following)
        {
            _shown.RemoveWhere(entry => entry.Kind == "component");
        }

        _lines.Write(DecisionText.ToneOf(decision.Kind), decision.KindName, DecisionText.Of(decision, Drive?.Bench.FrontEnds.Length ?? 1));
    }

    private static string Count(long count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    private bool IsNews(string kind, int sid, int detail)
    {
        if (_shown.Count == MostRemembered)
        {
            _shown.Clear();
        }

        return All || _shown.Add((kind, sid, detail));
    }
}
