namespace Receiver.Hal.Si468x;

/// <summary>
/// Tells an analogue station from one whose HD flag has not risen yet. Nobody has recorded when that flag rises, so the delay
/// is learnt from the stations that the chip has met. Until it has met one, every station may be digital.
/// </summary>
internal sealed class HdFlagDelay
{
    private const int Unknown = -1;

    // Three readings, on top of twice the longest delay seen.
    private const int SpareMs = 300;

    private int _longestMs = Unknown;
    private long _validAtMs;

    /// <summary>Whether this channel has shown a digital signal, however briefly.</summary>
    public bool HasRisen { get; private set; }

    /// <summary>The chip is on another channel.</summary>
    public void Restart()
    {
        _validAtMs = 0;
        HasRisen = false;
    }

    /// <summary>Takes a reading. A lock that comes without the flag counts as a flag that late.</summary>
    public void Note(bool isValid, bool isDigital, long nowMs)
    {
        _validAtMs = !isValid && !isDigital ? 0 : _validAtMs == 0 ? nowMs : _validAtMs;
        if (isDigital && !HasRisen)
        {
            HasRisen = true;
            _longestMs = Numbers.Max(_longestMs, (int)(nowMs - _validAtMs));
        }
    }

    public bool MayStillRise(long nowMs) => _longestMs == Unknown || nowMs - _validAtMs <= (2 * _longestMs) + SpareMs;
}
