using System.CommandLine;
using Receiver.Cli.Output;
using Receiver.Cli.Report;
using Receiver.IO.Files;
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
        WithAction(new Command("demo", "Run a built-in drive. Needs no file and no hardware."), terminal, _ => Demo.Create());

    private static Command WithAction(Command command, Terminal terminal, Func<ParseResult, Scenario> readScenario)
    {
        var options = new CommonOptions();
        var report = new Option<string>("--report") { Description = "Also write the drive as one HTML page.", HelpName = "FILE" };
        options.AddTo(command);
        command.Options.Add(report);
        command.SetAction(call =>
        {
            Scenario scenario = readScenario(call);
            using Printer printer = options.CreatePrinter(call, terminal);
            return Run(scenario, printer, call.GetValue(report), terminal);
        });
        return command;
    }

    private static int Run(Scenario scenario, Printer printer, string? reportPath, Terminal terminal)
    {
        using var drive = new Drive(scenario, _ => printer);
        printer.BeginDrive(scenario, drive);
        DriveLog? log = reportPath == null ? null : new DriveLog(drive);
        printer.OnNewMessage = log == null ? null : log.AddMessage;
        DriveResult result = drive.Run();
        printer.PrintSummary(result.Counters, result);
        if (reportPath != null && log != null)
        {
            Save(reportPath, ReportPage.Build(scenario, log, result));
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

    private static void Save(string path, string page)
    {
        try
        {
            File.WriteAllText(path, page);
        }
        catch (Exception error) when (TextFile.IsFileError(error))
        {
            throw TextFile.Explain(path, error);
        }
    }
}
