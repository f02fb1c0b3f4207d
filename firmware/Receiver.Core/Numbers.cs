namespace Receiver.Core;

/// <summary>Stands in for System.Math, which nanoFramework's class library lacks.</summary>
internal static class Numbers
{
    public static int Min(int a, int b) => a < b ? a : b;

    public static int Max(int a, int b) => a > b ? a : b;

    public static long Earlier(long aMs, long bMs) => aMs < bMs ? aMs : bMs;

    public static long Later(long aMs, long bMs) => aMs > bMs ? aMs : bMs;

    /// <summary>The time from one moment to a later one, but at most 12 days, so that it fits 32 bits with room to add.</summary>
    public static int Span(long fromMs, long toMs) => (int)Earlier(toMs - fromMs, 1 << 30);

    /// <summary>A wait that doubles with each failure, up to a ceiling.</summary>
    public static int Doubled(int firstMs, int times, int longestMs) => Min(firstMs << Min(times, 10), longestMs);
}
