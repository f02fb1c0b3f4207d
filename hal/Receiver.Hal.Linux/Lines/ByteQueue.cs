namespace Receiver.Hal.Linux.Lines;

/// <summary>Hands bytes from one thread to one other through fixed memory. Neither ever waits for the other.</summary>
internal sealed class ByteQueue(int capacityBytes)
{
    private readonly byte[] _ring = new byte[capacityBytes];
    private long _added;
    private long _removed;

    public int Capacity => _ring.Length;

    public int Count => (int)(Volatile.Read(ref _added) - Volatile.Read(ref _removed));

    public int Room => Capacity - Count;

    /// <summary>The oldest bytes, as far as they lie in one piece.</summary>
    public ReadOnlySpan<byte> Oldest
    {
        get
        {
            int start = (int)(_removed % Capacity);
            return _ring.AsSpan(start, Math.Min(Count, Capacity - start));
        }
    }

    /// <summary>Adds all of the bytes or none.</summary>
    public bool TryAdd(ReadOnlySpan<byte> data)
    {
        if (data.Length > Room)
        {
            return false;
        }

        int start = (int)(_added % Capacity);
        int first = Math.Min(data.Length, Capacity - start);
        data[..first].CopyTo(_ring.AsSpan(start));
        data[first..].CopyTo(_ring);
        Volatile.Write(ref _added, _added + data.Length);
        return true;
    }

    public void Remove(int count) => Volatile.Write(ref _removed, _removed + count);
}
