using Receiver.Core.Tuning;

namespace Receiver.Core.Following;

/// <summary>A place where the followed service may be on air, and what happened there so far.</summary>
internal sealed class Candidate(int urlBytes)
{
    public const int UnknownWorth = -1;
    public const int WholeService = int.MaxValue;

    private const int GreatestPatience = 3;

    public Channel Channel { get; } = new(urlBytes);

    /// <summary>The carrier service expected there.</summary>
    public int Sid { get; private set; }

    /// <summary>How the receiver knows of it.</summary>
    public Reason Origin { get; set; }

    /// <summary>The worth of the components for which it is linked.</summary>
    public int LinkedWorth { get; set; }

    /// <summary>The worth that its own tables last gave.</summary>
    public int Worth { get; set; }

    public int ExpectedWorth => Worth == UnknownWorth ? LinkedWorth : Worth;

    public Reason LastResult { get; private set; }

    public int Failures { get; private set; }

    /// <summary>Doubles the waits for a service that is slow to show itself.</summary>
    public int Patience { get; private set; }

    public long RetryAtMs { get; set; }

    public bool TriedInThisOutage { get; set; }

    /// <summary>When it was last locked, 0 for never, and how strong it was.</summary>
    public long SeenAtMs { get; set; }

    public int MarginDb { get; set; }

    /// <summary>The longest pause between its frames, and how many pauses were seen.</summary>
    public int LongestPauseMs { get; set; }

    public int Pauses { get; set; }

    public bool IsLinked => Origin == Reason.Linked || Origin == Reason.RegionalLink;

    /// <summary>Whether it failed for what it sends, which a change of signal does not cure.</summary>
    public bool IsUnfit => LastResult >= Reason.WrongIdentity && LastResult <= Reason.OutOfCoverage;

    public void Reset(Channel channel, int sid, Reason origin)
    {
        Channel.CopyFrom(channel);
        Sid = sid;
        Origin = origin;
        LinkedWorth = WholeService;
        Worth = UnknownWorth;
        Patience = 0;
        SeenAtMs = 0;
        LongestPauseMs = 0;
        Pauses = 0;
        TriedInThisOutage = false;
        Succeed();
    }

    public void Succeed()
    {
        LastResult = Reason.None;
        Failures = 0;
        RetryAtMs = 0;
    }

    /// <summary>Backs off: briefly where there was no signal, in proportion to what the try cost, and long from wrong content.</summary>
    public void Fail(Reason reason, long nowMs, int tookMs)
    {
        int repeats = reason == LastResult ? Failures : 0;
        LastResult = reason;
        Failures = Numbers.Min(repeats + 1, 100);
        bool slow = reason == Reason.NoTables || reason == Reason.ServiceAbsent;
        Patience = Numbers.Min(Patience + (slow ? 1 : 0), GreatestPatience);
        RetryAtMs = nowMs + (IsUnfit
            ? Numbers.Doubled(slow ? 4000 : 15000, repeats, 60000)
            : Numbers.Doubled(Numbers.Max(1000, tookMs), repeats, Numbers.Max(3000, 5 * tookMs)));
    }
}
