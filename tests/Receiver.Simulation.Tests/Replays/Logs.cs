using Receiver.Core;
using Receiver.Recordings;
using Receiver.Recordings.Logs;
using Receiver.Simulation.Drives;
using Receiver.Simulation.Replays;
using Receiver.Simulation.Scenarios;

namespace Receiver.Simulation.Tests.Replays;

internal static class Logs
{
    public static Scenario Sample(string name) => ScenarioReader.Load(Repository.PathOf($"samples/scenarios/{name}"));

    public static byte[] Record(Scenario scenario, ReceiverListener listener = null, Action<Drive> meanwhile = null)
    {
        using var log = new MemoryStream();
        using var drive = new Drive(scenario, _ => listener ?? new Deliveries(), record: log);
        meanwhile?.Invoke(drive);
        drive.Run();
        return log.ToArray();
    }

    /// <summary>One replay for each run in the log.</summary>
    public static List<LogReplay> Replay(byte[] log, ReceiverListener listener = null, Action<LogReplay> prepare = null)
    {
        List<LogReplay> runs = [];
        LogListener Open(LogStart start)
        {
            runs.Add(new LogReplay(start, listener));
            prepare?.Invoke(runs[^1]);
            return runs[^1];
        }

        Recording.Read(new MemoryStream(log), new RecordingOptions { OpenLog = Open });
        return runs;
    }

    public static void AssertAgrees(LogReplay replay, LogBreak ending = LogBreak.Closed)
    {
        Difference first = replay.FirstDifference;
        Assert.Equal(first?.OnBoard, first?.InReplay);
        Assert.Equal((null, 0, ending), (replay.Parted, replay.OffTheLogMs, replay.Ending));
        Assert.NotEqual(0, replay.SameDecisions);
    }
}

/// <summary>Sums up what a receiver gives, without allocating.</summary>
internal sealed class Deliveries : ReceiverListener
{
    public (int Decisions, int Components, int Digest, long Bytes) Seen { get; private set; }

    public override void OnDecision(Core.Following.Decision decision) => Seen = Seen with
    {
        Decisions = Seen.Decisions + 1,
        Digest = Mix(Mix(Seen.Digest, (int)decision.Reason), decision.Channel.FrequencyKHz + decision.Tuner),
    };

    public override void OnComponent(Component component) => Seen = Seen with
    {
        Components = Seen.Components + 1,
        Digest = Mix(Seen.Digest, Core.Framing.Crc16.Compute(component.Data, component.ContentOffset, component.ContentLength)),
    };

    public override void OnBytes(byte[] data, int offset, int count) => Seen = Seen with { Bytes = Seen.Bytes + count };

    private static int Mix(int digest, int value) => (31 * digest) + value;
}
