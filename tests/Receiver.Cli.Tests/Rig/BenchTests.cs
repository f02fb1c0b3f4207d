using Receiver.Cli;
using Receiver.Cli.Tests;
using System.Globalization;
using System.Runtime.Versioning;
using Receiver.Core.Boards;
using Receiver.Rig.Bridge;
using Receiver.Rig.Ports;
using Receiver.Rig.Simulator;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Scenarios;

namespace Receiver.Rig.Tests;

/// <summary>The rig on a bench with its own commands. They are scripts that log their arguments.</summary>
[SupportedOSPlatform("linux")]
public sealed class BenchTests : IDisposable
{
    private const string Plain = """{ "name": "North", "margin": ["./level", "{name}", "{marginDb}"] }""";

    private static readonly string City = Repository.PathOf("samples/rig/air/city.json");

    private readonly TempFolder _folder = new();

    private string[] Log => File.Exists(_folder.PathOf("log")) ? File.ReadAllLines(_folder.PathOf("log")) : [];

    public void Dispose() => _folder.Dispose();

    [PtyFact]
    [Trait("Speed", "Slow")]
    public void Shipped_handover_runs_unchanged_on_the_sample_bench()
    {
        Script("attenuate", "echo $2 >new$1; mv new$1 attenuator$1");
        Script("generator", "[ $1 = stop ] || cp \"$4\" played.tpeg");
        File.Copy(Repository.PathOf("samples/rig/bench/bench.json"), _folder.PathOf("bench.json"));
        using var board = new BoardBehindAttenuators(_folder);

        Call call = Call.Tpeg(
            "rig", Repository.PathOf("samples/rig/handover.rig"), "--json", "--port", board.Port, "--bench",
            _folder.PathOf("bench.json"));

        Assert.Equal(
            ["passed ", "skipped needs transmitter Abroad on the bench", "skipped needs head-unit", "passed "],
            call.Events("test").Select(test => $"{test["outcome"]} {test["reason"]}"));
        Assert.Equal(ScenarioReader.Load(City).Transmitters[2].Feed.Bytes, File.ReadAllBytes(_folder.PathOf("played.tpeg")));
        Assert.Matches($@"^play\|{City}\|South\|/.*\.tpeg\|222064\|$", Log[0]);
        Assert.Equal(["1|42|", "2|68.5|", "2|43.5|"], Log[1..4]);
        Assert.Equal(["1|90|", "2|90|", "stop|"], Log[^3..]);
        Assert.False(File.Exists(Log[0].Split('|')[3]));
    }

    [PtyFact]
    [Trait("Speed", "Slow")]
    public void Fade_goes_on_behind_the_next_steps_and_ends_at_its_margin()
    {
        Call call = Run(Plain, "transmitter North margin 10 over 1|wait 1.5|transmitter North margin 10");

        int[] margins = [.. Log.Select(line => int.Parse(line.Split('|')[1], CultureInfo.InvariantCulture))];
        Assert.Equal(0, call.ExitCode);
        Assert.Equal((20, 10, -100), (margins[0], margins[^2], margins[^1]));
        Assert.Equal(margins.Distinct().OrderDescending(), margins);
    }

    [PtyFact]
    public void No_shell_sees_the_words_of_a_command_or_of_a_test()
    {
        const string Name = "$(touch made); {marginDb} *";
        _folder.Write("odd.json", $$"""
            { "seconds": 1, "transmitters": [{ "name": "{{Name}}", "bearer": "dab", "frequencyKHz": 178352 }] }
            """);

        Run($$"""{ "name": "{{Name}}", "margin": ["./level", "{name}", "> made"], "off": ["./level", "off"] }""",
            $"air odd.json|transmitter {Name} off");

        Assert.Equal([$"{Name}|> made|", "off|"], Log);
        Assert.False(File.Exists(_folder.PathOf("made")));
    }

