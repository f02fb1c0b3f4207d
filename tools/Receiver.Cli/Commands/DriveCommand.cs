using System.CommandLine;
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
        var options = new DriveOptions(terminal, usualTables);
        var record = new Option<string>("--record") { Description = "Also write a log for replay.", HelpName = "FILE" }.Writes();
        options.AddTo(command);
        command.Options.Add(record);
        command.SetAction(call =>
        {
            Scenario scenario = readScenario(call);
            return options.Show(call, output => RunRecording(scenario, output, call.GetValue(record), terminal));
        });
        return command;
    }

    private static int RunRecording(Scenario scenario, DriveOutput output, string? recordPath, Terminal terminal)
    {
        if (recordPath == null)
        {
            return Run(scenario, output, record: null, terminal);
        }

        int exitCode = ExitCode.Failed;
        OutputFile.Write(recordPath, file => exitCode = Run(scenario, output, file, terminal));
        return exitCode;
    }

    private static int Run(Scenario scenario, DriveOutput output, Stream? record, Terminal terminal)
    {
        using var drive = new Drive(scenario, _ => output.Printer, record: record) { AfterPoll = output.Printer.AfterPoll };
        string title = scenario.Title == "" ? "" : scenario.Title + ": ";
        output.Begin("drive", $"{title}{scenario.Seconds} s with {string.Join(" and ", scenario.Tuners)}", drive.Reception);
        DriveResult result = drive.Run();
        output.End(ReportSubject.Of(scenario), result);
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
