namespace Receiver.Core.Tuning;

/// <summary>Takes what a <see cref="Tuner"/> reports. The receiver attaches its own; a bench program may attach another.</summary>
public abstract class TunerListener
{
    public abstract void OnData(byte[] data, int offset, int count, bool isPacket);

    public virtual void OnGap()
    {
    }

    public virtual void OnTime(uint utcSeconds)
    {
    }

    public virtual void OnAlternative(int frequencyKHz)
    {
    }

    /// <summary>Another ensemble carries the open stream's service. The identity is coded as <see cref="Channel.Identity"/>.</summary>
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

    public virtual void OnFault(string cause)
    {
    }
}
