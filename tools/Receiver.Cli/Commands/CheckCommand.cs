using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using Receiver.Cli.Checking;
using Receiver.Cli.Output;
using Receiver.Cli.Sources;
using Receiver.Core;
using Receiver.Encoder.Rules;
using Receiver.IO;
using Receiver.Recordings;

namespace Receiver.Cli.Commands;

internal sealed class CheckCommand(Terminal terminal)
{
    private readonly SourceOptions _source = new(usualIntervalSeconds: 0);
    private readonly Option<bool> _json = new("--json") { Description = "Print one JSON object a line." };

    private readonly Option<string> _junit =
        new Option<string>("--junit") { Description = "Also write the results as JUnit XML.", HelpName = "FILE" }.Writes();

    private readonly Option<double?> _kbps = new("--kbps")
    {
        Description = "The rate at which the stream is sent, for a source that has no time.",
        HelpName = "N",
        CustomParser = result => Number(result, 0.1, 100_000, "a rate in kbit/s from 0.1 to 100000"),
    };

    private readonly Option<double?> _seconds = new("--seconds")
    {
        Description = "Stop listening after this long. Without it, a live source is checked until Ctrl-C.",
        HelpName = "N",
        CustomParser = result => Number(result, 0.1, 1_000_000, "a number of seconds from 0.1 to 1000000"),
    };

    private readonly Option<DateTime?> _at = new("--at")
    {
        Description = "When the source starts, to find messages that have expired.",
        HelpName = "TIME",
        CustomParser = result => IsoTime.TryParse(result.Tokens[0].Value, out DateTimeOffset time)
            ? time.UtcDateTime
            : FilterOptions.Refuse<DateTime>(result, "a time such as 2026-03-01T08:00:00Z"),
    };

    private readonly List<string> _complaints = [];

    public Command Create()
    {
        var command = new Command("check", "Check a service against the standards, and measure its timing.")
        {
            _json, _junit, _kbps, _at, _seconds,
        };
        _source.AddTo(command);
        command.SetAction(Run);
        return command;
    }

    private static double? Number(ArgumentResult result, double least, double most, string expected) =>
        double.TryParse(result.Tokens[0].Value, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double number)
        && number >= least && number <= most
            ? number
            : FilterOptions.Refuse<double>(result, expected);

    private int Run(ParseResult call)
    {
        using SourceSet sources = _source.Open(call, terminal);
        string? junitPath = call.GetValue(_junit);
        using var ending = new Ending(terminal, needsOutput: junitPath == null);
        var checker = new Checker(new StatedTime(call.GetValue(_kbps), call.GetValue(_at)));
        StreamCounters counters = Read(sources, checker, call.GetValue(_seconds), ending.Token);
        if (call.GetValue(_json))
        {
            CheckJson.Write(ending.Terminal.Output, checker, counters);
        }
        else
        {
            CheckText.Write(ending.Terminal, checker, counters, namesSources: sources.Sources.Count > 1);
        }

        if (junitPath != null)
        {
            OutputFile.Write(junitPath, file => CheckJUnit.Write(file, checker.Findings, _complaints));
        }

        if (ending.OutputFault is string fault)
        {
            Complain(fault);
        }

        bool hasFailed = _complaints.Count > 0 || sources.Saving is { HasFailed: true };
        return hasFailed || checker.Findings.CountOf(Severity.Error) > 0 ? ExitCode.Failed : ExitCode.Done;
    }

    private StreamCounters Read(SourceSet sources, Checker checker, double? seconds, CancellationToken ending)
    {
        if (sources.Sources.Exists(source => source.IsLive))
        {
            checker.Findings.OnFirst = finding =>
                terminal.Warn($"{CheckText.WordFor(finding.Rule.Severity)}: {finding.Rule.Name}: {finding.Text}");
        }

        List<RecordingInput> inputs = [];
        ISourceReader Open(Source source)
        {
            SourceCheck check = checker.Open(source.Name, source.IsPolled);
            inputs.Add(new RecordingInput(check, terminal) { Frames = check.Frames, Saving = sources.Saving });
            return inputs[^1].Open(source);
        }

        using var limit = CancellationTokenSource.CreateLinkedTokenSource(ending);
        limit.CancelAfter(seconds == null ? Timeout.InfiniteTimeSpan : TimeSpan.FromSeconds(seconds.Value));
        sources.Read(Open, Complain, limit.Token);
        if (limit.IsCancellationRequested && sources.AreAllFiles)
        {
            terminal.Warn("stopped before the end; these are the results so far");
        }

        checker.Findings.OnFirst = null;
        checker.Finish();
        return RecordingReport.Sum([.. inputs.Select(input => input.Counters)]);
    }

    private void Complain(string complaint)
    {
        _complaints.Add(complaint);
        terminal.Warn(complaint);
    }
}
