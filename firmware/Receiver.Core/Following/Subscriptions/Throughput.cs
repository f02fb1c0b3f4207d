namespace Receiver.Core.Following;

/// <summary>
/// How much intact data a candidate has lately brought. Sources of the same content differ in this by the time of their carousel,
/// and by the frames that they lose.
/// </summary>
internal sealed class Throughput
{
    // Everything counts half once this much has been heard, which is longer than the slowest carousel.
    private const int MemoryMs = 240000;

    private long _sampledAtMs;
    private int _bytes;

    /// <summary>The time in which its stream was open.</summary>
    public int ListenedMs { get; private set; }

    public int LostFrames { get; private set; }

    /// <summary>Over the time that was listened, or else over <paramref name="leastMs"/>.</summary>
    public int BytesPerSecond(int leastMs) => _bytes / (Numbers.Max(ListenedMs, leastMs) / 1000);

    public void Reset()
    {
        _bytes = 0;
        ListenedMs = 0;
        LostFrames = 0;
    }

    public void Sample(long nowMs, bool hasListened)
    {
        ListenedMs += hasListened ? Numbers.Min(Numbers.Span(_sampledAtMs, nowMs), MemoryMs / 2) : 0;
        _sampledAtMs = nowMs;
        if (ListenedMs > MemoryMs)
        {
            ListenedMs /= 2;
            _bytes /= 2;
            LostFrames /= 2;
        }
    }

    public void NoteData(int length) => _bytes = Numbers.Min(_bytes + length, int.MaxValue / 4);

    public void NoteLostFrame() => LostFrames++;
}
