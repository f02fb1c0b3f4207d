using System.Threading;
using Receiver.Hal.Buses;

namespace Receiver.DabShield;

/// <summary>Wakes the loop. Event handlers run on nanoFramework's event thread, so they do no more than this.</summary>
internal sealed class Alarm(AutoResetEvent bell) : InterruptPin
{
    private int _fell;

    public void Ring() => bell.Set();

    public void NoteEdge()
    {
        Interlocked.Exchange(ref _fell, 1);
        Ring();
    }

    public override bool TakeEdge() => Interlocked.Exchange(ref _fell, 0) != 0;

    /// <summary>Returns whether it rang, now or since the last wait.</summary>
    public bool Await(int timeoutMs) => bell.WaitOne(timeoutMs, false);
}
