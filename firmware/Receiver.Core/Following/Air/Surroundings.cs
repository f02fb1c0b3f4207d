namespace Receiver.Core.Following;

/// <summary>What the receiver has been told of the time and the car's position.</summary>
internal sealed class Surroundings
{
    public long NowMs { get; private set; }

    public Clock Clock { get; } = new();

    /// <summary>0 while unknown.</summary>
    public uint UtcSeconds => Clock.UtcSeconds;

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

    public void Advance(long nowMs)
    {
        // The first poll only tells where the board's clock starts.
        Clock.Advance(NowMs == 0 ? 0 : nowMs - NowMs);
        NowMs = nowMs;
    }
}
