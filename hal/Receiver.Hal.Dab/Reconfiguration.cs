namespace Receiver.Hal.Dab;

/// <summary>The next configuration of an ensemble, and how many frames are left until it counts (EN 300 401 6.4, 6.5).</summary>
internal sealed class Reconfiguration
{
    // A FIC repeats a whole configuration within a second.
    private const int FramesToHearAll = 42;

    private int _framesLeft;
    private int _framesHeard;

    /// <summary>What the FIGs with the flag "next" have said.</summary>
    public FicTables Next { get; } = new();

    public void Cancel() => _framesLeft = 0;

    /// <summary>Takes the low part of FIG 0/0's count, and the one at which it says that the change will happen.</summary>
    public void Announce(int count, int countOfChange)
    {
        if (_framesLeft == 0)
        {
            Next.Clear();
            _framesHeard = 0;
        }

        _framesLeft = (countOfChange - count + (2 * EtiFrame.CountModulus)) % EtiFrame.CountModulus;
    }

    /// <summary>Call before each frame's FIC is read. True if the next configuration begins with this frame.</summary>
    public bool IsDue(int framesLostBefore)
    {
        bool isAnnounced = _framesLeft > 0;
        _framesLeft = Math.Max(0, _framesLeft - 1 - framesLostBefore);
        _framesHeard += isAnnounced ? 1 : 0;
        return isAnnounced && _framesLeft == 0;
    }

    public void ApplyTo(FicTables current) => current.Reconfigure(Next, isWhole: _framesHeard >= FramesToHearAll);
}
