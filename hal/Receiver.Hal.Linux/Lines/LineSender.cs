using Receiver.Core;

namespace Receiver.Hal.Linux.Lines;

/// <summary>
/// Sends to a line at its reader's pace, never at the caller's cost. It calls <paramref name="wake"/> when all has left.
/// </summary>
internal sealed class LineSender(Line line, int queueBytes, Action wake, Action<int> onTrouble) : LineWorker(line, onTrouble)
{
    // A write to a standard stream returns only when all is taken; small ones free the queue as they go.
    private const int LongestWriteBytes = 4096;

    private readonly ByteQueue _queue = new(queueBytes);
    private readonly Signal _added = new();

    public int Room => _queue.Room;

    public int Waiting => _queue.Count;

    public bool IsIdle => _queue.Count == 0;

    /// <summary>Queues all of the bytes or none. For one thread at a time.</summary>
    public bool TrySend(ReadOnlySpan<byte> data)
    {
        if (!_queue.TryAdd(data))
        {
            return false;
        }

        _added.Set();
        return true;
    }

    /// <summary>Gives the reader a last chance before the program ends.</summary>
    public void Drain(int timeoutMs) => SpinWait.SpinUntil(() => IsIdle || HasEnded, timeoutMs);

    protected override void Work(Line open)
    {
        ReadOnlySpan<byte> data = _queue.OldestBytes;
        if (data.IsEmpty)
        {
            _added.Wait(WaitMs);
            return;
        }

        _queue.Remove(Math.Max(0, open.Write(data[..Math.Min(data.Length, LongestWriteBytes)], WaitMs)));
        if (IsIdle)
        {
            wake();
        }
    }
}
