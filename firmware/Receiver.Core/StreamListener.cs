using Receiver.Core.Sni;

namespace Receiver.Core;

/// <summary>
/// Takes what a stream holds. Arguments are reused and valid only during the call, and a listener must not write to
/// the decoder that calls it. A SID is its three bytes as one number, SID-A highest.
/// </summary>
public abstract class StreamListener
{
    /// <summary>The SID of a problem that belongs to no service.</summary>
    public const int NoSid = -1;

    /// <summary>A stream directory: <paramref name="serviceCount"/> SIDs of three bytes each.</summary>
    public virtual void OnDirectory(byte[] data, int offset, int serviceCount)
    {
    }

    /// <summary>A service frame begins. Its components follow as they arrive.</summary>
    public virtual void OnServiceFrame(int sid, int encryptionIndicator, int length)
    {
    }

    /// <summary>A well-formed SNI component. Those of one frame come before the frame's <see cref="OnComponent"/>.</summary>
    public virtual void OnSni(SniComponent component, bool changed)
    {
    }

    /// <summary>A component that passed both its CRCs, the SNI's own (SCID 0) included.</summary>
    public virtual void OnComponent(Component component)
    {
    }

    /// <summary>Something was damaged, encrypted or too large. Each problem says what its detail is.</summary>
    public virtual void OnProblem(Problem problem, int sid, int detail)
    {
    }
}
