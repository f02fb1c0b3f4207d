using Receiver.Core.Tuning;
using Receiver.Simulation.Broadcast;

namespace Receiver.Simulation.Drives;

/// <summary>A component of the followed content on air: when its frame starts, and when a receiver can have it.</summary>
internal readonly record struct SentComponent(long FrameStartMs, long ArrivalMs, int BytesAtRisk);

/// <summary>A transmitter of the followed content, with all of that content that it sends during a drive.</summary>
internal sealed class Carrier
{
    private readonly long[] _arrivalsMs;
    private readonly List<long> _silencedMs = [];

    public Carrier(Transmitter transmitter, IReadOnlyList<LoopComponent> loop, long endMs)
    {
        Transmitter = transmitter;
        Feed feed = transmitter.Feed!;
        for (long start = 0; loop.Count > 0 && feed.TimeOfMs(start) < endMs; start += feed.Bytes.Length)
        {
            foreach (LoopComponent component in loop)
            {
                long arrivalMs = feed.TimeOfMs(start + (transmitter.Bearer == Bearer.Dab ? component.GroupEnd : component.End));
                if (transmitter.IsSilentAt(arrivalMs))
                {
                    _silencedMs.Add(arrivalMs);
                }
                else if (arrivalMs < endMs)
                {
                    Sent.Add(new SentComponent(feed.TimeOfMs(start + component.FrameStart), arrivalMs, component.BytesAtRisk));
                }
            }
        }

        _arrivalsMs = [.. Sent.Select(component => component.ArrivalMs)];
    }

    public Transmitter Transmitter { get; }

    public List<SentComponent> Sent { get; } = [];

    public bool IsCleanAt(long nowMs) => Transmitter.Margin.At(nowMs) >= Air.CleanDb && !Transmitter.IsSilentAt(nowMs);

    /// <summary>The components that arrive after the first time, up to and at the second.</summary>
    public int CountBetween(long fromMs, long toMs) => Math.Max(0, _arrivalsMs.CountUpTo(toMs) - _arrivalsMs.CountUpTo(fromMs));

    public IEnumerable<SentComponent> SentBetween(long fromMs, long toMs) =>
        Sent.Skip(_arrivalsMs.CountUpTo(fromMs)).Take(CountBetween(fromMs, toMs));

    /// <summary>Whether one arrives in that span, or would if the stream had not stopped.</summary>
    public bool IsDueBetween(long fromMs, long toMs) =>
        CountBetween(fromMs, toMs) > 0 || _silencedMs.CountUpTo(toMs) > _silencedMs.CountUpTo(fromMs);
}

internal static class SortedTimes
{
    public static int CountUpTo(this IReadOnlyList<long> timesMs, long limitMs)
    {
        int count = 0;
        for (int end = timesMs.Count; count < end;)
        {
            int middle = (count + end) / 2;
            (count, end) = timesMs[middle] <= limitMs ? (middle + 1, end) : (count, middle);
        }

        return count;
    }
}
