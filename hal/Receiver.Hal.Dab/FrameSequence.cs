namespace Receiver.Hal.Dab;

/// <summary>Follows the count in the ETI frames' headers, to tell how many frames were lost.</summary>
internal sealed class FrameSequence(DabCounters counters)
{
    private const int Modulus = EtiFrame.CountModulus;
    private const int Unknown = -1;

    // A count that steps back this little is a repeat: eti-cmdline goes round its last frames when the signal ends.
    private const int MostRepeated = 8;

    private int _last = Unknown;

    public void Reset() => _last = Unknown;

    public int CountLostBefore(EtiFrame frame, bool isCountSound)
    {
        int count = isCountSound ? frame.Count % Modulus : Unknown;
        int skipped = (count - _last - 1 + Modulus) % Modulus;
        int lost = count != Unknown && _last != Unknown && skipped < Modulus - MostRepeated ? skipped : 0;
        _last = count;
        counters.LostFrames += lost;
        return lost;
    }
}
