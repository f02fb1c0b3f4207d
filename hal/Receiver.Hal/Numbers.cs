namespace Receiver.Hal;

/// <summary>What the drivers need of System.Math, which nanoFramework's class library lacks.</summary>
internal static class Numbers
{
    public static int Min(int a, int b) => a < b ? a : b;

    public static int Max(int a, int b) => a > b ? a : b;

    public static long Earlier(long aMs, long bMs) => aMs < bMs ? aMs : bMs;

    public static long Later(long aMs, long bMs) => aMs > bMs ? aMs : bMs;
}
