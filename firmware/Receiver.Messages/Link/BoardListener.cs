namespace Receiver.Messages.Link;

/// <summary>Is told by a <see cref="BoardClient"/> what the board says. Messages go to the store's own listener.</summary>
public abstract class BoardListener
{
    /// <summary>
    /// The board has answered <c>hello</c>: at first, and again after damage or silence. It may have restarted, so this is the
    /// place to send what it does not save: the applications, a held tuner, the position and the time.
    /// </summary>
    public virtual void OnConnected(BoardInfo board)
    {
    }

    /// <summary>Comes every two seconds, and soon after a service is found, lost or named.</summary>
    public virtual void OnHeartbeat(BoardStatus status)
    {
    }

    /// <summary>The store has all that the board's had when it was asked. A board without a store never says so.</summary>
    public virtual void OnSynced()
    {
    }

    /// <summary>A tuner has failed, or a limit was reached. The reason is in English.</summary>
    public virtual void OnFault(string reason)
    {
    }

    /// <summary>
    /// A board that had answered has said goodbye, its port has closed, or nothing sound has come for five seconds. The messages
    /// stay until they expire, and the client goes on saying <c>hello</c>.
    /// </summary>
    public virtual void OnSilence()
    {
    }
}
