namespace Receiver.Hal.Linux;

/// <summary>A lock that is whole from the start. <see cref="Lock"/> allocates on first use, and again when it first has to wait.</summary>
internal sealed class Turnstile
{
    private readonly Signal _free = new();

    public Turnstile() => _free.Set();

    public Turn Enter()
    {
        _free.Wait(Timeout.Infinite);
        return new Turn(_free);
    }

    internal readonly struct Turn(Signal free) : IDisposable
    {
        public void Dispose() => free.Set();
    }
}
