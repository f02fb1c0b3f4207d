using Receiver.Core.Following;

namespace Receiver.Core.Shell.Link;

/// <summary>Where a <see cref="HeadUnitLink"/> gets its messages: from a store, or as the components arrive.</summary>
internal abstract class LinkFeed
{
    /// <summary>The reader is new, or has asked for everything again.</summary>
    public abstract void Restart(bool isRequested);

    /// <summary>Writes a line or a few into the empty queue. False if there is nothing to send.</summary>
    public abstract bool WriteNext();

    /// <summary>Is called during a session, for what the head unit reads.</summary>
    public virtual void OnComponent(Component component)
    {
    }

    /// <summary>Is called while there is no session, for a decision about the most wanted service or a tuner.</summary>
    public virtual void OnOneWayDecision(Decision decision)
    {
    }
}
