namespace Receiver.Core.Following;

/// <summary>
/// The interruptions of delivery since start-up, each from the last component before it to the first one after.
/// </summary>
internal sealed class GapCounter
{
    private long _deliveredAtMs;
    private bool _isInterrupted;

    public int Count { get; private set; }

    public long LastMs { get; private set; }

    public long LongestMs { get; private set; }

    public long TotalMs { get; private set; }

    public void NoteInterruption() => _isInterrupted = _deliveredAtMs != 0;

    /// <summary>The user has stopped the delivery, which is no gap.</summary>
    public void NoteCommand()
    {
        _deliveredAtMs = 0;
        _isInterrupted = false;
    }

    public void NoteDelivery(long nowMs)
    {
        if (_isInterrupted)
        {
            Count++;
            LastMs = nowMs - _deliveredAtMs;
            LongestMs = Numbers.Later(LongestMs, LastMs);
            TotalMs += LastMs;
        }

        _isInterrupted = false;
        _deliveredAtMs = nowMs;
    }
}
