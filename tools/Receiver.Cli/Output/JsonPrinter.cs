using System.Text.Json;
using Receiver.Core;
using Receiver.Core.Following;
using Receiver.Core.Sni;
using Receiver.Messages.Json;
using Receiver.Simulation.Drives;
using Receiver.Simulation.Scenarios;

namespace Receiver.Cli.Output;

internal sealed class JsonPrinter(Terminal terminal, bool all) : Printer(all)
{
    private readonly JsonLines _lines = new(terminal.Output);

    public override void BeginDrive(Scenario scenario, Drive drive)
    {
        base.BeginDrive(scenario, drive);
        _lines.ClockMs = () => drive.NowMs;
    }

    public override void PrintSummary(StreamCounters counters, DriveResult? drive)
    {
        Utf8JsonWriter json = _lines.BeginSummary(counters, drive?.Components ?? counters.Components, 0);
        if (drive != null)
        {
            json.WriteNumber("handovers", drive.Handovers);
            json.WriteNumber("longestGapSeconds", drive.LongestGapSeconds);
            json.WriteNumber("availability", Math.Round(drive.Availability, 4));
            json.WriteNumber("allocatedBytes", drive.AllocatedBytes);
        }

        _lines.End();
        _lines.Flush();
    }

    public override void Flush() => _lines.Flush();

    public override void Dispose() => _lines.Dispose();

    protected override void PrintDirectory(byte[] data, int offset, int serviceCount) => _lines.WriteDirectory(data, offset, serviceCount);

    protected override void PrintFrame(int sid, int encryptionIndicator, int length) => _lines.WriteFrame(sid, encryptionIndicator, length);

    protected override void PrintSni(SniComponent component) => SniJson.Write(_lines, component);

    protected override void PrintComponent(Component component) => _lines.WriteComponent(component, Drive?.Receiver.Channel);

    protected override void PrintProblem(Problem problem, int sid, int detail) => _lines.WriteProblem(problem, sid, detail);

    protected override void PrintDecision(Decision decision) => _lines.WriteDecision(decision);
}
