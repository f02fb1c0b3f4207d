using System;

namespace Receiver.Core.Framing;

/// <summary>
/// A framer's bytes, in a part of an array. When writing reaches the part's end, the held bytes go round to its start together,
/// so a component is always one range that parsers read in place, and no second buffer is needed to unwrap it.
/// </summary>
internal sealed class RingBuffer(byte[] data, int first, int end)
{
    public byte[] Data => data;

    /// <summary>The index in <see cref="Data"/> of the oldest byte.</summary>
    public int Start { get; private set; } = first;

    public int Count { get; private set; }

    private int First { get; } = first;

    /// <summary>Takes as many of the bytes as fit and returns how many that were.</summary>
    public int Write(byte[] source, int offset, int count)
    {
        if (Start + Count == end)
        {
            Rewind();
        }

        int taken = Numbers.Min(count, end - Start - Count);
        Array.Copy(source, offset, data, Start + Count, taken);
        Count += taken;
        return taken;
    }

    public void Discard(int count)
    {
        Count -= count;
        Start = Count == 0 ? First : Start + count;
    }

    public void Rewind() => MoveTo(First);

    /// <summary>If the bytes leave the ring's own part, call <see cref="Rewind"/> before the next write.</summary>
    public void MoveTo(int start)
    {
        Array.Copy(data, Start, data, start, Count);
        Start = start;
    }
}
