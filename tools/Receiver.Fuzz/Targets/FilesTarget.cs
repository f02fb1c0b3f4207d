using System.Text.RegularExpressions;
using Receiver.Boards.Linux.BoardFiles;
using Receiver.Core;
using Receiver.Core.Tuning;
using Receiver.Fuzz.Inputs;
using Receiver.IO.Files;
using Receiver.Rig.Benches;
using Receiver.Rig.Scripts;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Drives;
using Receiver.Simulation.Scenarios;
using Receiver.Simulation.Signals;

namespace Receiver.Fuzz.Targets;

/// <summary>Scenario, rig, bench and board files. In some modes an accepted scenario must also start to run.</summary>
internal sealed partial class FilesTarget : Target
{
    private const int Edited = 1;
    private const int DrivenMs = 3500;
    private const double SignalSeconds = 1.5;

    // A drive takes far longer than reading, so only one mode in eight has one.
    private const int Driven = 0x70;

    private readonly (byte[][] Samples, TextEdits Edits, Action<string> Read)[] _kinds;
    private bool _drives;

    public FilesTarget() => _kinds =
    [
        Kind(Samples.Own("", "*.jsonc").Where(file => file.AsSpan().IndexOf("\"transmitters\""u8) >= 0), ReadScenario),
        Kind(Samples.Own("rig", "*.rig"), ReadRigFile),
        Kind(Samples.Own("boards", "*.json"), ReadBoardFile),
        Kind([[.. "# ours\nX-Api-Key: abc\nAuthorization: Bearer a.b\n"u8]], ReadHeaders),
        Kind(Samples.Own("rig/bench", "*.json"), ReadBenchFile),
    ];

    public override IEnumerable<byte[]> Seeds() => _kinds.SelectMany((kind, index) => (byte[][])
    [
        .. kind.Samples.Select(sample => Input.Of(2 * index, sample)),
        Input.Of(Driven | (2 * index), kind.Samples[0]),
        .. kind.Edits.Seeds.Select(edits => Input.Of((2 * index) | Edited, edits)),
    ]);

    protected override void Run(Input input)
    {
        (_, TextEdits edits, Action<string> read) = _kinds[(input.Mode & ~Driven) / 2 % _kinds.Length];
        _drives = (input.Mode & Driven) == Driven;
        try
        {
            read(TextFile.Decode(input.Has(Edited) ? edits.Apply(input.Body) : input.Body, "file"));
        }
        catch (InputException)
        {
            // That is how a file is refused.
        }
    }

    private static (byte[][], TextEdits, Action<string>) Kind(IEnumerable<byte[]> samples, Action<string> read) =>
        ([.. samples], new TextEdits(samples), read);

    private static void ReadHeaders(string text)
    {
        var headers = new Cli.Sources.FeedHeaders();
        using var request = new HttpRequestMessage();
        headers.Add(text, "file");
        headers.AddTo(request);
    }

    // A file names others. It gets none but the samples.
    private static byte[] ReadStream(string name) => StreamName().IsMatch(name)
        ? TextFile.ReadBytes(Path.Combine(Samples.Folder, name))
        : throw new InputException($"{name}: no such file");

    [GeneratedRegex(@"^streams/[a-z-]+\.jsonc\z")]
    private static partial Regex StreamName();

    [GeneratedRegex(@"(?<!\sair)/|\\(?!x[0-9A-F]{2})|corpus:", RegexOptions.IgnoreCase)]
    private static partial Regex WayOutOfTheSamples();

    private void ReadScenario(string text)
    {
        Scenario scenario = new ScenarioReader(ReadStream).Read(JsonFile.Parse(text, "scenario"));
        Note("scenarios", true);
        if (!_drives)
        {
            return;
        }

        foreach (Transmitter transmitter in scenario.Transmitters.Where(transmitter => transmitter.Bearer == Bearer.Dab).Take(2))
        {
            var multiplexer = new Multiplexer(TransmitterSignal.Of(transmitter, new PacketMode(HasFec: true)));
            Note("test signals", multiplexer.Frames(scenario.Start, SignalSeconds).Sum(frame => frame.ToEti().Length) > 0);
        }

        using var drive = new Drive(
            scenario with { Seconds = Math.Min(scenario.Seconds, DrivenMs / 1000.0) },
            _ => new Silence(),
            new Limits { FrameBytes = 8192, InflatedBytes = 8192, Services = 2, SniBytes = 1024 });
        Note("drives", drive.Run().Components > 0);
    }

    private void ReadRigFile(string text) =>
        Note("rig tests",
            RigFile.Parse(Path.Combine(Samples.Folder, "rig", "fuzz.rig"), WayOutOfTheSamples().Replace(text, "_")).Count > 0);

    // Reading it runs none of its commands.
    private void ReadBenchFile(string text) =>
        Note("benches", BenchFile.Read(JsonFile.Parse(text, "bench"), Samples.Folder).Transmitters.Any());

    // Reading it opens none of the devices and ports that it names.
    private void ReadBoardFile(string text) =>
        Note("boards", BoardFileReader.Read(JsonFile.Parse(text, "board"), Samples.Folder).Tuners.Any());

    private sealed class Silence : ReceiverListener;
}
