namespace Receiver.Rig;

internal static class ByteQueues
{
    /// <summary>Returns how many bytes were moved.</summary>
    public static int MoveTo(this Queue<byte> queue, Span<byte> buffer)
    {
        int count = Math.Min(queue.Count, buffer.Length);
        for (int i = 0; i < count; i++)
        {
            buffer[i] = queue.Dequeue();
        }

        return count;
    }
}
