using Receiver.Core.Tuning;

namespace Receiver.Core.Boards;

/// <summary>
/// Bytes that wait for a serial line. What was added last can be taken back, so that only whole units are sent.
/// </summary>
internal sealed class SendQueue(SerialLine line, int capacity)
{
    // A line that has taken nothing for this long has no reader, and is no reason to wake the loop.
    private const int StalledAfterMs = 100;

    private readonly ByteQueue _bytes = new(capacity);
    private bool _moved;
    private long _movedAtMs;

    public ByteQueue Bytes => _bytes;

    public int Capacity => _bytes.Capacity;

    public int Count => _bytes.Count;

    public int Room => _bytes.Room;

    public int RefillMs => line.RefillMs;

    /// <summary>Whether a byte found no room since <see cref="CutTo"/>.</summary>
    public bool Overflowed { get; set; }

    public void Add(int value)
    {
        if (Room == 0)
        {
            Overflowed = true;
            return;
        }

        _bytes.Add(value);
    }

    /// <summary>The caller has checked <see cref="Room"/>.</summary>
    public void Add(byte[] data, int offset, int count) => _bytes.Add(data, offset, count);

    public void CutTo(int count)
    {
        _bytes.CutTo(count);
        Overflowed = false;
    }

    /// <summary>Gives the line as much as it has room for. One that takes less than it is offered is full.</summary>
    public void Send()
    {
        for (bool isFull = false; Count > 0 && !isFull;)
        {
            int offered = _bytes.OldestRun;
            int taken = Numbers.Max(line.Write(_bytes.Data, _bytes.Oldest, offered), 0);
            _bytes.Remove(taken);
            _moved |= taken > 0;
            isFull = taken < offered;
        }
    }

    /// <summary>Sends, and returns when to try again.</summary>
    public long Poll(long nowMs)
    {
        Send();
        if (_moved || Count == 0)
        {
            _movedAtMs = nowMs;
        }

        _moved = false;
        return Count > 0 && nowMs - _movedAtMs < StalledAfterMs ? nowMs + RefillMs : Tuner.Never;
    }
}
