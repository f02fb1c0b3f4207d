using Receiver.Core;

namespace Receiver.Hal;

/// <summary>
/// When a driver starts again after a fault: soon at first, then four times later for each fault in a row.
/// </summary>
internal sealed class BackOff(int firstMs)
{
    /// <summary>The first wait for a chip, which a reset revives at once.</summary>
    public const int ChipMs = 50;

    /// <summary>Chips that have run for this long start afresh.</summary>
    public const int HealthyAfterMs = 10000;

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

    public void Reset() => _doublings = 0;

    /// <summary>Notes a fault and returns when to try again.</summary>
    public long NoteFault(long nowMs)
    {
        if (_isBooted && nowMs - BootedAtMs > HealthyAfterMs)
        {
            Reset();
        }

        int waitMs = Numbers.Doubled(firstMs, _doublings, LongestMs);
        _doublings = Numbers.Min(_doublings + 2, MostDoublings);
        _isBooted = false;
        return nowMs + waitMs;
    }
}
