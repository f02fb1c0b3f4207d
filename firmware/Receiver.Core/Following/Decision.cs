using Receiver.Core.Tuning;

namespace Receiver.Core.Following;

/// <summary>What a <see cref="Decision"/> is about.</summary>
public enum DecisionKind
{
    /// <summary>A tuner goes to a candidate. Repeats that end as before are not reported.</summary>
    Trying,

    /// <summary>A candidate is not taken.</summary>
    Refused,

    /// <summary>A free tuner has confirmed a candidate and waits there.</summary>
    Standby,

    /// <summary>Delivery starts from this source.</summary>
    Following,

    /// <summary>Delivery stops.</summary>
    Lost,

    /// <summary>A scan begins.</summary>
    Scanning,

    /// <summary>A scan has found a service.</summary>
    Found,

    /// <summary>The followed service names a related one, or it is gone and another is on air.</summary>
    Offered,

    /// <summary>A tuner failed or a limit was reached.</summary>
    Fault,
}

/// <summary>One step of the follower, with its reason.</summary>
public sealed class Decision
{
    internal Decision()
    {
    }

    /// <summary>What happened.</summary>
    public DecisionKind Kind { get; internal set; }

    /// <summary>Why.</summary>
    public Reason Reason { get; internal set; }

    /// <summary>The reason in words; for a tuner fault, the driver's account of it.</summary>
    public string Text { get; internal set; } = "";

    /// <summary>The tuner's place in the receiver's list.</summary>
    public int Tuner { get; internal set; }

    /// <summary>The channel that it is about.</summary>
    public Channel Channel { get; internal set; } = new();

    /// <summary>The carrier service, or <see cref="StreamListener.NoSid"/>.</summary>
    public int Sid { get; internal set; }

    /// <summary>The followed service that a try, a refusal, a standby, a start or a loss is about; otherwise null.</summary>
    public Subscription? Subscription { get; internal set; }

    /// <summary>The word for the kind in JSON and on the console.</summary>
    public string KindName => Kind switch
    {
        DecisionKind.Trying => "trying",
        DecisionKind.Refused => "refused",
        DecisionKind.Standby => "standby",
        DecisionKind.Following => "following",
        DecisionKind.Lost => "lost",
        DecisionKind.Scanning => "scanning",
        DecisionKind.Found => "found",
        DecisionKind.Offered => "offered",
        _ => "fault",
    };
}
