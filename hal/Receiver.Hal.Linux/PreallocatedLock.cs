namespace Receiver.Hal.Linux;

/// <summary>A lock for the loop. <see cref="Lock"/> allocates on first use, and again when it first has to wait.</summary>
internal sealed class PreallocatedLock
{
    private readonly Signal _free = new();

    public PreallocatedLock() => _free.Set();

    public Scope Enter()
    {
        _free.Wait(Timeout.Infinite);
        return new Scope(_free);
    }

    internal readonly struct Scope(Signal free) : IDisposable
    {
        public void Dispose() => free.Set();
    }
}
