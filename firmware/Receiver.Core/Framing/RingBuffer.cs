using System;

namespace Receiver.Core.Framing;

/// <summary>
/// A fixed queue of bytes. When writing reaches the end of the array, the held bytes go round to its start together,
/// so a component is always one range that parsers read in place, and no second buffer is needed to unwrap it.
/// </summary>
internal sealed class RingBuffer(int capacity)
{
    public byte[] Data { get; } = new byte[capacity];

    /// <summary>The index in <see cref="Data"/> of the oldest byte.</summary>
    public int Start { get; private set; }

    public int Count { get; private set; }

    /// <summary>Takes as many of the bytes as fit and returns how many that were.</summary>
    public int Write(byte[] source, int offset, int count)
    {
        if (Start + Count == Data.Length)
        {
            Array.Copy(Data, Start, Data, 0, Count);
            Start = 0;
        }

        int taken = Numbers.Min(count, Data.Length - Start - Count);
        Array.Copy(source, offset, Data, Start + Count, taken);
        Count += taken;
        return taken;
    }

    public void Discard(int count)
    {
        Count -= count;
        Start = Count == 0 ? 0 : Start + count;
    }
}
