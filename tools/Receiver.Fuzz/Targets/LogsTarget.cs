using System.Text;
using Receiver.Core;
using Receiver.Core.Framing;
using Receiver.Core.Logging;
using Receiver.Fuzz.Inputs;
using Receiver.Recordings;
using Receiver.Recordings.Logs;
using Receiver.Simulation.Drives;
using Receiver.Simulation.Replays;
using Receiver.Simulation.Scenarios;

namespace Receiver.Fuzz.Targets;

/// <summary>A receiver's logs: decoded, replayed, and turned into scenarios.</summary>
internal sealed class LogsTarget : Target
{
    private const int KeepsSeals = 1;
    private const int OnConsole = 2;
    private const int Decodes = 4;

    // A scenario's streams grow with the time that a log claims.
    private const int LongestScenarioMs = 120_000;

    public override IEnumerable<byte[]> Seeds()
    {
        Scenario demo = Demo.Create();
        foreach (Scenario scenario in (Scenario[])
        [
            demo with { Seconds = 6 },
            demo with { Seconds = 3, Follow = null, Tuners = ["si4689", "internet"], Faults = [new(1.5, 0, "hang")] },
            demo with { Seconds = 32, Transmitters = [], Tuners = ["si4684"], Holds = [new(1, 0, FrequencyKHz: 178352)] },
        ])
        {
            using var log = new MemoryStream();
            using var drive = new Drive(scenario, _ => new Deaf(), record: log);
            drive.Run();
            foreach (int mode in (int[])[0, KeepsSeals | OnConsole, Decodes])
            {
                yield return Input.Of(mode, log.ToArray());
            }
        }
    }

    protected override void Run(Input input)
    {
        byte[] log = input.Has(KeepsSeals) ? input.Body : WithRepairedSeals(input.Body);
        using var file = new MemoryStream(input.Has(OnConsole) ? AsLines(log) : log);
        if (input.Has(Decodes))
        {
            Note("components", Recording.Read(file, new() { Tpeg = new Deaf(), Frames = new() }).Counters.Components > 0);
            return;
        }

        (LogReplay? replay, ScenarioDraft? draft) = (null, null);
        LogListener? Open(LogStart start)
        {
            if (replay != null)
            {
                return null;
            }

            draft = new ScenarioDraft(replay = new LogReplay(start, null));
            return replay;
        }

        Recording.Read(file, new() { OpenLog = Open });
        Note("replays that agree", replay is { SameDecisions: > 0, Differences: 0 });
        if (replay is { NowMs: < LongestScenarioMs } && draft is { EndMs: < LongestScenarioMs })
        {
            _ = replay.Reception.Accounts;
            draft.Write("road", (_, _) => Note("streams of scenarios", true));
        }
    }

    private static byte[] AsLines(byte[] log) => Encoding.ASCII.GetBytes(
        string.Concat(log.Chunk(48).Select(line => $"! record data={Convert.ToBase64String(line).TrimEnd('=')}\r\n")));

    private static byte[] WithRepairedSeals(byte[] log)
    {
        int crc = Crc16.Start;
        for (int at = 0, next; at < log.Length; at = next)
        {
            next = at + 1;
            if (log.AsSpan(at).StartsWith(LogMark.Bytes))
            {
                (crc, next) = (Crc16.Start, Math.Min(at + LogFormat.MarkLength, log.Length));
            }
            else if (log[at] < LogFormat.PollBit && ByteReader.TryMultiByte(log, ref next, log.Length, out uint length))
            {
                next = (int)Math.Min(next + length, log.Length);
            }

            if (log[at] == (byte)RecordKind.Seal && next == at + 4)
            {
                (log[at + 2], log[at + 3]) = ((byte)(Crc16.Finish(crc) >> 8), (byte)Crc16.Finish(crc));
            }
            else
            {
                crc = Crc16.Update(crc, log, at, next - at);
            }
        }

        return log;
    }

    private sealed class Deaf : ReceiverListener;
}
