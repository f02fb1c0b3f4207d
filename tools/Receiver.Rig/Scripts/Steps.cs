using Receiver.Rig.Running;
using Receiver.Simulation.Broadcast;

namespace Receiver.Rig.Scripts;

/// <summary>What each step of a test does. An action starts afresh what the checks after it look at.</summary>
internal static class Steps
{
    /// <summary>The margin of a transmitter that is off.</summary>
    public const double OffDb = -100;

    // With "inject " this fits the shortest command line that a board may have.
    private const int InjectBytesPerLine = 64;
    private const int NoiseBytesPerPiece = 64;

    public static Action<Session> Send(byte[] line) => Act(session => session.Console.Order(line));

    public static Action<Session> Refuse(byte[] line) => Act(session => CheckRefused(session.Console.Ask(line)));

    public static Action<Session> Noise(int count) => Act(session =>
    {
        // In pieces, since a board's UART need not hold a whole overlong line.
        foreach (byte[] piece in Enumerable.Range(0, count).Select(i => (byte)(0x80 + (i * 37 % 0x80))).Chunk(NoiseBytesPerPiece))
        {
            session.Target.Send(piece);
            Pause(session, 10);
        }

        CheckRefused(session.Console.Ask([]));
    });

    public static Action<Session> Inject(Func<byte[]> stream) => Act(session =>
    {
        foreach (byte[] piece in stream().Chunk(InjectBytesPerLine))
        {
            session.Console.Order($"inject {Convert.ToHexString(piece)}");
        }

        session.Console.Order("inject end");
    });

    public static Action<Session> ChangeTransmitter(string name, Action<Transmitter, long> change) => Act(session =>
    {
        session.Target.Bench?.Change(name, change);
        session.Target.Bridge?.With(rack =>
        {
            change(rack.Air.Transmitters.First(transmitter => transmitter.Name == name), rack.Air.NowMs);
            return true;
        });
    });

    public static Action<Session> Fault(string tunerName, string fault) => Act(session =>
    {
        if (!session.Target.Bridge!.With(rack => rack.CauseFault(session.Tuners.IndexOf(tunerName), tunerName, fault)))
        {
            throw new StepFailure("the board's chips cannot do this");
        }
    });

    public static Action<Session> CutPower() => Act(session => session.CutPower());

    public static Action<Session> Timeout(long timeoutMs) => session => session.TimeoutMs = timeoutMs;

    public static Action<Session> Wait(long milliseconds) => session => Pause(session, milliseconds);

    public static Action<Session> Expect(LinePattern pattern) => session =>
    {
        if (!session.Console.Find(pattern.Matches, session.TimeoutMs))
        {
            string nearest = pattern.DescribeNearest(session.Console.Lines.Where(line => line != "OK"));
            throw new StepFailure(
                FormattableString.Invariant($"no such line came within {session.TimeoutMs / 1000.0} s; {nearest}"));
        }
    };

    public static Action<Session> Reject(LinePattern pattern) => session =>
    {
        if (session.Console.Lines.FirstOrDefault(pattern.Matches) is string line)
        {
            throw new StepFailure($"this line came: {line}");
        }
    };

    public static Action<Session> Act(Action<Session> action) => session =>
    {
        session.BeginAction();
        action(session);
    };

    public static void Pause(Session session, long milliseconds)
    {
        long endMs = session.Target.NowMs + milliseconds;
        if (!session.Target.Await(() => session.Target.NowMs >= endMs, milliseconds + Session.UsualTimeoutMs))
        {
            throw new StepFailure("the board's clock has stopped");
        }
    }

    private static void CheckRefused(string reply)
    {
        if (reply == "OK")
        {
            throw new StepFailure("the board answered OK");
        }
    }
}
