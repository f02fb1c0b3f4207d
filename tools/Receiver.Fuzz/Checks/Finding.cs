using System.Diagnostics.CodeAnalysis;
using Receiver.Simulation;

namespace Receiver.Fuzz.Checks;

/// <summary>A broken promise that is no exception by itself.</summary>
internal static class Finding
{
    public static void Unless([DoesNotReturnIf(false)] bool holds, string complaint)
    {
        if (!holds)
        {
            throw new FindingException(complaint);
        }
    }

    /// <summary>Runs a part of the receive path, which must not allocate.</summary>
    public static void UnlessAllocationFree(Action work)
    {
        long before = AllocationMeter.Reading;
        work();
        long allocated = AllocationMeter.Reading - before;
        if (allocated != 0)
        {
            throw new AllocationException($"the receive path allocated {allocated} bytes");
        }
    }

    public static void UnlessInside(byte[] data, int offset, int count) =>
        Unless(offset >= 0 && count >= 0 && count <= data.Length - offset, "a listener is given bytes outside their buffer");
}

internal class FindingException(string message) : Exception(message);

internal sealed class AllocationException(string message) : FindingException(message);
