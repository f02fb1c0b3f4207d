using System.CommandLine;
using Receiver.Cli.Output;
using Receiver.IO.Files;
using Receiver.Rig.Benches;
using Receiver.Rig.Reports;
using Receiver.Rig.Running;
using Receiver.Rig.Scripts;

namespace Receiver.Cli.Commands;

internal sealed class RigCommand
{
    private readonly Argument<string[]> _tests =
        new("TEST") { Description = "Test files, or folders of *.rig files.", Arity = ArgumentArity.OneOrMore };
    private readonly Option<string> _port =
        Text("--port", "PORT", "The board's console. Without it the tests run on the simulator.");
    private readonly Option<string> _bridge =
        Text("--bridge", "PORT", "The board's bus bridge, on which the rig plays the tuner chips.");
    private readonly Option<string> _bench =
        Text("--bench", "FILE", "Allow the rig to run this file's commands, which work real attenuators and generators.");
    private readonly Option<string> _headUnit = Text("--head-unit", "PORT", "Where the board sends to its head unit.");
    private readonly Option<string> _powerCycle =
        Text("--power-cycle", "COMMAND", "A shell command that cuts the board's power and restores it.");
    private readonly Option<int> _baud = Baud("--baud", "The speed of the console and the head unit.");
    private readonly Option<int> _bridgeBaud = Baud("--bridge-baud", "The speed of the bridge.");
    private readonly Option<string> _require =
        Text("--require", "NEED,...", "Fail, instead of skip, the tests that lack one of these.");
    private readonly Option<string> _only = Text("--only", "TEXT", "Run only the tests that have this in their name.");
    private readonly Option<string> _junit =
        Text("--junit", "FILE", "Write the results as JUnit XML.").Writes(ExitCode.WrongCall);
    private readonly Option<string> _transcript =
        Text("--transcript", "FILE", "Write all that was sent and received.").Writes(ExitCode.WrongCall);
    private readonly Option<bool> _json = new("--json") { Description = "Print one JSON object a line." };

    public static Command Create(Terminal terminal)
    {
        var rig = new RigCommand();
        var command = new Command("rig", "Run hardware-in-the-loop tests against a board or the simulator.")
        {
            rig._tests, rig._port, rig._bridge, rig._bench, rig._headUnit, rig._powerCycle, rig._baud, rig._bridgeBaud,
            rig._require, rig._only, rig._junit, rig._transcript, rig._json,
        };
        command.SetAction(call =>
        {
            string? mistake = rig.FindMistake(call);
            if (mistake != null)
            {
                terminal.Warn(mistake);
            }

            return mistake != null ? ExitCode.WrongCall : rig.Run(call, terminal);
        });
        return command;
    }

    private static Option<string> Text(string name, string value, string description) =>
        new(name) { Description = description, HelpName = value };

    private static Option<int> Baud(string name, string description) =>
        new(name) { Description = description, HelpName = "N", DefaultValueFactory = _ => 115200 };

    private static FileStream? CreateFile(string? path)
    {
        try
        {
            return path == null ? null : new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.Read);
        }
        catch (Exception error) when (TextFile.IsFileError(error))
        {
            throw TextFile.Explain(path!, error);
        }
    }

    private static void Rewrite(FileStream? junit, List<TestResult> results)
    {
        if (junit != null)
        {
            junit.SetLength(junit.CanSeek ? 0 : throw new InputException($"{junit.Name}: the JUnit report needs a regular file"));
            JUnitReport.Write(junit, results);
            junit.Flush();
        }
    }

    private string[] Required(ParseResult call) =>
        call.GetValue(_require)?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [];

    private string? FindMistake(ParseResult call)
    {
        string? Missing(string path) =>
            Path.Exists(path) ? null : $"{path}: no such {(path.StartsWith('-') ? "option" : "file or folder")}";
        Option? loose = call.GetValue(_port) != null
            ? null
            : new[] { _bridge, _bench, _headUnit, _powerCycle }.FirstOrDefault(option => call.GetValue(option) != null);
        string? report =
            new[] { _junit, _transcript }.Select(call.GetValue).FirstOrDefault(path => Path.GetExtension(path) == ".rig");
        return call.GetRequiredValue(_tests).Select(Missing).FirstOrDefault(message => message != null)
            ?? (loose != null ? $"{loose.Name} needs --port"
            : call.GetValue(_bench) != null && call.GetValue(_bridge) != null
                ? "--bench makes the air for real chips, and --bridge plays the chips; give one of them"
            : call.GetValue(_bench) == "" ? "--bench needs a file name"
            : report != null ? $"{report}: a report would overwrite this test file"
            : Math.Min(call.GetValue(_baud), call.GetValue(_bridgeBaud)) <= 0 ? "a baud rate must be above 0"
            : Required(call).Except(Needs.All).FirstOrDefault() is string need
                ? $"--require: \"{need}\" is none of {string.Join(", ", Needs.All)}"
            : null);
    }

    private int Run(ParseResult call, Terminal terminal)
    {
        string only = call.GetValue(_only) ?? "";
        RigTest[] tests = [.. RigFile.LoadAll(call.GetRequiredValue(_tests), warning => terminal.Warn($"warning: {warning}"))
            .Where(test => test.Name.Contains(only, StringComparison.OrdinalIgnoreCase))];

        // A bench must be switched off after Ctrl-C too.
        BenchFile? benchFile = call.GetValue(_bench) is string path ? BenchFile.Load(path) : null;
        using Ending? ending = benchFile == null ? null : new Ending(terminal, needsOutput: false);
        RfBench? bench = benchFile == null ? null : new RfBench(benchFile, ending!.Token);
        using Target target = call.GetValue(_port) is string port
            ? new SerialTarget(new Cabling(port, call.GetValue(_bridge), call.GetValue(_headUnit), call.GetValue(_powerCycle))
            {
                Baud = call.GetValue(_baud),
                BridgeBaud = call.GetValue(_bridgeBaud),
            })
            { Bench = bench }
            : new SimulatorTarget();
        using FileStream? junit = CreateFile(call.GetValue(_junit));
        using var transcript = new StreamWriter(CreateFile(call.GetValue(_transcript)) ?? Stream.Null) { AutoFlush = true };
        var runner = new TestRunner(target) { Required = Required(call), OnTranscript = transcript.WriteLine };
        var printer = new ResultPrinter(terminal.Output, call.GetValue(_json));
        List<TestResult> results = [];
        bool isInOrder = true;
        try
        {
            foreach (RigTest test in tests)
            {
                results.Add(runner.Run(test));
                printer.Print(results[^1]);

                // After each test, so that a night's run that is cut off still has its results.
                Rewrite(junit, results);
            }
        }
        catch (OperationCanceledException)
        {
            Complain("interrupted");
        }
        finally
        {
            bench?.SwitchOff().ForEach(failure => Complain($"the bench may still be on air: {failure}"));
        }

        printer.PrintSummary(results);
        if (results.All(result => result.Outcome == Outcome.Skipped))
        {
            Complain("no test was run");
        }

        return isInOrder && results.All(result => result.Outcome != Outcome.Failed) ? ExitCode.Done : ExitCode.Failed;

        void Complain(string message)
        {
            terminal.Warn(message);
            isInOrder = false;
        }
    }
}
