using System.Text;
using Receiver.Cli.Report;
using Receiver.Maps;
using Receiver.Simulation.Drives;

namespace Receiver.Cli.Output;

/// <summary>A drive's printer, and its report if one is asked for.</summary>
internal sealed class DriveOutput(Printer printer, string? reportPath, Atlas atlas, TimeZoneInfo zone)
{
    private ReceptionLog? _reception;
    private DriveLog? _log;

    public Printer Printer => printer;

    public void Begin(string label, string heading, ReceptionLog reception)
    {
        printer.BeginDrive(label, heading, _reception = reception);
        _log = reportPath == null ? null : new DriveLog(reception, atlas, zone);
        printer.OnNewMessage = _log == null ? null : _log.AddMessage;
    }

    /// <summary><paramref name="result"/> is null for a drive that was not simulated.</summary>
    public void End(ReportSubject subject, DriveResult? result)
    {
        printer.PrintSummary(_reception!.Receiver.Counters, result);
        if (reportPath != null && _log != null)
        {
            string page = ReportPage.Build(subject, _log, result);
            OutputFile.Write(reportPath, file => file.Write(Encoding.UTF8.GetBytes(page)));
        }
    }
}
