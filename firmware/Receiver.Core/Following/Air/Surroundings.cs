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
    public bool HasOwnTime { get; private set; }

    public bool HasPosition { get; private set; }

    public int LatitudeMicrodegrees { get; private set; }

    public int LongitudeMicrodegrees { get; private set; }

    public void SetPosition(int latitudeMicrodegrees, int longitudeMicrodegrees)
    {
        LatitudeMicrodegrees = latitudeMicrodegrees;
        LongitudeMicrodegrees = longitudeMicrodegrees;
        HasPosition = true;
    }

    public void ForgetPosition() => HasPosition = false;

    public void SetTime(uint utcSeconds, bool isOwn)
    {
        HasOwnTime = isOwn && utcSeconds != 0;
        UtcSeconds = utcSeconds;
        _secondStartMs = NowMs;
    }

    public void Advance(long nowMs)
    {
        // The first poll only tells where the board's clock starts.
        if (NowMs == 0)
        {
            _secondStartMs = nowMs;
        }

        NowMs = nowMs;
        if (UtcSeconds != 0)
        {
            int seconds = (int)Numbers.Earlier(nowMs - _secondStartMs, LongestStepMs) / 1000;
            UtcSeconds += (uint)seconds;
            _secondStartMs += seconds * 1000;
        }
    }
}
