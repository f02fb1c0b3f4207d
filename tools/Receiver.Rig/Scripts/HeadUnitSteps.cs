using Receiver.Messages.Link;
using Receiver.Rig.Running;

namespace Receiver.Rig.Scripts;

/// <summary>The steps that start with <c>head-unit</c>.</summary>
internal static class HeadUnitSteps
{
    private const int SettleMs = 500;

    public static Action<Session> Connect() => Steps.Act(session =>
    {
        BoardClient client = session.HeadUnit.Connect();
        Await(session, () => client.Board != null, "the board did not answer hello");
    });

    public static Action<Session> Disconnect() => Steps.Act(session =>
    {
        // The reply is awaited without the client, which would take the end of the session for damage.
        BoardClient client = ClientOf(session);
        session.HeadUnit.Disconnect();
        client.SayBye();
        Await(session, () => session.HeadUnit.Log.Lines.Exists(new LinePattern("reply ok=true").Matches), "no reply to bye came");
    });

    public static Action<Session> Send(string command, bool mustSucceed) => Steps.Act(session =>
    {
        CommandReply? reply = null;
        ClientOf(session).Send(command, answer => reply = answer);
        Await(session, () => reply != null, "no reply came");
        if ((reply!.Error == null) != mustSucceed)
        {
            throw new StepFailure(mustSucceed ? $"the command was refused: {reply.Error}" : "the board did it");
        }
    });

    public static Action<Session> Type(byte[] line) => Steps.Act(session => session.HeadUnit.Send([.. line, (byte)'\n']));

    public static Action<Session> Lose(int count) => Steps.Act(session => session.HeadUnit.BytesToLose = count);

    public static Action<Session> Expect(LinePattern pattern) => session =>
    {
        HeadUnitLog log = session.HeadUnit.Log;
        int next = log.Matched;
        bool Find()
        {
            while (next < log.Lines.Count && !pattern.Matches(log.Lines[next]))
            {
                next++;
            }

            return next < log.Lines.Count;
        }

        log.Matched = session.Target.Await(Find, session.TimeoutMs)
            ? next + 1
            : throw Late(session, "no such line came", $"; {pattern.DescribeNearest(log.Lines)}");
    };

    public static Action<Session> Reject(LinePattern pattern) => session =>
    {
        if (session.HeadUnit.Log.Lines.Find(pattern.Matches) is string line)
        {
            throw new StepFailure($"this line came: {line}");
        }
    };

    public static Action<Session> Compare(Func<byte[]> stream, bool exactly) => session =>
    {
        HeadUnitLog log = session.HeadUnit.Log;
        Func<string?> compare = log.CompareWith(stream(), exactly, session.HeadUnit.Client?.Store);
        long seen = -1;
        bool arrived = session.Target.Await(() => seen != (seen = log.Received) && compare() == null, session.TimeoutMs);
        Steps.Pause(session, arrived && exactly ? SettleMs : 0);
        if (compare() is string difference)
        {
            throw new StepFailure(difference);
        }
    };

    private static BoardClient ClientOf(Session session) =>
        session.HeadUnit.Client ?? throw new StepFailure("\"head-unit connect\" must come first");

    private static void Await(Session session, Func<bool> condition, string complaint)
    {
        if (!session.Target.Await(condition, session.TimeoutMs))
        {
            throw Late(session, complaint);
        }
    }

    private static StepFailure Late(Session session, string complaint, string detail = "") =>
        new(FormattableString.Invariant($"{complaint} within {session.TimeoutMs / 1000.0} s{detail}"));
}
