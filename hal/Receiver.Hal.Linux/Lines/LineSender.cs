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
    private readonly Action _discardInKernel = line.DiscardOutput;

    // Counts of bytes since the start.
    private long _queued;
    private long _stale;
    private long _passed;
    private volatile int _openingsAtDiscard;
    private volatile bool _mustEndLine;
    private bool _isInLine;

    /// <summary>Whether a new reader gets nothing until <see cref="Discard"/> has dropped the last one's bytes.</summary>
    public bool StartsAfreshForEachReader { get; init; }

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

        _queued += data.Length;
        _added.Set();
        return true;
    }

    /// <summary>Drops what has been queued. A line of text that this cuts off is ended. For the thread that sends.</summary>
    public void Discard(bool alsoInKernel)
    {
        if (alsoInKernel)
        {
            _discardInKernel();
        }

        Volatile.Write(ref _stale, _queued);
        _mustEndLine = true;
        _openingsAtDiscard = Openings;
        _added.Set();
    }

    /// <summary>Gives the reader a last chance before the program ends.</summary>
    public void Drain(int timeoutMs) => SpinWait.SpinUntil(() => IsIdle || HasEnded, timeoutMs);

    protected override void OnOpened(Line open)
    {
        // Only once the opening is counted, or the client's first command could be taken for its predecessor's last.
        open.AdmitReader();
        _isInLine = false;
        wake();
    }

    protected override void Work(Line open)
    {
        if (open.TakeReaderChange())
        {
            CountOpening();
            wake();
        }

        bool waitsForDiscard = StartsAfreshForEachReader && _openingsAtDiscard != Openings;
        ReadOnlySpan<byte> data = _queue.OldestBytes;
        if (_mustEndLine)
        {
            _mustEndLine = false;
            Pass((int)Math.Max(0, Volatile.Read(ref _stale) - _passed));
            _isInLine = _isInLine && open.Write("\n"u8, WaitMs) == 0;
            if (_isInLine)
            {
                _mustEndLine = true;
            }
        }
        else if (data.IsEmpty || waitsForDiscard)
        {
            _added.Wait(WaitMs);
            open.CloseIfHungUp();
        }
        else if (open.Write(data[..Math.Min(data.Length, LongestWriteBytes)], WaitMs) is > 0 and int written)
        {
            _isInLine = data[written - 1] != '\n';
            Pass(written);
        }
    }

    private void Pass(int count)
    {
        _queue.Remove(count);
        _passed += count;
        if (IsIdle)
        {
            wake();
        }
    }
}
