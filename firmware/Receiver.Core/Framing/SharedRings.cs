namespace Receiver.Core.Framing;

/// <summary>
/// The rings of several framers in one array, for a board that has no room for an inflate buffer besides. Rings are seldom
/// full, so a compressed frame is inflated into what they leave free at that moment.
/// </summary>
internal sealed class SharedRings(int rings, int bytes)
{
    private readonly byte[] _data = new byte[bytes];
    private readonly RingBuffer[] _rings = new RingBuffer[rings];
    private int _count;
    private int _used;

    public int Bytes => _data.Length;

    public RingBuffer Add(int capacity)
    {
        _used += capacity;
        return _rings[_count++] = new RingBuffer(_data, _used - capacity, _used);
    }

    /// <summary>Moves all held bytes to the array's end, and returns how many bytes are then free at its start.</summary>
    public int Gather()
    {
        int free = _data.Length;
        for (int i = _count - 1; i >= 0; i--)
        {
            free -= _rings[i].Count;
            _rings[i].MoveTo(free);
        }

        return free;
    }

    /// <summary>Moves them back.</summary>
    public void Scatter()
    {
        for (int i = 0; i < _count; i++)
        {
            _rings[i].Rewind();
        }
    }
}
