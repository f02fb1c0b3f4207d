using System;
using Receiver.Core.Framing;

namespace Receiver.Core.Following;

/// <summary>Component frames, end to end in a fixed array, that wait for a GST1 to say what they are.</summary>
internal sealed class HeldComponents(int capacity)
{
    private long _addedAtMs;
    private int _sid;

    public byte[] Data { get; } = new byte[capacity];

    public int Length { get; private set; }

    /// <summary>Where the frame after the one at this offset starts.</summary>
    public int After(int at) => at + ComponentHeader.Length + ComponentHeader.DataLength(Data, at);

    public void Clear() => Length = 0;

    /// <summary>The components from now on are this service's, so those of another go.</summary>
    public void BelongTo(int sid)
    {
        if (sid != _sid)
        {
            _sid = sid;
            Clear();
        }
    }

    /// <summary>What is older than a component that has been delivered would undo its news.</summary>
    public void DropIfBefore(long deliveredAtMs)
    {
        if (_addedAtMs < deliveredAtMs)
        {
            Clear();
        }
    }

    /// <summary>Returns how many components were lost: the oldest make room, and one that can never fit is left out.</summary>
    public int Add(Component component, long nowMs)
    {
        int length = component.FrameLength;
        if (length > Data.Length)
        {
            return 1;
        }

        int lost = 0;
        if (Length + length > Data.Length)
        {
            // An eighth goes at once, so that a full buffer is not moved for every component.
            int from = 0;
            for (; from < Length && (from < Data.Length / 8 || Length - from + length > Data.Length); from = After(from))
            {
                lost++;
            }

            Length -= from;
            Array.Copy(Data, from, Data, 0, Length);
        }

        Array.Copy(component.Data, component.FrameOffset, Data, Length, length);
        Length += length;
        _addedAtMs = nowMs;
        return lost;
    }
}
