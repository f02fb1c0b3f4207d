using System.Text.RegularExpressions;
using Receiver.Rig.Scripts;
using Receiver.Simulation.Scenarios;

namespace Receiver.Rig.Running;

/// <summary>A target as the steps of a test see it.</summary>
internal sealed partial class Session
{
    public const int UsualTimeoutMs = 30_000;

    private const int BootMs = 120_000;
    private const int ProbeEveryMs = 2000;

    private HashSet<string> _forgiven = [];

    public Session(Target target, Action<char, string> log)
    {
        Target = target;
        Console = new ConsoleClient(target, log);
        HeadUnit = new HeadUnitPort(target, log);
    }

    /// <summary>The air of a test that names none, and the simulator's tuners there.</summary>
    public static Scenario EmptyAir { get; } = new() { Seconds = 1, Transmitters = [], Tuners = ["si4689", "darc"] };

    public Target Target { get; }

    public ConsoleClient Console { get; }

    public HeadUnitPort HeadUnit { get; }

    public long TimeoutMs { get; set; }

    /// <summary>The names of the board's tuners, in its order.</summary>
    public List<string> Tuners { get; } = [];

    /// <summary>What the board said of itself after its last reset.</summary>
    public HashSet<string> Features { get; } = [];

    public static bool IsReady(string line) =>
        line.StartsWith("! ready ", StringComparison.Ordinal)
            || line.StartsWith("! {\"event\":\"ready\"", StringComparison.Ordinal);

    /// <summary>Brings the board from any state to that of a new one, under this air.</summary>
    public void Reset(Scenario air)
    {
        HeadUnit.Disconnect();
        Connect();
        Target.Stage(air);
        Console.Forget();
        Console.Type("config reset\r"u8.ToArray());
        AwaitStart();
        long beforeMs = Target.NowMs;
        if (!Target.Await(() => Target.NowMs > beforeMs, UsualTimeoutMs))
        {
            throw new StepFailure(Target.Bridge?.ForeignVersion is int version
                ? $"the board speaks version {version} of the bus bridge; update the tool"
                : "no request arrives on the bridge port; check the port, its baud rate, and that the board uses the bridge");
        }

        ReadFeatures();
        TimeoutMs = UsualTimeoutMs;
        HeadUnit.Log.Clear();
        BeginAction();
    }

    /// <summary>What a check looks at starts here.</summary>
    public void BeginAction()
    {
        Console.Forget();
        HeadUnit.Log.Mark();
    }

    public void CutPower()
    {
        CheckChips();
        Target.Bridge?.With(rack =>
        {
            rack.CutPower();
            return true;
        });
        Target.CutPower();
        AwaitStart();
    }

    public void CheckChips()
    {
        if (Violations().Except(_forgiven).FirstOrDefault() is string violation)
        {
            throw new StepFailure($"the driver broke a chip's protocol: {violation}");
        }
    }

    [GeneratedRegex(@" ([\w-]+)=true")]
    private static partial Regex TrueField();

    [GeneratedRegex(@"^tuner tuner=\d+ name=(\S+)")]
    private static partial Regex TunerLine();

    private string[] Violations() => Target.Bridge?.With(rack => rack.Violations) ?? [];

    // The noise spoils whatever was typed before, so that it is not run.
    private void Connect()
    {
        Console.Forget();
        for (int waitedMs = 0; waitedMs < BootMs; waitedMs += ProbeEveryMs)
        {
            Console.Type("~\u0001\rversion\r"u8.ToArray());
            if (Console.Find(line => line.Contains("messageStore", StringComparison.Ordinal), ProbeEveryMs))
            {
                return;
            }
        }

        throw new StepFailure($"the console did not answer within {BootMs / 1000} s; check the port and its baud rate");
    }

    private void AwaitStart()
    {
        if (!Target.Await(() => Console.Lines.Any(IsReady), BootMs))
        {
            throw new StepFailure($"the board did not say \"! ready\" within {BootMs / 1000} s");
        }

        // Until it restarted, the old driver talked to chips that were new.
        _forgiven = [.. Violations()];
    }

    private void ReadFeatures()
    {
        Console.Forget();
        Console.Order("version");
        Console.Order("status");
        Tuners.Clear();
        Tuners.AddRange(Console.Lines.Select(line => TunerLine().Match(line)).Where(match => match.Success)
            .Select(match => match.Groups[1].Value));
        Features.Clear();
        Features.UnionWith(Console.Lines.Where(line => line[0] != '!').SelectMany(line => TrueField().Matches(line))
            .Select(match => match.Groups[1].Value.Replace("messageStore", Needs.MessageStore, StringComparison.Ordinal)));
        Features.UnionWith(Tuners);
    }
}
