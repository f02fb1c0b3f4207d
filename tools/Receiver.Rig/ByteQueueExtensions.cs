using Receiver.Core;

namespace Receiver.Rig;

internal static class ByteQueueExtensions
{
    /// <summary>Moves the oldest bytes that lie in one piece, and returns how many they were.</summary>
    public static int MoveTo(this ByteQueue queue, Span<byte> buffer)
    {
        int count = Math.Min(queue.OldestRun, buffer.Length);
        queue.OldestBytes[..count].CopyTo(buffer);
        queue.Remove(count);
        return count;
    }
}
