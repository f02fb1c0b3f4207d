namespace Receiver.Core.Following;

/// <summary>How often one candidate sends its data and its GST1.</summary>
internal sealed class Rhythm
{
    /// <summary>Components closer together than this belong to one frame or burst.</summary>
    public const int ShortestPauseMs = 300;

    /// <summary>Even a service that has nothing to say is checked against its other sources after a few such pauses.</summary>
    public const int LongestPauseMs = 60000;

    /// <summary>What is allowed for while the rhythm is unknown. The largest frame takes 33 s at 16 kbit/s.</summary>
    public const int UnknownPauseMs = 40000;

    // Data that has come for less than this may be one burst, whose pause is yet to be heard.
    private const int LongestBurstMs = 7000;

    // Below this margin, a component of this length is more often lost than not. A shorter one has a fair chance at any.
    private const int PoorDb = 2;
    private const int FragileBytes = 256;

    private int _heardMs;

    /// <summary>The longest pause between components; 0 before the first.</summary>
    public int PauseMs { get; private set; }

    /// <summary>The same, but 0 while all that has been heard may be a single burst.</summary>
    public int SettledPauseMs => _heardMs < LongestBurstMs ? 0 : PauseMs;

    /// <summary>The shortest time from one GST1 to the next; 0 while unknown.</summary>
    public int TablesMs { get; set; }

    /// <summary>The time within which the service shows its SID, in a data frame or in its SNI.</summary>
    public int CycleMs =>
        Numbers.Min(SettledPauseMs == 0 ? Figures.LongestCycleMs : PauseMs, TablesMs == 0 ? Figures.LongestCycleMs : TablesMs);

    /// <summary>When an application component last arrived.</summary>
    public long DataAtMs { get; private set; }

    /// <summary>Whether components are too long to survive a poor signal.</summary>
    public bool IsFragile { get; private set; }

    /// <summary>Times that it was left for its silence since then.</summary>
    public int Silences { get; private set; }

    public bool IsTooFragileFor(int marginDb) => IsFragile && marginDb < PoorDb;

    public void Reset()
    {
        PauseMs = 0;
        _heardMs = 0;
        TablesMs = 0;
        DataAtMs = 0;
        Silences = 0;
    }

    /// <summary>
    /// Only the part of a pause that was heard without loss counts, unless the service was left for that pause.
    /// </summary>
    public void NoteData(long nowMs, int length, long heardSinceMs, bool endsSilence)
    {
        long fromMs = endsSilence ? DataAtMs : Numbers.Later(DataAtMs, heardSinceMs);
        int pauseMs = (int)Numbers.Earlier(nowMs - fromMs, LongestPauseMs);
        if (pauseMs >= ShortestPauseMs)
        {
            PauseMs = Numbers.Max(PauseMs, pauseMs);
            _heardMs = Numbers.Min(_heardMs + (fromMs == DataAtMs ? pauseMs : 0), LongestBurstMs);
        }

        IsFragile = length >= FragileBytes || (IsFragile && nowMs - DataAtMs < ShortestPauseMs);
        DataAtMs = nowMs;
        Silences = 0;
    }

    /// <summary>A service is likely to pause here as it did on its last transmitter.</summary>
    public void Expect(Rhythm last)
    {
        PauseMs = Numbers.Max(PauseMs, last.PauseMs);
        _heardMs = Numbers.Max(_heardMs, last._heardMs);
    }

    public void NoteSilence() => Silences = Numbers.Min(Silences + 1, 10);
}
