namespace Receiver.Simulation.Replays;

/// <summary>Spans of time that are made of moments, where those are at most <paramref name="joinMs"/> apart.</summary>
internal sealed class Spans(int joinMs)
{
    private readonly List<long> _fromMs = [];
    private readonly List<long> _toMs = [];

    public long TotalMs => _toMs.Sum() - _fromMs.Sum();

    /// <summary>Moments come in the order of time.</summary>
    public void Add(long atMs)
    {
        if (_toMs.Count > 0 && atMs - _toMs[^1] <= joinMs)
        {
            _toMs[^1] = atMs;
        }
        else
        {
            _fromMs.Add(atMs);
            _toMs.Add(atMs);
        }
    }

    public bool Covers(long fromMs, long toMs)
    {
        int found = _fromMs.BinarySearch(fromMs);
        int index = found >= 0 ? found : ~found - 1;
        return index >= 0 && toMs <= _toMs[index];
    }

    /// <summary>What lies between the spans, from 0 to the end.</summary>
    public IEnumerable<(long FromMs, long ToMs)> Holes(long endMs) =>
        _toMs.Prepend(0).Zip(_fromMs.Append(endMs)).Where(hole => hole.Second - hole.First > joinMs);
}
