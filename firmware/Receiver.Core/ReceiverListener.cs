using Receiver.Core.Following;

namespace Receiver.Core;

/// <summary>
/// Takes what a <see cref="TpegReceiver"/> delivers: the followed services, and what comes alongside. Calls come from
/// inside the receiver, so a listener must not call the receiver's commands.
/// </summary>
public abstract class ReceiverListener : StreamListener
{
    /// <summary>A step of the follower. The argument is valid only during the call.</summary>
    public virtual void OnDecision(Decision decision)
    {
    }

    /// <summary>The bytes of the most wanted service's source, before framing: for captures.</summary>
    public virtual void OnBytes(byte[] data, int offset, int count)
    {
    }
}
