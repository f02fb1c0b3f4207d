using Receiver.Core.Dab;

namespace Receiver.Guide.Receiving;

/// <summary>
/// Carries data groups from the receive loop to one reader, in memory that is taken once. It has no lock, since waiting for
/// one allocates: each side changes only its own counters, and does so after it has copied the bytes.
/// </summary>
internal sealed class GroupQueue
{
    /// <summary>
    /// Eight seconds of a 128 kbit/s carousel. Like <see cref="MostGroups"/> a power of two, so counters may wrap.
    /// </summary>
    public const int CapacityBytes = 128 << 10;

    public const int MostGroups = 2048;

    private readonly byte[] _ring = new byte[CapacityBytes];
    private readonly (uint Ensemble, int Length)[] _groups = new (uint, int)[MostGroups];
    private uint _bytesWritten;
    private volatile uint _groupsWritten;
    private volatile uint _bytesRead;
    private volatile uint _groupsRead;
    private long _dropped;

    public long Dropped => Interlocked.Read(ref _dropped);

    public void Write(uint ensemble, ReadOnlySpan<byte> group)
    {
        uint roomBytes = CapacityBytes - (_bytesWritten - _bytesRead);
        if (group.Length > Math.Min(DataGroup.LongestGroup, roomBytes) || _groupsWritten - _groupsRead == MostGroups)
        {
            Interlocked.Increment(ref _dropped);
            return;
        }

        int at = (int)(_bytesWritten % CapacityBytes);
        int first = Math.Min(group.Length, CapacityBytes - at);
        group[..first].CopyTo(_ring.AsSpan(at));
        group[first..].CopyTo(_ring);
        _groups[_groupsWritten % MostGroups] = (ensemble, group.Length);
        _bytesWritten += (uint)group.Length;
        _groupsWritten++;
    }

    public bool TryRead(byte[] into, out (uint Ensemble, int Length) group)
    {
        if (_groupsRead == _groupsWritten)
        {
            group = default;
            return false;
        }

        group = _groups[_groupsRead % MostGroups];
        int at = (int)(_bytesRead % CapacityBytes);
        int first = Math.Min(group.Length, CapacityBytes - at);
        Array.Copy(_ring, at, into, 0, first);
        Array.Copy(_ring, 0, into, first, group.Length - first);
        _bytesRead += (uint)group.Length;
        _groupsRead++;
        return true;
    }
}