    [PtyFact]
    public void Stream_step_hands_the_generator_its_bytes()
    {
        Script("play", "cp \"$1\" played.tpeg");
        _folder.Write("other.tpeg", [1, 2, 3]);

        Run("""{ "name": "north", "margin": ["true"], "stream": ["./play", "{stream}", "{kbps}"] }""",
            "transmitter North stream other.tpeg");

        Assert.Equal([1, 2, 3], File.ReadAllBytes(_folder.PathOf("played.tpeg")));
        Assert.Equal(["16", "16"], Log.Select(line => line.Split('|')[1]));
    }

    [PtyFact]
    public void Command_that_fails_is_quoted_and_the_next_test_runs()
    {
        Script("picky", "[ $1 != 7 ] || { echo 'no answer' >&2; exit 3; }; echo done");

        Call call = Run("""{ "name": "North", "margin": ["./picky", "{marginDb}"] }""",
            "test A|transmitter North margin 7|test B|transmitter North margin 8");

        Assert.EndsWith("the bench's command \"./picky 7\" ended with status 3: no answer", (string)call.Lines[0]["reason"]);
        Assert.Equal("passed", (string)call.Lines[1]["outcome"]);
    }

    [PtyFact]
    public void Command_that_hangs_is_ended_and_a_bench_left_on_air_is_named()
    {
        Script("stuck", "exec sleep 600");

        Call call = Run("""{ "name": "North", "margin": ["./stuck"] }""", "send help", "\"timeoutSeconds\": 0.2,");

        Assert.Equal("the bench's command \"./stuck\" did not end within 0.2 s", (string)call.Lines[0]["reason"]);
        Assert.Contains("the bench may still be on air", call.Error);
    }

    [PtyFact]
    public void Margin_beyond_the_attenuator_fails_the_test()
    {
        Call call = Run(
            """
            { "name": "North", "margin": ["./level", "{attenuationDb}"], "attenuator": { "thresholdDb": 30, "mostDb": 60 } }
            """,
            "transmitter North margin 31");

        Assert.EndsWith("the bench gives North a margin of at most 30 dB, not 31", (string)call.Lines[0]["reason"]);
        Assert.Equal(["10|", "60|"], Log);
    }

    [PtyFact]
    public void What_only_models_or_a_larger_bench_can_do_is_skipped_or_required()
    {
        _folder.Write("other.tpeg", [1]);
        const string Steps = "test A|fault si468x hang|test B|transmitter North stream other.tpeg"
            + "|test C|transmitter South margin 0|test D|needs bench|transmitter South off";

        Assert.Equal(
            ["skipped needs bridge", "failed needs a stream command for North", "failed needs transmitter South on the bench",
                "passed "],
            Run(Plain, Steps, "", "--require", "bench").Events("test").Select(test => $"{test["outcome"]} {test["reason"]}"));
    }

    [PtyFact]
    public void Without_the_option_a_bench_file_beside_the_test_runs_nothing()
    {
        string[] arguments = Prepare(Plain, "transmitter North off", "");
        using var board = new BoardBehindAttenuators(_folder);

        Call call = Call.Tpeg([.. arguments[..^2], "--port", board.Port]);

        Assert.Equal("needs bridge", (string)call.Lines[0]["reason"]);
        Assert.Empty(Log);
    }

    [PtyFact]
    public async Task Ctrl_C_switches_the_bench_off()
    {
        string[] arguments = Prepare(Plain, "transmitter North margin 5|wait 3600", "");
        using var board = new BoardBehindAttenuators(_folder);
        using var interrupt = new CancellationTokenSource();
        using var error = new StringWriter();
        var terminal = new Terminal(Stream.Null, Stream.Null, error) { Interrupt = interrupt.Token };

        Task<int> run = Task.Factory.StartNew(
            () => Tool.Run([.. arguments, "--port", board.Port], terminal), TaskCreationOptions.LongRunning);
        while (!run.IsCompleted && Log.Length < 2)
        {
            await Task.Delay(20);
        }

        await interrupt.CancelAsync();

        Assert.Equal(1, await run);
        Assert.Equal(["North|20|", "North|5|", "North|-100|"], Log);
        Assert.Contains("interrupted", error.ToString());
    }

