using System.CommandLine;
using System.Text;
using Receiver.Cli.Output;
using Receiver.Cli.Report;
using Receiver.Maps;
using Receiver.Simulation.Drives;
using Receiver.Simulation.Scenarios;

namespace Receiver.Cli.Commands;

internal static class DriveCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string> file = CommonOptions.InputFile("SCENARIO", "A JSON file that describes the drive.");
        var command = new Command("drive", "Run the firmware against chip models in simulated time.") { file };
        return WithAction(command, terminal, call => ScenarioReader.Load(call.GetRequiredValue(file)));
    }

    public static Command CreateDemo(Terminal terminal) =>
        WithAction(
            new Command("demo", "Run a built-in drive. Needs no file and no hardware."), terminal,
            _ => Demo.Create(), LocationsOption.Sample);

    private static Command WithAction(
        Command command, Terminal terminal, Func<ParseResult, Scenario> readScenario, Func<LocationTables>? usualTables = null)
    {
        var options = new CommonOptions();
        var report = new Option<string>("--report") { Description = "Also write the drive as one HTML page.", HelpName = "FILE" }
            .Writes();
        var locations = new LocationsOption();
        options.AddTo(command);
        locations.AddTo(command);
        command.Options.Add(report);
        command.SetAction(call =>
        {
            Scenario scenario = readScenario(call);
            Atlas? atlas = locations.Load(call, terminal, usualTables);
            PrintOptions chosen = atlas == null ? options.Read(call) : LocationsOption.Placing(options.Read(call), atlas);
            using Printer printer = options.CreatePrinter(call, terminal, chosen);
            int exitCode = Run(scenario, printer, call.GetValue(report), atlas ?? new Atlas(), chosen.Zone, terminal);
            if (atlas != null)
            {
                LocationsOption.Report(printer.Store, chosen, atlas, terminal);
            }

            return exitCode;
        });
        return command;
    }

    private static int Run(
        Scenario scenario, Printer printer, string? reportPath, Atlas atlas, TimeZoneInfo zone, Terminal terminal)
    {
        using var drive = new Drive(scenario, _ => printer);
        printer.BeginDrive(scenario, drive);
        DriveLog? log = reportPath == null ? null : new DriveLog(drive.Reception, atlas, zone);
        printer.OnNewMessage = log == null ? null : log.AddMessage;
        DriveResult result = drive.Run();
        printer.PrintSummary(result.Counters, result);
        if (reportPath != null && log != null)
        {
            string page = ReportPage.Build(ReportSubject.Of(scenario), log, result);
            OutputFile.Write(reportPath, file => file.Write(Encoding.UTF8.GetBytes(page)));
        }

        foreach (string violation in result.Violations)
        {
            terminal.Warn($"the driver broke a chip's protocol at {violation}");
        }

        if (result.Components == 0)
        {
            terminal.Warn("no service was received in this drive");
        }

        return result.Violations.Count == 0 ? ExitCode.Done : ExitCode.Failed;
    }
}
