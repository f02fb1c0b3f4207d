using static Receiver.Core.Following.Thresholds;

namespace Receiver.Core.Following;

/// <summary>How often one candidate sends its data and its GST1.</summary>
internal sealed class Rhythm
{
    private long _spanStartMs;
    private int _longestPauseMs;
    private int _earlierPauseMs;
    private int _heardMs;
    private int _shortestTablesMs;
    private int _tableEvidence;

    /// <summary>The longest recent pause between components; 0 before the first.</summary>
    public int PauseMs => Numbers.Max(_longestPauseMs, _earlierPauseMs);

    /// <summary>The same, but 0 while all that has been heard may be a single burst.</summary>
    public int SettledPauseMs => _heardMs < LongestBurstMs ? 0 : PauseMs;

    /// <summary>The shortest time from one GST1 to the next; 0 while unknown.</summary>
    public int TablesMs => _tableEvidence < 2 ? 0 : _shortestTablesMs;

    public bool HasFrequentTables => TablesMs > 0 && TablesMs <= FrequentTablesMs;

    /// <summary>When an application component last arrived.</summary>
    public long DataAtMs { get; private set; }

    /// <summary>Whether components are too long to survive a poor signal.</summary>
    public bool IsFragile { get; private set; }

    /// <summary>Times that it was left for its silence since then.</summary>
    public int Silences { get; private set; }

    public void Reset()
    {
        _longestPauseMs = 0;
        _earlierPauseMs = 0;
        _heardMs = 0;
        _shortestTablesMs = LongestTablesMs;
        _tableEvidence = 0;
        DataAtMs = 0;
        Silences = 0;
    }

    /// <summary>
    /// Only the part of a pause that was heard without loss counts, unless the service was left for that pause.
    /// </summary>
    public void NoteData(long nowMs, int length, long heardSinceMs, bool endsSilence)
    {
        long fromMs = endsSilence ? DataAtMs : Numbers.Later(DataAtMs, heardSinceMs);
        int pauseMs = (int)Numbers.Earlier(nowMs - fromMs, LongestSilenceMs / PausesInASilence);
        if (pauseMs >= ShortestPauseMs)
        {
            NotePause(nowMs, pauseMs);
            _heardMs = Numbers.Min(_heardMs + (fromMs == DataAtMs ? pauseMs : 0), LongestBurstMs);
        }

        IsFragile = length >= FragileBytes || (IsFragile && nowMs - DataAtMs < ShortestPauseMs);
        DataAtMs = nowMs;
        Silences = 0;
    }

    /// <summary>A service is likely to pause here as it did on its last transmitter.</summary>
    public void Expect(Rhythm last, long nowMs)
    {
        _spanStartMs = nowMs;
        _longestPauseMs = Numbers.Max(_longestPauseMs, last.PauseMs);
        _heardMs = Numbers.Max(_heardMs, last._heardMs);
    }

    public void NoteSilence() => Silences = Numbers.Min(Silences + 1, 10);

    /// <summary>An interval with losses in it may hide a GST1, so it takes two of those, and the shorter counts.</summary>
    public void NoteTables(long intervalMs, bool heardWhole)
    {
        if (intervalMs >= ShortestPauseMs && intervalMs < LongestTablesMs)
        {
            _shortestTablesMs = Numbers.Min(_shortestTablesMs, (int)intervalMs);
            _tableEvidence = Numbers.Min(_tableEvidence + (heardWhole ? 2 : 1), 2);
        }
    }

    private void NotePause(long nowMs, int pauseMs)
    {
        if (nowMs - _spanStartMs > RhythmMemoryMs)
        {
            _spanStartMs = nowMs;
            _earlierPauseMs = _longestPauseMs;
            _longestPauseMs = 0;
        }

        _longestPauseMs = Numbers.Max(_longestPauseMs, pauseMs);
    }
}
