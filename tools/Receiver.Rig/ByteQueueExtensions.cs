using Receiver.Core;

namespace Receiver.Rig;

internal static class ByteQueueExtensions
{
    /// <summary>Moves the oldest bytes that lie in one piece, and returns how many they were.</summary>
    public static int MoveTo(this ByteQueue queue, Span<byte> buffer)
    {
        ReadOnlySpan<byte> oldest = queue.OldestBytes;
        int count = Math.Min(oldest.Length, buffer.Length);
        oldest[..count].CopyTo(buffer);
        queue.Remove(count);
        return count;
    }
}
