using Receiver.Core.Tuning;

namespace Receiver.Core.Following;

/// <summary>What the tuners have met in a band so far. Each value outranks those before it.</summary>
internal enum BandFinding
{
    Unscanned,

    /// <summary>A whole pass has met no digital station.</summary>
    Empty,
    Stations,

    /// <summary>The followed service has been received there.</summary>
    Service,
}

/// <summary>What is known of each band as a whole. All tuners share it, so that one's pass counts for the other.</summary>
internal sealed class BandNotes
{
    private const int Bands = (int)Bearer.Url + 1;

    private readonly int[] _findings = new int[Bands];
    private readonly long[] _passedAtMs = new long[Bands];

    public BandFinding FindingIn(Bearer band) => (BandFinding)_findings[(int)band];

    /// <summary>When a scan last came to the end of a pass.</summary>
    public long PassedAtMs(Bearer band) => _passedAtMs[(int)band];

    public void Note(Bearer band, BandFinding finding) => _findings[(int)band] = Numbers.Max(_findings[(int)band], (int)finding);

    public void NotePass(Bearer band, long nowMs)
    {
        _passedAtMs[(int)band] = nowMs;
        Note(band, BandFinding.Empty);
    }

    /// <summary>Another service is wanted.</summary>
    public void ForgetService()
    {
        for (int i = 0; i < Bands; i++)
        {
            _findings[i] = Numbers.Min(_findings[i], (int)BandFinding.Stations);
        }
    }
}
