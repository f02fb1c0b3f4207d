using System;

namespace Receiver.Core;

/// <summary>
/// A queue of bytes in fixed memory. One thread or interrupt handler may add while one other removes, and neither waits.
/// Callers check <see cref="Room"/> before they add, and <see cref="Count"/> before they take.
/// </summary>
public sealed partial class ByteQueue(int capacity)
{
    // Both run over twice the capacity, which tells a full queue from an empty one.
    private int _added;
    private int _removed;

    internal byte[] Data { get; } = new byte[capacity];

    internal int Capacity => Data.Length;

    /// <summary>How many bytes wait.</summary>
    public int Count
    {
        get
        {
            int count = _added - _removed;
            AfterRead();
            return count < 0 ? count + (2 * Capacity) : count;
        }
    }

    /// <summary>How many more bytes fit.</summary>
    public int Room => Capacity - Count;

    /// <summary>The index in <see cref="Data"/> of the oldest byte.</summary>
    internal int Oldest => IndexOf(_removed);

    /// <summary>How many bytes lie in one piece from there.</summary>
    internal int OldestRun => Numbers.Min(Count, Capacity - Oldest);

    /// <summary>Adds the value's lowest byte.</summary>
    public void Add(int value)
    {
        Data[IndexOf(_added)] = (byte)value;
        _added = Advance(_added, 1);
    }

    /// <summary>Adds at most <see cref="Room"/> bytes.</summary>
    public void Add(byte[] data, int offset, int count)
    {
        int at = IndexOf(_added);
        int first = Numbers.Min(count, Capacity - at);
        Array.Copy(data, offset, Data, at, first);
        Array.Copy(data, offset + first, Data, 0, count - first);
        _added = Advance(_added, count);
    }

    /// <summary>Removes the oldest byte and returns it.</summary>
    public byte Take()
    {
        byte value = Data[Oldest];
        Remove(1);
        return value;
    }

    /// <summary>Drops the oldest bytes, at most <see cref="Count"/> of them.</summary>
    public void Remove(int count) => _removed = Advance(_removed, count);

    /// <summary>The index in <see cref="Data"/> of the byte that comes so many after the oldest.</summary>
    internal int IndexAt(int offset) => IndexOf(Oldest + offset);

    internal byte At(int offset) => Data[IndexAt(offset)];

    /// <summary>Takes back all but the oldest bytes. Nothing may be removed meanwhile.</summary>
    internal void CutTo(int count) => _added = Advance(_removed, count);

    // Memory barriers, which the microcontrollers' single core does not need.
    static partial void AfterRead();

    static partial void BeforeWrite();

    // Without a division, which is a call on the STM32, whose serial ports come here for every byte.
    private int IndexOf(int position) => position < Capacity ? position : position - Capacity;

    private int Advance(int position, int count)
    {
        BeforeWrite();
        position += count;
        return position < 2 * Capacity ? position : position - (2 * Capacity);
    }
}
