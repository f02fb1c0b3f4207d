namespace Receiver.Hal;

/// <summary>
/// Says when a driver should start its hardware again after a fault. The wait is short at first, because most faults pass. It grows
/// fourfold with each fault in a row, up to 30 s, so that dead hardware does not keep the bus busy and fill the log.
/// </summary>
/// <param name="firstWaitMs">The wait after the first fault.</param>
public sealed class BackOff(int firstWaitMs)
{
    /// <summary>Hardware that has run for this long since <see cref="NoteBoot"/> gets the first wait again.</summary>
    public const int HealthyAfterMs = 10000;

    private const int ChipWaitMs = 50;
    private const int LongestWaitMs = 30000;
    private const int Growth = 4;

    private int _lastWaitMs;
    private bool _isBooted;

    /// <summary>For a chip that a reset revives at once: the first wait is 50 ms.</summary>
    public BackOff()
        : this(ChipWaitMs)
    {
    }

    internal long BootedAtMs { get; private set; }

    /// <summary>Notes that the hardware runs. If it then runs for 10 s, its earlier faults are forgotten.</summary>
    public void NoteBoot(long nowMs)
    {
        _isBooted = true;
        BootedAtMs = nowMs;
    }

    /// <summary>Forgets the earlier faults at once.</summary>
    public void Reset() => _lastWaitMs = 0;

    /// <summary>Notes a fault, and returns the time at which to try again.</summary>
    public long NoteFault(long nowMs)
    {
        if (_isBooted && nowMs - BootedAtMs > HealthyAfterMs)
        {
            Reset();
        }

        _lastWaitMs = Numbers.Min(_lastWaitMs == 0 ? firstWaitMs : _lastWaitMs * Growth, LongestWaitMs);
        _isBooted = false;
        return nowMs + _lastWaitMs;
    }
}
