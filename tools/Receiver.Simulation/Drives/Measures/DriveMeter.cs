using Receiver.Simulation.Broadcast;

namespace Receiver.Simulation.Drives;

/// <summary>A span in which nothing was delivered, from the last component before it to the first one after.</summary>
internal readonly record struct Gap(long FromMs, long ToMs);

/// <summary>
/// Measures gaps and availability from the application components that were delivered and those that were on air.
/// </summary>
internal sealed class DriveMeter
{
    public const int SampleMs = 100;

    /// <summary>A bearer passes a component on up to this much after its last byte.</summary>
    public const int LatencyMs = 500;

    private const int RecentMs = 1000;

    // Fewer arrivals elsewhere can be another transmitter's phase.
    private const int ArrivalsThatShowALoss = 3;

    private readonly List<Pause> _pauses = [];
    private long _deliveredAtMs = -1;
    private bool _disturbed;
    private bool _suspect;
    private Transmitter? _source;

    public void NoteDelivery(long nowMs)
    {
        if (_deliveredAtMs >= 0 && nowMs > _deliveredAtMs)
        {
            bool isDisturbed = _disturbed || (_suspect && nowMs - _deliveredAtMs > RecentMs);
            _pauses.Add(new Pause(new Gap(_deliveredAtMs, nowMs), isDisturbed, _source));
        }

        (_deliveredAtMs, _disturbed, _suspect) = (nowMs, false, false);
    }

    public void NoteChangeOfSource() => _disturbed = true;

    /// <param name="nowMs">A multiple of <see cref="SampleMs"/>.</param>
    /// <param name="source">The transmitter that the delivering tuner really has.</param>
    public void Sample(long nowMs, Transmitter? source)
    {
        _source = source;
        _suspect |= source == null || source.Margin.At(nowMs) < Air.CleanDb || source.IsSilentAt(nowMs);
    }

    /// <summary>Ends the last pause, and judges them all. A service's own pauses are no gap.</summary>
    public (Gap[] Gaps, double Availability) Finish(long nowMs, IReadOnlyList<Carrier> carriers, IdealReceiver ideal)
    {
        bool hasDelivered = _deliveredAtMs >= 0;
        long firstMs = _pauses.Count > 0 ? _pauses[0].Span.FromMs : hasDelivered ? _deliveredAtMs : nowMs;
        NoteDelivery(nowMs);
        Gap[] gaps =
            [.. _pauses.Where(pause => pause.IsDisturbed || MissesSomething(pause, carriers, ideal)).Select(pause => pause.Span)];
        int possible = ideal.HasSignal.Count(hasSignal => hasSignal);
        int missed = SamplesWithSignal(ideal, 0, firstMs)
            + gaps.Sum(gap => SamplesWithSignal(ideal, gap.FromMs + RecentMs, gap.ToMs));
        return (gaps, possible == 0 ? (hasDelivered ? 1 : 0) : (double)(possible - missed) / possible);
    }

    private static bool MissesSomething(Pause pause, IReadOnlyList<Carrier> carriers, IdealReceiver ideal)
    {
        var (fromMs, toMs) = (pause.Span.FromMs + LatencyMs, pause.Span.ToMs - LatencyMs);
        return carriers.Any(carrier => carrier.Transmitter == pause.Source && carrier.CountBetween(fromMs, toMs) > 0)
            || ideal.ArrivalsMs.CountUpTo(toMs) - ideal.ArrivalsMs.CountUpTo(fromMs) >= ArrivalsThatShowALoss;
    }

    private static int SamplesWithSignal(IdealReceiver ideal, long fromMs, long toMs)
    {
        int first = (int)(fromMs / SampleMs);
        return Enumerable.Range(first, Math.Max(0, (int)(toMs / SampleMs) - first)).Count(sample => ideal.HasSignal[sample]);
    }

    private readonly record struct Pause(Gap Span, bool IsDisturbed, Transmitter? Source);
}
