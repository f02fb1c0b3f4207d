namespace Receiver.Guide.Receiving;

/// <summary>Carries data groups from the receive path to another thread, in memory that is taken once.</summary>
internal sealed class GroupQueue
{
    /// <summary>The longest header, 8,191 data bytes and the CRC.</summary>
    public const int LongestGroup = 22 + 8191 + 2;

    /// <summary>Eight seconds of a 128 kbit/s carousel.</summary>
    public const int CapacityBytes = 128 << 10;

    public const int MostGroups = 2048;

    private readonly Lock _gate = new();
    private readonly byte[] _ring = new byte[CapacityBytes];
    private readonly Queue<(uint Ensemble, int Length)> _groups = new(MostGroups);
    private int _readAt;
    private int _heldBytes;

    public long Dropped { get; private set; }

    public void Write(uint ensemble, ReadOnlySpan<byte> group)
    {
        lock (_gate)
        {
            if (group.Length > Math.Min(LongestGroup, CapacityBytes - _heldBytes) || _groups.Count == MostGroups)
            {
                Dropped++;
                return;
            }

            int at = (_readAt + _heldBytes) % CapacityBytes;
            int first = Math.Min(group.Length, CapacityBytes - at);
            group[..first].CopyTo(_ring.AsSpan(at));
            group[first..].CopyTo(_ring);
            _heldBytes += group.Length;
            _groups.Enqueue((ensemble, group.Length));
        }
    }

    public bool TryRead(byte[] into, out (uint Ensemble, int Length) group)
    {
        lock (_gate)
        {
            if (!_groups.TryDequeue(out group))
            {
                return false;
            }

            int first = Math.Min(group.Length, CapacityBytes - _readAt);
            Array.Copy(_ring, _readAt, into, 0, first);
            Array.Copy(_ring, 0, into, first, group.Length - first);
            _readAt = (_readAt + group.Length) % CapacityBytes;
            _heldBytes -= group.Length;
            return true;
        }
    }
}
