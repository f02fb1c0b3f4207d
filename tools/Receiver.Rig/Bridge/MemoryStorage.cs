using Receiver.Core.Saving;
using Receiver.Hal.Bridge;

namespace Receiver.Rig.Bridge;

/// <summary>Two slots that outlast a board's restart, but not this process.</summary>
internal sealed class MemoryStorage : StateStorage
{
    private readonly byte[][] _slots = [[], []];

    public override int SlotBytes => BridgeProtocol.LongestTransfer;

    public override int Read(int slot, byte[] buffer)
    {
        int count = Math.Min(buffer.Length, _slots[slot].Length);
        Array.Copy(_slots[slot], buffer, count);
        return count;
    }

    public bool ReadLikeFlash(int slot, byte[] buffer)
    {
        buffer.AsSpan(Read(slot, buffer)).Fill(0xFF);
        return true;
    }

    public override bool Write(int slot, byte[] data, int count)
    {
        _slots[slot] = data[..count];
        return true;
    }
}
