using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Receiver.IO.Files;
using Receiver.Rig.Running;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Chips;
using Receiver.Simulation.Scenarios;

namespace Receiver.Rig.Scripts;

/// <summary>Reads a file of tests. All that can be checked without a target is checked here, before any test runs.</summary>
internal sealed partial class RigFile
{
    private const int FormatVersion = 1;
    private const double LongestSeconds = 86400;
    private const int LongestPattern = 500;
    private const double UsualKbps = 16;
    private const string CorpusPrefix = "corpus:";

    private static readonly string[] Keywords =
    [
        "version", "test", "air", "needs", "send", "refuse", "noise", "expect", "reject", "timeout", "wait", "inject",
        "transmitter", "fault", "power-cut", "head-unit",
    ];

    private readonly string _path;
    private readonly List<Draft> _tests = [];
    private readonly Draft _shared = new("", 0);
    private int _line;

    private RigFile(string path) => _path = path;

    private Draft Current => _tests.Count > 0 ? _tests[^1] : _shared;

    /// <summary>The files themselves, and the *.rig files in the folders.</summary>
    public static IReadOnlyList<RigTest> LoadAll(IEnumerable<string> paths) =>
    [
        .. paths.SelectMany(path => !Directory.Exists(path) ? [path]
            : Directory.GetFiles(path, "*.rig").Order(StringComparer.Ordinal).ToArray() is { Length: > 0 } files ? files
            : throw new InputException($"{path}: has no *.rig file")).SelectMany(path => Parse(path, TextFile.Read(path))),
    ];

    public static IReadOnlyList<RigTest> Parse(string path, string text)
    {
        var file = new RigFile(path);
        foreach (string line in text.Replace('\u00A0', ' ').Split('\n').Select(line => line.Trim()))
        {
            file._line++;
            if (line.Length > 0 && line[0] != '#')
            {
                file.ReadLine(line);
            }
        }

        List<Draft> drafts = file._tests.Count > 0
            ? file._tests
            : [file._shared with { Name = Path.GetFileNameWithoutExtension(path), Line = 1 }];
        return [.. drafts.Select(file.Finish)];
    }

    private static (string Word, string After) Split(string text) =>
        text.Split((char[]?)null, 2, StringSplitOptions.TrimEntries) is [string word, string rest] ? (word, rest) : (text, "");

    private static byte[] Keys(string text) =>
        [.. Escape().Split(text)
            .SelectMany((part, i) => i % 2 == 0 ? Encoding.UTF8.GetBytes(part) : Convert.FromHexString(part))];

    [GeneratedRegex(@"\\x([0-9A-Fa-f]{2})")]
    private static partial Regex Escape();

    [GeneratedRegex(@"^(.+?)\s+(?:(off)|margin\s+(\S+)(?:\s+over\s+(.+))?|stream\s+(.+))$", RegexOptions.IgnoreCase)]
    private static partial Regex TransmitterChange();

    private RigTest Finish(Draft draft)
    {
        _line = draft.Line;
        return draft.Steps.Count > 0
            ? new RigTest(_path, draft.Name, [.. draft.Needs.Distinct()], draft.Air, draft.Steps)
            : throw Error("this test has no steps");
    }

    private void ReadLine(string line)
    {
        (string word, string rest) = Split(line);
        string keyword = OneOf(word, Keywords, "step");
        if ((rest.Length == 0) != (keyword == "power-cut"))
        {
            throw Error(rest.Length == 0 ? $"\"{keyword}\" needs something after it" : "nothing may follow \"power-cut\"");
        }

        switch (keyword)
        {
            case "version" when Number(rest, 1, int.MaxValue) > FormatVersion:
                throw Error($"this release reads rig files up to version {FormatVersion}; update the tool");
            case "version":
                break;
            case "test":
                _tests.Add(_shared with { Name = rest, Line = _line, Needs = [.. _shared.Needs], Steps = [.. _shared.Steps] });
                break;
            case "needs":
                Current.Needs.AddRange(rest.Replace(',', ' ').Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
                    .Select(need => OneOf(need, Needs.All, "need")));
                break;
            case "air":
                ReadAir(Beside(rest));
                break;
            default:
                Current.Steps.Add(new Step(_line, line, ReadStep(keyword, rest)));
                break;
        }
    }

    private Action<Session> ReadStep(string keyword, string rest) => keyword switch
    {
        "send" => Steps.Send(Keys(rest)),
        "refuse" => Steps.Refuse(Keys(rest)),
        "noise" => Steps.Noise((int)Number(rest, 1, 1 << 20)),
        "expect" => Steps.Expect(Pattern(rest)),
        "reject" => Steps.Reject(Pattern(rest)),
        "timeout" => Steps.Timeout(Milliseconds(rest)),
        "wait" => Steps.Wait(Milliseconds(rest)),
        "inject" => Steps.Inject(Stream(rest, UsualKbps)),
        "transmitter" => ReadTransmitter(rest),
        "fault" => ReadFault(Split(rest)),
        "power-cut" => Needing(Needs.Power, Steps.CutPower()),
        _ => ReadHeadUnit(Split(rest)),
    };

