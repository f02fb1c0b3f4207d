using Receiver.Core;

namespace Receiver.Boards.Linux.Position;

/// <summary>A position, and its time or else 0.</summary>
internal sealed record Fix(int LatitudeMicrodegrees, int LongitudeMicrodegrees, uint UtcSeconds)
{
    /// <summary>Null for a place that is not on the globe.</summary>
    public static Fix? From(double latitude, double longitude, DateTimeOffset? time)
    {
        long seconds = time?.ToUnixTimeSeconds() ?? 0;
        return Math.Abs(latitude) <= 90 && Math.Abs(longitude) <= 180 && seconds is >= 0 and <= uint.MaxValue
            ? new Fix((int)Math.Round(latitude * 1e6), (int)Math.Round(longitude * 1e6), (uint)seconds)
            : null;
    }
}

/// <summary>Hands the newest fix from the thread that reads it to the loop, which neither waits nor allocates for it.</summary>
internal sealed class LatestFix
{
    // A position that is no longer renewed, as in a tunnel, would soon rule out the right transmitter.
    private const int StaleAfterMs = 60_000;

    private Fix? _fresh;
    private long _staleAtMs = long.MaxValue;

    public void Set(Fix fix) => Volatile.Write(ref _fresh, fix);

    public Fix? Take() => Interlocked.Exchange(ref _fresh, null);

    public void Apply(TpegReceiver receiver, long nowMs)
    {
        if (Take() is Fix fix)
        {
            receiver.SetPosition(fix.LatitudeMicrodegrees, fix.LongitudeMicrodegrees);
            _staleAtMs = nowMs + StaleAfterMs;
            receiver.OfferTime(fix.UtcSeconds);
        }
        else if (nowMs >= _staleAtMs)
        {
            receiver.ForgetPosition();
            _staleAtMs = long.MaxValue;
        }
    }
}
