using Receiver.Core;

namespace Receiver.Hal.Linux.Lines;

/// <summary>
/// Reads a line into a queue and calls <paramref name="wake"/>. While the queue is full, input waits in the kernel.
/// </summary>
internal sealed class LineReader(Line line, int queueBytes, Action wake, Action<int> onTrouble) : LineWorker(line, onTrouble)
{
    private readonly ByteQueue _queue = new(queueBytes);
    private readonly Signal _taken = new();

    public bool IsEmpty => _queue.Count == 0;

    /// <summary>Takes what has arrived, without waiting.</summary>
    public int Take(Span<byte> buffer)
    {
        ReadOnlySpan<byte> data = _queue.OldestBytes;
        int count = Math.Min(data.Length, buffer.Length);
        data[..count].CopyTo(buffer);
        _queue.Remove(count);
        if (count > 0 && IsEmpty)
        {
            _taken.Set();
        }

        return count;
    }

    protected override void Work(Line open)
    {
        Span<byte> buffer = stackalloc byte[Math.Min(_queue.Room, 1024)];
        if (buffer.IsEmpty)
        {
            _taken.Wait(WaitMs);
        }
        else if (open.Read(buffer, WaitMs) is > 0 and int count)
        {
            _queue.TryAdd(buffer[..count]);
            wake();
        }
    }

    protected override void OnEnded() => wake();
}
