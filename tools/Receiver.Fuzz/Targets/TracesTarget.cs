using System.Text;
using Receiver.Fuzz.Inputs;
using Receiver.IO.Files;
using Receiver.Rig.BringUp;
using Receiver.Rig.Running;

namespace Receiver.Fuzz.Targets;

/// <summary>Logs of the self-test, read and replayed against the drivers.</summary>
internal sealed class TracesTarget : Target
{
    public override IEnumerable<byte[]> Seeds()
    {
        foreach (string channel in (string[])["5C", "hd-fm 98.5", "darc 100.7"])
        {
            using var board = new SimulatorTarget();
            var session = new Session(board, (_, _) => { });
            session.Reset(Session.EmptyAir);
            session.Console.Order($"selftest {channel}");
            session.Console.Find(line => line.Contains("step=done", StringComparison.Ordinal), Session.UsualTimeoutMs);
            yield return Input.Of(0, Encoding.UTF8.GetBytes(string.Join('\n', session.Console.Lines)));
        }
    }

    protected override void Run(Input input)
    {
        try
        {
            foreach (RecordedChannel channel in SelfTestReport.Parse(TextFile.Decode(input.Body, "log"), "log"))
            {
                Note("replays that agree", Replay.Run(channel).Agrees);
            }
        }
        catch (InputException)
        {
            // That is how a log is refused.
        }
    }
}
