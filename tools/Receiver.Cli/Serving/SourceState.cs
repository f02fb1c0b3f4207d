using Receiver.Cli.Sources;
using Receiver.Messages;

namespace Receiver.Cli.Serving;

/// <summary>What one source is doing, judged by when its bytes and its services came. Times are in milliseconds.</summary>
internal sealed class SourceState(Source source, long startMs)
{
    private const int ShortestPatienceMs = 5000;

    // A slow service sends its frame once in half a minute, so a longer pause than this is an outage.
    private const int LongestPauseMs = 60_000;
    private const int PauseMemoryMs = 300_000;
    private const int MostServices = 16;

    private readonly SortedList<int, (string? Name, long HeardAtMs)> _services = [];
    private long _dataAtMs = startMs;
    private long? _firstDataAtMs;
    private (long Ms, long AtMs) _longestPause;
    private bool _isCutOff;

    /// <summary>What a board has said of itself. It knows better than its bytes tell.</summary>
    public (string Text, bool IsTrouble)? Report { get; set; }

    public void NoteData(long nowMs)
    {
        // Some programs pass on only whole frames. Their usual pause is no silence.
        long pauseMs = _firstDataAtMs == null || _isCutOff ? 0 : nowMs - _dataAtMs;
        if (pauseMs <= LongestPauseMs && (pauseMs >= _longestPause.Ms || nowMs - _longestPause.AtMs > PauseMemoryMs))
        {
            _longestPause = (pauseMs, nowMs);
        }

        _firstDataAtMs ??= nowMs;
        (_dataAtMs, _isCutOff) = (nowMs, false);
    }

    public void NoteCutOff() => _isCutOff = true;

    public void NoteService(int sid, string? name)
    {
        if (_services.TryGetValue(sid, out var known) || _services.Count < MostServices)
        {
            _services[sid] = (name ?? known.Name, _dataAtMs);
        }
    }

    public (string Text, bool IsTrouble) Describe(long nowMs)
    {
        if (Report is { } report && (report.IsTrouble || !_isCutOff))
        {
            return report;
        }

        if (source.Trouble is string trouble)
        {
            return ($"{source.ShortName} is failing: {trouble}", true);
        }

        // A feed that is polled is quiet between its answers.
        if (!source.IsPolled && (_isCutOff || nowMs - _dataAtMs > Math.Max(ShortestPatienceMs, _longestPause.Ms * 3 / 2)))
        {
            return (_isCutOff ? $"the connection to {source.ShortName} is lost" : $"{source.ShortName} is silent", true);
        }

        foreach (int sid in _services.Keys.Where(sid => _dataAtMs - _services[sid].HeardAtMs > LongestPauseMs).ToArray())
        {
            _services.Remove(sid);
        }

        IEnumerable<string> names = _services.Select(service => service.Value.Name ?? ServiceId.Format(service.Key));
        return _services.Count > 0 ? ($"receiving {string.Join(", ", names)}", false)
            : _firstDataAtMs == null ? ($"waiting for {source.ShortName}", false)
            : ($"{source.ShortName} sends no TPEG", _dataAtMs - _firstDataAtMs > LongestPauseMs);
    }
}
