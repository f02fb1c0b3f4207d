namespace Receiver.Core.Tuning;

/// <summary>
/// Takes what a <see cref="Tuner"/> reports. The receiver attaches its own; a bench program may attach another.
/// </summary>
public abstract class TunerListener
{
    /// <summary>Bytes of the stream, valid during the call. <paramref name="isPacket"/>: a frame may start with them.</summary>
    public abstract void OnData(byte[] data, int offset, int count, bool isPacket);

    /// <summary>Bytes of the stream are missing here.</summary>
    public virtual void OnGap()
    {
    }

    /// <summary>The broadcast's time in seconds since 1970, or 0.</summary>
    public virtual void OnTime(uint utcSeconds)
    {
    }

    /// <summary>Another frequency of the same station.</summary>
    public virtual void OnAlternative(int frequencyKHz)
    {
    }

    /// <summary>
    /// Another ensemble carries the open stream's service. The identity is coded as <see cref="Channel.Identity"/>.
    /// </summary>
    public virtual void OnOtherEnsemble(uint identity, int frequencyKHz)
    {
    }

    /// <summary>An ensemble sends on this frequency nearby, whatever it carries.</summary>
    public virtual void OnNeighbour(uint identity, int frequencyKHz)
    {
    }

    /// <summary>The driver dropped something for want of room. The text names the limit.</summary>
    public virtual void OnOverLimit(string limit)
    {
    }

    /// <summary>The hardware has failed, and the driver is about to reset it.</summary>
    public virtual void OnFault(string cause)
    {
    }
}
