using Receiver.Core.Tuning;

namespace Receiver.Core.Following;

/// <summary>What the tuners have met in a band so far. Each value outranks those before it.</summary>
internal enum BandFinding
{
    Unscanned,

    /// <summary>A whole pass has met no digital station.</summary>
    Empty,
    Stations,
}

/// <summary>What is known of each band as a whole.</summary>
internal sealed class BandNotes
{
    private readonly int[] _findings = new int[BandPlan.BandLimit];
    private readonly long[] _passedAtMs = new long[BandPlan.BandLimit];

    public BandFinding FindingIn(Bearer band) => (BandFinding)_findings[(int)band];

    /// <summary>When a scan last came to the end of a pass.</summary>
    public long PassedAtMs(Bearer band) => _passedAtMs[(int)band];

    public void NoteStation(Bearer bearer)
    {
        if (BandPlan.IsBand(bearer))
        {
            _findings[(int)bearer] = (int)BandFinding.Stations;
        }
    }

    public void NotePass(Bearer band, long nowMs)
    {
        _passedAtMs[(int)band] = nowMs;
        _findings[(int)band] = Numbers.Max(_findings[(int)band], (int)BandFinding.Empty);
    }
}
