using System.Diagnostics.CodeAnalysis;

namespace Receiver.Hal.Linux;

/// <summary>Wakes one waiting thread, or ends its next wait at once.</summary>
[SuppressMessage("Design", "CA1001", Justification = "Driver threads may set it at any time, so its handle is left to the finalizer.")]
internal sealed class Signal
{
    private readonly AutoResetEvent _event = new(false);

    public void Set() => _event.Set();

    public void Wait(int timeoutMs) => _event.WaitOne(timeoutMs);
}
