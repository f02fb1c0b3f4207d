namespace Receiver.Messages;

/// <summary>Totals since start-up. Masters and parts count as messages.</summary>
public sealed class StoreCounters
{
    /// <summary>Messages read from components, repeats and cancellations included.</summary>
    public long Received { get; internal set; }

    /// <summary>Messages that had expired when they came, or expired in the store.</summary>
    public long Expired { get; internal set; }

    /// <summary>Messages refused or given up for lack of room.</summary>
    public long Dropped { get; internal set; }

    /// <summary>Parts too long or too intricate to merge, and cancellations forgotten early for lack of room.</summary>
    public long OverLimit { get; internal set; }

    /// <summary>Messages without a readable length or management container.</summary>
    public long Malformed { get; internal set; }

    /// <summary>Components that no current GST1 describes, or whose application or major version we do not decode.</summary>
    public long SkippedComponents { get; internal set; }
}
