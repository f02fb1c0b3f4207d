namespace Receiver.Simulation.Replays;

/// <summary>The margins that tuners read for one transmitter, and the curve that a scenario makes of them.</summary>
internal sealed class HeardSignal
{
    /// <summary>What stands for no lock.</summary>
    public const int NoneDb = -10;

    /// <summary>Before its first reading and after its last, a transmitter fades over this time.</summary>
    public const int FadeMs = 60_000;

    // A signal counts as known this long before and after a reading.
    private const int KnownMs = 1000;

    private readonly List<(long AtMs, int Db)> _points = [];

    public Spans Known { get; } = new(2 * KnownMs);

    public void Add(long atMs, int db)
    {
        Known.Add(atMs);

        // Of two tuners on one channel the first counts, and a level stretch needs only its ends.
        if (_points is [.., var last] && last.AtMs == atMs)
        {
            return;
        }

        if (_points is [.., var before, var end] && before.Db == db && end.Db == db)
        {
            _points.RemoveAt(_points.Count - 1);
        }

        _points.Add((atMs, db));
    }

    public IEnumerable<(long AtMs, int Db)> Curve(long endMs)
    {
        var (first, last) = (_points[0], _points[^1]);
        return
        [
            .. first.AtMs > 0 ? [Faded(first, Math.Max(0, first.AtMs - FadeMs))] : Array.Empty<(long, int)>(),
            .. _points,
            .. last.AtMs < endMs ? [Faded(last, Math.Min(endMs, last.AtMs + FadeMs))] : Array.Empty<(long, int)>(),
        ];
    }

    private static (long, int) Faded((long AtMs, int Db) from, long atMs) =>
        (atMs, from.Db + (int)((NoneDb - from.Db) * Math.Abs(atMs - from.AtMs) / FadeMs));
}
