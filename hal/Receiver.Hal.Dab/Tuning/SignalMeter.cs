namespace Receiver.Hal.Dab.Tuning;

/// <summary>
/// Judges reception by the share of FIBs, packets and frames that were damaged or lost in the last second. Errors show only
/// the last few dB above the threshold, so all clean signals get the same figure.
/// </summary>
internal sealed class SignalMeter(DabCounters counters)
{
    public const int CleanMarginDb = 10;

    private const int Frames = 42;
    private const int FibsPerFrame = 3;

    // The totals at each of the latest frames.
    private readonly (long Good, long Bad)[] _history = new (long, long)[Frames];
    private long _frames;
    private long _lostFrames;

    public int MarginDb { get; private set; }

    private (long Good, long Bad) Totals => (
        counters.Fibs + counters.UninvertedFibs + counters.Packets,
        counters.BadFibs + counters.BadPackets + (FibsPerFrame * (_lostFrames + counters.CutFrames)));

    public void Reset()
    {
        _history.AsSpan().Fill(Totals);
        _frames = 0;
    }

    public void NoteFrame(int lostBefore)
    {
        // eti-cmdline skips some frames as it starts, also on a perfect signal.
        _lostFrames += _frames < Frames ? 0 : lostBefore;
        int oldest = (int)(_frames++ % Frames);
        (long good, long bad) = (Totals.Good - _history[oldest].Good, Totals.Bad - _history[oldest].Bad);
        _history[oldest] = Totals;
        MarginDb = bad == 0 ? CleanMarginDb : (100 * bad / (good + bad)) switch { < 1 => 3, < 10 => 2, < 30 => 1, _ => 0 };
    }
}