    [Theory]
    [InlineData("""{ "name": "A", "margin": "attenuate 1" }""", "expected a program and its arguments, as a list")]
    [InlineData("""{ "name": "A", "margin": ["{name}"] }""", "must start with the name of a program")]
    [InlineData("""{ "name": "A", "margin": ["x", "{marginDB}"] }""", "has {marginDB} (did you mean \"marginDb\"?)")]
    [InlineData("""{ "name": "A", "margin": ["x", "{attenuationDb}"] }""", "needs an \"attenuator\"")]
    [InlineData("""{ "name": "A", "margin": ["x"], "attenuator": { "thresholdDb": 9, "mostDb": 9 } }""", "must be above")]
    [InlineData("""{ "name": "A", "margin": ["x"] }, { "name": "a", "margin": ["x"] }""", "names \"A\" twice")]
    [InlineData("""{ "name": "A", "margin": ["./nowhere"] }""", "names ./nowhere, but there is no such file")]
    [InlineData("""{ "name": "A", "margin": ["bench.json"] }""", "not on the PATH; for a file beside this one write ./")]
    [InlineData("""{ "name": "A" }""", "lacks \"margin\"")]
    public void Mistake_in_a_bench_file_is_named_before_the_port_is_opened(string transmitters, string error)
    {
        Call call = Call.Tpeg(
            "rig", _folder.Write("a.rig", "send help"), "--port", _folder.PathOf("tty"), "--bench",
            _folder.Write("bench.json", $$"""{ "transmitters": [{{transmitters}}] }"""));

        Assert.Equal(1, call.ExitCode);
        Assert.Contains("bench.json, line 1: ", call.Error);
        Assert.Contains(error, call.Error);
    }

    private void Script(string name, string body) => File.SetUnixFileMode(
        _folder.Write(name, $"#!/bin/sh\necho \"$(printf '%s|' \"$@\")\" >>log\n{body}\n"),
        UnixFileMode.UserRead | UnixFileMode.UserExecute);

    private string[] Prepare(string transmitters, string steps, string settings)
    {
        Script("level", "");
        return
        [
            "rig", _folder.Write("a.rig", $"air {City}\n{steps.Replace('|', '\n')}"), "--json",
            "--bench", _folder.Write("bench.json", $$"""{ {{settings}} "transmitters": [{{transmitters}}] }"""),
        ];
    }

    private Call Run(string transmitters, string steps, string settings = "", params string[] options)
    {
        using var board = new BoardBehindAttenuators(_folder);
        return Call.Tpeg([.. Prepare(transmitters, steps, settings), "--port", board.Port, .. options]);
    }

    /// <summary>A board whose chips the rig cannot reach. Only the sample bench's attenuators change its air.</summary>
    private sealed class BoardBehindAttenuators : IDisposable
    {
        private readonly PseudoTerminal _terminal = new();
        private readonly TempFolder _folder;
        private readonly Thread _loop;
        private volatile bool _stops;

        public BoardBehindAttenuators(TempFolder folder)
        {
            _folder = folder;
            _loop = new Thread(Run) { IsBackground = true };
            _loop.Start();
        }

        public string Port => _terminal.Path;

        public void Dispose()
        {
            _stops = true;
            _loop.Join();
            _terminal.Dispose();
        }

        private void Run()
        {
            Scenario city = ScenarioReader.Load(City);
            using var rack = new ChipRack(city);
            var console = new StreamLine(_terminal.Input, _terminal.Output);
            var board = new SimulatedBoard(city, new BridgeServer(rack), console, () => new FirmwareOptions());
            for (; !_stops; Thread.Sleep(10))
            {
                city.Transmitters[0].Margin = MarginBehind("attenuator1", thresholdDb: 62);
                city.Transmitters[2].Margin = MarginBehind("attenuator2", thresholdDb: 58.5);
                board.RunUntil(board.NowMs + 20);
            }
        }

        private Curve MarginBehind(string attenuator, double thresholdDb) => Curve.Level(File.Exists(_folder.PathOf(attenuator))
            ? thresholdDb - double.Parse(File.ReadAllText(_folder.PathOf(attenuator)), CultureInfo.InvariantCulture)
            : -100);
    }
}
