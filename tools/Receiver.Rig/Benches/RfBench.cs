using System.Diagnostics;
using System.Globalization;
using System.Security.Cryptography;
using Receiver.Rig.Running;
using Receiver.Rig.Scripts;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Scenarios;

namespace Receiver.Rig.Benches;

/// <summary>
/// Keeps a bench's generators and attenuators in step with a scenario's transmitters. Steps change those transmitters just as
/// they do under chip models, and the bench runs whichever commands make the real air agree with them.
/// </summary>
internal sealed class RfBench
{
    private readonly BenchFile _file;
    private readonly Dictionary<BenchCommand, string> _programs;
    private readonly CancellationToken _interrupt;
    private readonly Stopwatch _clock = new();

    // The last command that succeeded for each transmitter. The same one is not run twice in a row.
    private readonly Dictionary<BenchTransmitter, string[]> _levels = [];
    private readonly Dictionary<BenchTransmitter, string[]> _streams = [];
    private IReadOnlyList<Transmitter> _air = [];
    private string _scenarioPath = "";
    private DirectoryInfo? _streamFolder;
    private bool _wasUsed;

    /// <param name="file">Its programs are looked for at once, so that a missing one is named before any test runs.</param>
    /// <param name="interrupt">Ends the run by an <see cref="OperationCanceledException"/>.</param>
    public RfBench(BenchFile file, CancellationToken interrupt)
    {
        _file = file;
        _interrupt = interrupt;
        _programs = file.Transmitters.SelectMany(transmitter => transmitter.Commands)
            .ToDictionary(command => command, command => command.Locate(file.Folder));
    }

    public Action<string> OnCommand { get; set; } = _ => { };

    /// <summary>What the test needs and this bench does not have.</summary>
    public IEnumerable<string> Lacks(RigTest test) =>
    [
        .. test.Heard.Where(name => _file.Find(name) == null).Select(name => $"transmitter {name} on the bench"),
        .. test.Restreamed.Where(name => _file.Find(name)?.Stream == null).Select(name => $"a stream command for {name}"),
    ];

    /// <summary>Puts up the air of a scenario's first moment. Its time stands still until <see cref="Start"/>.</summary>
    public void Stage(Scenario scenario, string path)
    {
        _interrupt.ThrowIfCancellationRequested();
        (_air, _scenarioPath, _wasUsed) = (scenario.Transmitters, path, true);
        _clock.Reset();
        foreach (BenchTransmitter transmitter in _file.Transmitters)
        {
            SetStream(transmitter);
        }

        Follow();
    }

    public void Start() => _clock.Start();

    public void Change(string name, Action<Transmitter, long> change)
    {
        change(_air.First(transmitter => transmitter.Name == name), _clock.ElapsedMilliseconds);
        if (_file.Find(name) is BenchTransmitter changed)
        {
            SetStream(changed);
        }

        Follow();
    }

    /// <summary>Sets each level to what it should be now. So a slow command makes a fade coarser, but not longer.</summary>
    public void Follow()
    {
        foreach (BenchTransmitter transmitter in _file.Transmitters)
        {
            _interrupt.ThrowIfCancellationRequested();
            SetLevel(transmitter, InScenario(transmitter)?.Margin.At(_clock.ElapsedMilliseconds) ?? Steps.OffDb);
        }
    }

    /// <summary>Takes every signal off the air, also if some commands fail, and returns those failures.</summary>
    public List<string> SwitchOff()
    {
        List<string> failures = [];
        foreach (BenchTransmitter transmitter in _wasUsed ? _file.Transmitters : [])
        {
            Try(() => SetLevel(transmitter, Steps.OffDb));
            if (transmitter.Stop != null)
            {
                Try(() => Run(transmitter, transmitter.Stop, [], []));
            }
        }

        _streamFolder?.Delete(recursive: true);
        return failures;

        void Try(Action command)
        {
            try
            {
                command();
            }
            catch (StepFailure failure)
            {
                failures.Add(failure.Message);
            }
        }
    }

    // Adding zero turns the -0 that rounding gives into 0.
    private static string Text(double value) => (Math.Round(value, 3) + 0.0).ToString(CultureInfo.InvariantCulture);

    private Transmitter? InScenario(BenchTransmitter transmitter) =>
        _air.FirstOrDefault(model => _file.Find(model.Name) == transmitter);

    private void SetLevel(BenchTransmitter transmitter, double wantedDb)
    {
        if (wantedDb <= Steps.OffDb && transmitter.Off != null)
        {
            Run(transmitter, transmitter.Off, [], _levels);
            return;
        }

        double marginDb = Math.Round(wantedDb / transmitter.StepDb) * transmitter.StepDb;
        var values = new Dictionary<string, string> { ["marginDb"] = Text(marginDb) };
        if (transmitter.Attenuator is (double thresholdDb, double mostDb))
        {
            values["attenuationDb"] = Math.Round(thresholdDb - marginDb, 3) >= 0
                ? Text(Math.Min(thresholdDb - marginDb, mostDb))
                : throw new StepFailure(
                    $"the bench gives {transmitter.Name} a margin of at most {Text(thresholdDb)} dB, not {Text(marginDb)}");
        }

        Run(transmitter, transmitter.Margin, values, _levels);
    }

    private void SetStream(BenchTransmitter transmitter)
    {
        if (transmitter.Stream != null && InScenario(transmitter) is Transmitter model)
        {
            var values = new Dictionary<string, string>
            {
                ["stream"] = Save(model.Feed?.Bytes ?? []),
                ["kbps"] = Text(model.Feed?.Kbps ?? 0),
                ["frequencyKHz"] = Text(model.FrequencyKHz),
                ["scenario"] = _scenarioPath,
            };
            Run(transmitter, transmitter.Stream, values, _streams);
        }
    }

    // Named by its content, so that a generator which still reads the last stream is not disturbed.
    private string Save(byte[] stream)
    {
        _streamFolder ??= Directory.CreateTempSubdirectory("tpeg-rig-");
        string path = Path.Combine(_streamFolder.FullName, $"{Convert.ToHexStringLower(SHA256.HashData(stream), 0, 8)}.tpeg");
        if (!File.Exists(path))
        {
            File.WriteAllBytes(path, stream);
        }

        return path;
    }

    private void Run(
        BenchTransmitter transmitter, BenchCommand command, Dictionary<string, string> values,
        Dictionary<BenchTransmitter, string[]> done)
    {
        values["name"] = transmitter.Name;
        string[] words = command.With(values);
        if (!done.Remove(transmitter, out string[]? last) || !last.SequenceEqual(words))
        {
            OnCommand(string.Join(' ', words));
            var start = new ProcessStartInfo(_programs[command], words[1..])
            {
                WorkingDirectory = _file.Folder,
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            };
            OutsideProgram.Run($"the bench's command \"{string.Join(' ', words)}\"", start, _file.Timeout);
        }

        done[transmitter] = words;
    }
}
