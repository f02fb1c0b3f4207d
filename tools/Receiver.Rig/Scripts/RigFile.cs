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
    private const int FormatVersion = 2;
    private const int MostRounds = 1_000_000;
    private const int DeepestRepeat = 8;
    private const double LongestSeconds = 86400;
    private const int LongestPattern = 500;
    private const double UsualKbps = 16;
    private const string CorpusPrefix = "corpus:";

    private static readonly string[] Keywords =
    [
        "version", "test", "air", "needs", "send", "refuse", "noise", "expect", "reject", "timeout", "wait", "inject",
        "transmitter", "fault", "power-cut", "head-unit", "repeat", "end",
    ];

    private static readonly string[] LoneKeywords = ["power-cut", "end"];

    private static readonly string[] HeadUnitVerbs =
        ["has", "equals", "connect", "disconnect", "send", "refuse", "type", "lose", "expect", "reject"];

    private readonly string _path;
    private readonly List<Draft> _tests = [];
    private readonly Draft _shared = new("", 0);
    private readonly Stack<Repetition> _open = [];
    private readonly Action<string>? _warn;
    private int _version = 1;
    private bool _hasBegun;
    private int _line;

    private RigFile(string path, Action<string>? warn) => (_path, _warn) = (path, warn);

    private Draft Current => _tests.Count > 0 ? _tests[^1] : _shared;

    private List<Step> CurrentSteps => _open.Count > 0 ? _open.Peek().Steps : Current.Steps;

    /// <summary>The files themselves, and the *.rig files in the folders.</summary>
    public static IReadOnlyList<RigTest> LoadAll(IEnumerable<string> paths, Action<string>? warn = null) =>
    [
        .. paths.SelectMany(path => !Directory.Exists(path) ? [path]
            : Directory.GetFiles(path, "*.rig").Order(StringComparer.Ordinal).ToArray() is { Length: > 0 } files ? files
            : throw new InputException($"{path}: has no *.rig file"))
            .SelectMany(path => Parse(path, TextFile.Read(path), warn)),
    ];

    public static IReadOnlyList<RigTest> Parse(string path, string text, Action<string>? warn = null)
    {
        var file = new RigFile(path, warn);
        foreach (string line in text.Replace('\u00A0', ' ').Split('\n').Select(line => line.Trim()))
        {
            file._line++;
            if (line.Length > 0 && line[0] != '#')
            {
                file.ReadLine(line);
                file._hasBegun = true;
            }
        }

        file.RequireRepeatsEnded();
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
            {
                AirPath = draft.AirPath,
                Heard = [.. draft.Transmitters.Where(model => model.Margin.Highest >= 0).Select(model => model.Name)
                    .Union(draft.Raised)],
                Restreamed = draft.Restreamed,
            }
            : throw Error("this test has no steps");
    }

    private void ReadLine(string line)
    {
        (string word, string rest) = Split(line);
        string keyword = OneOf(word, Keywords, "step");
        if ((rest.Length == 0) != LoneKeywords.Contains(keyword))
        {
            throw Error(rest.Length == 0 ? $"\"{keyword}\" needs something after it" : $"nothing may follow \"{keyword}\"");
        }

        switch (keyword)
        {
            case "version":
                ReadVersion(rest);
                break;
            case "repeat":
                BeginRepeat(rest);
                break;
            case "end":
                EndRepeat();
                break;
            case "air" or "needs" when _open.Count > 0:
                throw Error($"\"{keyword}\" is for the whole test, and cannot be repeated");
            case "test":
                RequireRepeatsEnded();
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
                CurrentSteps.Add(new SingleStep(_line, line, ReadStep(keyword, rest)));
                break;
        }
    }

    private void ReadVersion(string text)
    {
        int version = WholeNumber(text, int.MaxValue);
        _version = version > FormatVersion
            ? throw Error($"this release reads rig files up to version {FormatVersion}; update the tool")
            : _hasBegun && version != _version ? throw Error("\"version\" must come first, since it says how to read the rest")
            : version;
    }

    private void BeginRepeat(string rounds)
    {
        if (_version < 2 || _open.Count == DeepestRepeat)
        {
            throw Error(_version < 2
                ? "\"repeat\" needs \"version 2\" at the top of the file"
                : $"there may be {DeepestRepeat} repeats inside one another");
        }

        var repetition = new Repetition(_line, WholeNumber(rounds, MostRounds), []);
        CurrentSteps.Add(repetition);
        _open.Push(repetition);
    }

    private void EndRepeat()
    {
        if (!_open.TryPop(out Repetition? repetition) || repetition.Steps.Count == 0)
        {
            throw Error(repetition == null ? "there is no \"repeat\" for this \"end\"" : "there is nothing to repeat");
        }
    }

    private void RequireRepeatsEnded()
    {
        if (_open.TryPeek(out Repetition? repetition))
        {
            _line = repetition.Line;
            throw Error("this \"repeat\" has no \"end\"");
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
        Scenario scenario = Checked(Current.Air);
        (Current.AirPath, Current.Transmitters) = (Path.GetFullPath(path), scenario.Transmitters);

        // Only chip models can have the faults that a scenario plans.
        Current.Needs.AddRange(scenario.Faults.Count > 0 ? [Needs.Bridge] : []);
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
            Current.Restreamed = [.. Current.Restreamed.Union([name])];
            return Steps.ChangeTransmitter(name, (transmitter, _) => transmitter.Feed = new Feed(stream(), kbps));
        }

        double marginDb = parts[2].Success ? Steps.OffDb : Number(parts[3].Value, -200, 200);
        long overMs = parts[4].Success ? Milliseconds(parts[4].Value) : 0;
        Current.Raised = marginDb >= 0 ? [.. Current.Raised.Union([name])] : Current.Raised;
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

    private Action<Session> ReadHeadUnit((string Word, string After) step)
    {
        string verb = OneOf(step.Word, HeadUnitVerbs, "step of the head unit");
        if (verb is not ("has" or "equals") && (step.After.Length == 0) != (verb is "connect" or "disconnect"))
        {
            throw Error(step.After.Length == 0 ? $"\"{verb}\" needs something after it" : $"nothing may follow \"{verb}\"");
        }

        return Needing(Needs.HeadUnit, verb switch
        {
            "connect" => HeadUnitSteps.Connect(),
            "disconnect" => HeadUnitSteps.Disconnect(),
            "send" or "refuse" => HeadUnitSteps.Send(step.After, mustSucceed: verb == "send"),
            "type" => HeadUnitSteps.Type(Keys(step.After)),
            "lose" => HeadUnitSteps.Lose(WholeNumber(step.After, 1 << 20)),
            "expect" => HeadUnitSteps.Expect(Pattern(step.After)),
            "reject" => HeadUnitSteps.Reject(Pattern(step.After)),
            _ => HeadUnitSteps.Compare(Stream(step.After, UsualKbps), exactly: verb == "equals"),
        });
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

    private LinePattern Pattern(string text)
    {
        if (_version < 2 && LinePattern.WordsOf(text).FirstOrDefault(Comparison.IsWellFormed) is string word)
        {
            _warn?.Invoke(Error($"\"{word}\" is only text here; to compare numbers, start the file with \"version 2\"").Message);
        }

        return text.Length <= LongestPattern
            ? Checked(() => new LinePattern(text, compares: _version >= 2))
            : throw Error($"a pattern may have {LongestPattern} characters");
    }

    private string Beside(string name) => Path.Combine(Path.GetDirectoryName(_path) ?? "", name.Trim('"').Replace('\\', '/'));

    private T Checked<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is InputException or FormatException)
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

    private int WholeNumber(string text, int most) =>
        Number(text, 1, most) is double value && double.IsInteger(value) ? (int)value : throw Error($"\"{text}\" is not whole");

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

        public string AirPath { get; set; } = "";

        public string[] Raised { get; set; } = [];

        public string[] Restreamed { get; set; } = [];

        public bool ChangesAir { get; set; }
    }
}
