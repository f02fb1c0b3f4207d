using System.CommandLine;
using System.Text;
using Receiver.Cli.Output;
using Receiver.Cli.Report;
using Receiver.IO.Files;
using Receiver.Recordings;
using Receiver.Recordings.Logs;
using Receiver.Rig.BringUp;
using Receiver.Simulation.Replays;
using static Receiver.Messages.Content.Phrases;

namespace Receiver.Cli.Commands;

internal sealed class ReplayCommand(Terminal terminal)
{
    private readonly DriveOptions _options = new(terminal);

    private readonly Argument<string[]> _files = new("LOG")
    {
        Description = "A receiver's log, as one or more files in their order, or a terminal's log of the command selftest.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<int> _run = new("--run")
    {
        Description = "Which run of the board to take, if the log holds several.",
        HelpName = "N",
        DefaultValueFactory = _ => 1,
    };

    private readonly Option<string> _scenario = new Option<string>("--scenario")
    {
        Description = "Also write the road as a scenario, with its streams beside it.",
        HelpName = "FILE",
    }.Writes();

    private readonly Option<string> _stream = new Option<string>("--stream")
    {
        Description = "For a self-test, write the TPEG bytes that the drivers gave.",
        HelpName = "FILE",
    }.Writes(ExitCode.WrongCall);

    public Command Create()
    {
        var command = new Command("replay", "Run the follower on a board's log, or the drivers on its self-test.")
        {
            _files, _run, _scenario, _stream,
        };
        _options.AddTo(command);
        _files.Validators.Add(result =>
        {
            foreach (string complaint in result.Tokens.Select(file => CommonOptions.ComplaintAbout(file.Value)).OfType<string>())
            {
                result.AddError(complaint);
            }
        });
        command.SetAction(Run);
        return command;
    }

    // The first file may be read twice, which a pipe cannot.
    private static Stream Open(string path)
    {
        try
        {
            FileStream file = File.OpenRead(path);
            using FileStream? pipe = file.CanSeek ? null : file;
            return pipe == null ? file : new MemoryStream(TextFile.ReadBytes(pipe, path));
        }
        catch (Exception error) when (TextFile.IsFileError(error))
        {
            throw TextFile.Explain(path, error);
        }
    }

    // The files of one run are one log.
    private static RecordingReport Read(Stream first, IEnumerable<string> further, Func<LogStart, LogListener?> open)
    {
        var recording = new Recording(new RecordingOptions { OpenLog = open });
        byte[] buffer = new byte[1 << 16];
        void Add(Stream file)
        {
            for (int count; !recording.IsStopped && (count = file.Read(buffer)) > 0;)
            {
                recording.Write(buffer, 0, count);
            }
        }

        Add(first);
        foreach (string path in further)
        {
            using Stream file = Open(path);
            Add(file);
        }

        return recording.Finish();
    }

    private int Run(ParseResult call)
    {
        string[] paths = call.GetRequiredValue(_files);
        using Stream first = Open(paths[0]);
        if (call.GetValue(_stream) == null && _options.Show(call, output => Replay(call, first, output)) is int exitCode)
        {
            return exitCode;
        }

        first.Position = 0;
        List<RecordedChannel> channels = SelfTestReport.Load(first, paths[0]);
        if (paths.Length > 1 || call.GetValue(_scenario) != null || call.GetValue(_options.Report) != null)
        {
            terminal.Warn($"{paths[0]} holds a self-test, which is replayed alone and gives no report or scenario");
            return ExitCode.WrongCall;
        }

        return SelfTestReplay.Run(channels, call.GetValue(_options.Json), call.GetValue(_stream), terminal);
    }

    // Null if the input is no receiver's log.
    private int? Replay(ParseResult call, Stream first, DriveOutput output)
    {
        (string[] paths, string? scenarioPath) = (call.GetRequiredValue(_files), call.GetValue(_scenario));
        (LogReplay? replay, ScenarioDraft? draft, int runs) = (null, null, 0);
        RecordingReport report = Read(first, paths.Skip(1), start =>
        {
            if (++runs != call.GetValue(_run))
            {
                return null;
            }

            replay = new LogReplay(start, output.Printer);
            draft = scenarioPath == null ? null : new ScenarioDraft(replay);
            output.Begin("replay", ReplayNotes.Heading(start), replay.Reception);
            ReplayNotes.Watch(replay, output.Printer);
            return replay;
        });
        if (replay == null)
        {
            return runs > 0 ? throw new InputException($"--run is {call.GetValue(_run)}, but the log holds {Count(runs, "run")}")
                : report.Format == ReceiverLogReader.FormatName ? throw new InputException(report.Complaint(paths[0])!)
                : null;
        }

        if (draft != null)
        {
            WriteScenario(draft, scenarioPath!, output.Printer);
        }

        ReplayNotes.PrintVerdict(replay, output.Printer);
        string description = $"{replay.NowMs / 1000.0:0.0} s, replayed from the log of {ReplayNotes.Heading(replay.Start)}";
        output.End(new ReportSubject("Drive report", description, replay.Track.ToRoute()), null);
        if (runs > 1)
        {
            terminal.Warn($"this was run {call.GetValue(_run)} of {runs} in the log; choose another with --run");
        }

        return replay.Differences == 0 ? ExitCode.Done : ExitCode.Failed;
    }

    private static void WriteScenario(ScenarioDraft draft, string path, Printer printer)
    {
        string text = draft.Write(Path.GetFileNameWithoutExtension(path), (name, bytes) =>
            OutputFile.Write(Path.Combine(Path.GetDirectoryName(path) ?? "", name), file => file.Write(bytes)));
        OutputFile.Write(path, file => file.Write(Encoding.UTF8.GetBytes(text)));
        ReplayNotes.PrintUnknowns(path, [.. draft.Unknowns()], printer);
    }
}
