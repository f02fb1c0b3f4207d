namespace Receiver.Core.Following;

/// <summary>What the receiver has been told of the time and the car's position.</summary>
internal sealed class Surroundings
{
    private const int LongestStepMs = 1 << 30;

    private long _secondStartMs;

    public long NowMs { get; private set; }

    /// <summary>0 while unknown.</summary>
    public uint UtcSeconds { get; private set; }

    /// <summary>Whether the board set the time, which a broadcast then does not override.</summary>
    public bool HasOwnTime { get; set; }

    public bool HasPosition { get; set; }

    public int LatitudeMicrodegrees { get; set; }

    public int LongitudeMicrodegrees { get; set; }

    public void SetTime(uint utcSeconds)
    {
        UtcSeconds = utcSeconds;
        _secondStartMs = NowMs;
    }

    public void Advance(long nowMs)
    {
        // The first poll only tells where the board's clock starts.
        _secondStartMs = NowMs == 0 ? nowMs : _secondStartMs;
        NowMs = nowMs;
        if (UtcSeconds != 0)
        {
            int seconds = (int)Numbers.Earlier(nowMs - _secondStartMs, LongestStepMs) / 1000;
            UtcSeconds += (uint)seconds;
            _secondStartMs += seconds * 1000;
        }
    }
}