    private void ReadAir(string path)
    {
        if (Current.Air != null && Current.ChangesAir)
        {
            throw Error("\"air\" must come before the steps that change its transmitters");
        }

        Current.Air = () => ScenarioReader.Load(path);
        Current.Transmitters = Checked(Current.Air).Transmitters;
        Current.Needs.Add(Needs.Bridge);
    }

    private Action<Session> ReadTransmitter(string rest)
    {
        GroupCollection parts = TransmitterChange().Match(rest) is { Success: true } match
            ? match.Groups
            : throw Error("write \"transmitter NAME\" and then \"off\", \"margin DB [over SECONDS]\" or \"stream FILE\"");
        string name = Current.Air == null
            ? throw Error("there are no transmitters without \"air SCENARIO\"")
            : OneOf(parts[1].Value, [.. Current.Transmitters.Select(transmitter => transmitter.Name)], "transmitter");
        Current.ChangesAir = true;
        if (parts[5].Success)
        {
            double kbps = Current.Transmitters.First(transmitter => transmitter.Name == name).Feed?.Kbps ?? UsualKbps;
            Func<byte[]> stream = Stream(parts[5].Value, kbps);
            return Steps.ChangeTransmitter(name, (transmitter, _) => transmitter.Feed = new Feed(stream(), kbps));
        }

        double marginDb = parts[2].Success ? -100 : Number(parts[3].Value, -200, 200);
        long overMs = parts[4].Success ? Milliseconds(parts[4].Value) : 0;
        return Steps.ChangeTransmitter(name, (transmitter, nowMs) =>
            transmitter.Margin =
                new Curve((nowMs / 1000.0, transmitter.Margin.At(nowMs)), ((nowMs + overMs) / 1000.0, marginDb)));
    }

    private Action<Session> ReadFault((string Tuner, string Name) fault)
    {
        string tuner = OneOf(fault.Tuner, Needs.Drivers, "tuner");
        Current.Needs.Add(tuner);
        return Needing(Needs.Bridge, Steps.Fault(tuner, OneOf(fault.Name, FrontEnds.FaultsOf(tuner), "fault")));
    }

    private Action<Session> ReadHeadUnit((string Mode, string File) check)
    {
        bool exactly = OneOf(check.Mode, ["has", "equals"], "comparison") == "equals";
        return Needing(Needs.HeadUnit, Steps.CheckHeadUnit(Stream(check.File, UsualKbps), exactly));
    }

    private Action<Session> Needing(string need, Action<Session> step)
    {
        Current.Needs.Add(need);
        return step;
    }

    private Func<byte[]> Stream(string name, double kbps)
    {
        if (name.StartsWith(CorpusPrefix, StringComparison.Ordinal))
        {
            Current.Needs.Add(Needs.Corpus);
            return () => Read(Path.Combine(Needs.CorpusFolder!, name[CorpusPrefix.Length..]));
        }

        byte[] bytes = Checked(() => Read(Beside(name)));
        return () => bytes;

        byte[] Read(string path) => StreamFile.ToBytes(path, TextFile.ReadBytes(path), kbps) is { Length: > 0 } stream
            ? stream
            : throw new InputException($"{path}: is empty");
    }

    private LinePattern Pattern(string text) =>
        text.Length <= LongestPattern ? new LinePattern(text) : throw Error($"a pattern may have {LongestPattern} characters");

    private string Beside(string name) => Path.Combine(Path.GetDirectoryName(_path) ?? "", name.Trim('"').Replace('\\', '/'));

    private T Checked<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InputException error)
        {
            throw Error(error.Message);
        }
    }

    private string OneOf(string word, string[] known, string kind)
    {
        string hint = Spelling.Hint(word, known) is { Length: > 0 } near ? near : $"; there are {string.Join(", ", known)}";
        return known.FirstOrDefault(name => name.Equals(word, StringComparison.OrdinalIgnoreCase))
            ?? throw Error($"\"{word}\" is no {kind}{hint}");
    }

    private long Milliseconds(string seconds) =>
        (long)(1000 * Number(seconds.EndsWith('s') ? seconds[..^1] : seconds, 0, LongestSeconds));

    private double Number(string text, double least, double most) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && value >= least
            && value <= most
            ? value
            : throw Error(FormattableString.Invariant($"\"{text}\" is not a number from {least} to {most}"));

    private InputException Error(string message) => new($"{_path}, line {_line}: {message}");

    private sealed record Draft(string Name, int Line)
    {
        public List<string> Needs { get; init; } = [];

        public List<Step> Steps { get; init; } = [];

        public Func<Scenario>? Air { get; set; }

        public IReadOnlyList<Transmitter> Transmitters { get; set; } = [];

        public bool ChangesAir { get; set; }
    }
}
