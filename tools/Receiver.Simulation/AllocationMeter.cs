namespace Receiver.Simulation;

/// <summary>
/// Counts what the firmware allocates on this thread. Models and printers, which the firmware calls, exclude themselves.
/// </summary>
internal static class AllocationMeter
{
    [ThreadStatic]
    private static long _excluded;

    /// <summary>Only differences mean anything.</summary>
    public static long Reading => GC.GetAllocatedBytesForCurrentThread() - _excluded;

    public static Exclusion Exclude() => new(Reading);

    internal readonly struct Exclusion(long reading) : IDisposable
    {
        public void Dispose() => _excluded = GC.GetAllocatedBytesForCurrentThread() - reading;
    }
}
