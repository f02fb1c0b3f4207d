using Receiver.Messages.Store;

namespace Receiver.Messages;

/// <summary>Why a listener is told of a message.</summary>
public enum MessageChange
{
    /// <summary>The message was not valid before.</summary>
    New,

    /// <summary>Its version or its content changed.</summary>
    Updated,

    /// <summary>Only its management attributes changed, such as the expiry time, or a restored message was heard again.</summary>
    Renewed,
}

/// <summary>Why a message is no longer valid.</summary>
public enum RemovalReason
{
    /// <summary>The service cancelled it, or left it out of a full snapshot.</summary>
    Cancelled,

    /// <summary>Its expiry time has passed.</summary>
    Expired,

    /// <summary>The service reset the component (GST5).</summary>
    Reset,

    /// <summary>The store was full.</summary>
    Dropped,

    /// <summary>A mandatory part expired, was cancelled or does not fit the master's new version.</summary>
    Incomplete,
}

/// <summary>Is told what changes in a <see cref="MessageStore"/>. It must not feed or list the store during a call.</summary>
public abstract class StoreListener
{
    /// <summary>A message became valid or changed. One of several parts comes assembled.</summary>
    public virtual void OnMessage(Message message, MessageChange change)
    {
    }

    /// <summary>A message that <see cref="OnMessage"/> announced is no longer valid.</summary>
    public virtual void OnRemoved(Message message, RemovalReason reason)
    {
    }

    /// <summary>As many different messages have been heard as the service says that it sends (SIT1).</summary>
    public virtual void OnComplete(Carousel carousel)
    {
    }

    /// <summary>GST7 names a major version that we cannot read, so the component is skipped. Called once.</summary>
    public virtual void OnUnknownVersion(Carousel carousel, int major, int minor)
    {
    }

    /// <summary>Each unexpired message, master, part and cancellation as it was sent, before the store acts on it.</summary>
    internal virtual void OnReceived(Message message, Novelty novelty)
    {
    }
}
