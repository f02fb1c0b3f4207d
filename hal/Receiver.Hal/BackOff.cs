using Receiver.Core;

namespace Receiver.Hal;

/// <summary>
/// When a driver resets its chips after a fault: at once at first, then four times later for each fault in a row.
/// </summary>
internal sealed class BackOff
{
    /// <summary>Chips that have run for this long start afresh.</summary>
    public const int HealthyAfterMs = 10000;

    private const int FirstMs = 50;
    private const int LongestMs = 30000;
    private const int MostDoublings = 10;

    private int _doublings;
    private bool _isBooted;

    public long BootedAtMs { get; private set; }

    public void NoteBoot(long nowMs)
    {
        _isBooted = true;
        BootedAtMs = nowMs;
    }

    /// <summary>Notes a fault and returns when to try again.</summary>
    public long NoteFault(long nowMs)
    {
        if (_isBooted && nowMs - BootedAtMs > HealthyAfterMs)
        {
            _doublings = 0;
        }

        int waitMs = Numbers.Doubled(FirstMs, _doublings, LongestMs);
        _doublings = Numbers.Min(_doublings + 2, MostDoublings);
        _isBooted = false;
        return nowMs + waitMs;
    }
}
