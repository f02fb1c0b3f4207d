namespace Receiver.Core.Saving;

/// <summary>Two places, 0 and 1, that outlast a power cut: flash sectors or files. A cut write may damage only its own.</summary>
public abstract class StateStorage
{
    /// <summary>The size of each. Links and stations that do not fit are left out; 1,024 holds a usual state.</summary>
    public abstract int SlotBytes { get; }

    /// <summary>Reads from the start of the slot and returns how many bytes that gave, 0 if it cannot be read.</summary>
    public abstract int Read(int slot, byte[] buffer);

    /// <summary>Replaces the slot's content. True once it is safe from a power cut.</summary>
    public abstract bool Write(int slot, byte[] data, int count);
}
