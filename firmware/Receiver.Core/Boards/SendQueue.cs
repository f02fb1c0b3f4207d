using System;
using Receiver.Core.Tuning;

namespace Receiver.Core.Boards;

/// <summary>Bytes that wait for a serial line. What was added last can be taken back, so that only whole units are sent.</summary>
internal sealed class SendQueue(SerialLine line, int capacity)
{
    // A line that has taken nothing for this long has no reader, and is no reason to wake the loop.
    private const int StalledAfterMs = 100;

    private readonly byte[] _data = new byte[capacity];
    private int _start;
    private bool _moved;
    private long _movedAtMs;

    public int Capacity => _data.Length;

    public int Count { get; private set; }

    public int Room => _data.Length - Count;

    /// <summary>Whether a byte found no room since <see cref="CutTo"/>.</summary>
    public bool Overflowed { get; private set; }

    public void Add(int value)
    {
        if (Room == 0)
        {
            Overflowed = true;
            return;
        }

        _data[(_start + Count++) % _data.Length] = (byte)value;
    }

    /// <summary>The caller has checked <see cref="Room"/>.</summary>
    public void Add(byte[] data, int offset, int count)
    {
        int end = (_start + Count) % _data.Length;
        int first = Numbers.Min(count, _data.Length - end);
        Array.Copy(data, offset, _data, end, first);
        Array.Copy(data, offset + first, _data, 0, count - first);
        Count += count;
    }

    public void CutTo(int count)
    {
        Count = count;
        Overflowed = false;
    }

    /// <summary>Gives the line as much as it takes.</summary>
    public void Send()
    {
        while (Count > 0)
        {
            int taken = line.Write(_data, _start, Numbers.Min(Count, _data.Length - _start));
            if (taken <= 0)
            {
                return;
            }

            Count -= taken;
            _start = Count == 0 ? 0 : (_start + taken) % _data.Length;
            _moved = true;
        }
    }

    /// <summary>Sends, and returns when to try again.</summary>
    public long Poll(long nowMs)
    {
        Send();
        _movedAtMs = _moved || Count == 0 ? nowMs : _movedAtMs;
        _moved = false;
        return Count > 0 && nowMs - _movedAtMs < StalledAfterMs ? nowMs + 1 : Tuner.Never;
    }
}
