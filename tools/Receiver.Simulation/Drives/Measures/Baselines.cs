using Receiver.Core.Tuning;
using Receiver.Simulation.Broadcast;

namespace Receiver.Simulation.Drives;

/// <summary>
/// The components that two other receivers can expect on a drive. Both pay an Si468x's shortest times and suffer the air's
/// errors. Neither waits for an SNI or visits a channel in vain.
/// </summary>
internal sealed class Baselines
{
    private const int BootMs = 1200;
    private const int RestartMs = 100;
    private const int StepMs = 50;

    // After a longer loss the driver tunes anew, and waits for the service list.
    private const int LongestDipMs = 10000;

    private readonly Chances[] _carriers;

    /// <summary>A chip that <paramref name="forgetsServices"/> needs its service list again after every dip.</summary>
    public Baselines(IEnumerable<Carrier> carriers, bool forgetsServices = false) =>
        _carriers = [.. carriers.Select(carrier => new Chances(carrier.Transmitter, FramesOf(carrier, forgetsServices)))];

    /// <summary>A receiver that never retunes.</summary>
    public double StayingOn(Transmitter transmitter) =>
        _carriers.Where(carrier => carrier.Transmitter == transmitter).SelectMany(carrier => carrier.Frames)
            .Sum(frame => frame.Expected);

    /// <summary>
    /// A receiver that knows every margin in advance. A second tuner is always where it will be needed, so with it a change costs
    /// nothing. Each way that is open to one tuner is open to two, which therefore never get less.
    /// </summary>
    public double Oracle(int tuners)
    {
        // For each frame in turn: the most that a receiver can have once it has stayed for that frame.
        var best = _carriers.ToDictionary(carrier => carrier, _ => new List<double> { 0 });
        foreach (var (carrier, frame) in _carriers.SelectMany(carrier => carrier.Frames, (carrier, frame) => (carrier, frame))
            .OrderBy(pair => pair.frame.StartMs))
        {
            double before = best[carrier][^1];
            foreach (Chances left in _carriers.Where(left => left != carrier && (frame.CanBeTunedFor || tuners > 1)))
            {
                int bootMs = left.Transmitter.Bearer == carrier.Transmitter.Bearer ? 0 : BootMs;
                int changeMs = tuners > 1 ? 0 : OpenMs(carrier.Transmitter) + bootMs;

                // Each transmitter's nth frame has the same content, whatever their phases, and must count only once.
                int had = Math.Min(left.EndsMs.CountUpTo(frame.StartMs - changeMs), best[carrier].Count - 1);
                before = Math.Max(before, best[left][Math.Min(had, best[left].Count - 1)]);
            }

            best[carrier].Add(before + frame.Expected);
        }

        return best.Values.Select(totals => totals[^1]).DefaultIfEmpty().Max();
    }

    private static int LockMs(Transmitter transmitter) => transmitter.Bearer == Bearer.Dab ? 600 : 4000;

    private static int OpenMs(Transmitter transmitter) =>
        LockMs(transmitter) + (int)(1000 * (transmitter.ListSeconds ?? (transmitter.Bearer == Bearer.Dab ? 1 : 0.2)));

    private static Frame[] FramesOf(Carrier carrier, bool forgetsServices)
    {
        Transmitter transmitter = carrier.Transmitter;
        List<Frame> frames = [];
        long nowMs = 0;
        long heardSinceMs = BootMs;
        long openAtMs = BootMs + OpenMs(transmitter);
        long heardAtMs = 0;
        foreach (var components in carrier.Sent.GroupBy(component => component.FrameStartMs))
        {
            double expected = 0;
            foreach (SentComponent component in components)
            {
                for (; nowMs <= component.ArrivalMs; nowMs += StepMs)
                {
                    if (transmitter.Margin.At(nowMs) >= 0)
                    {
                        heardAtMs = nowMs;
                        continue;
                    }

                    heardSinceMs = nowMs;
                    bool needsList = forgetsServices || nowMs - heardAtMs > LongestDipMs;
                    openAtMs = nowMs + (needsList ? OpenMs(transmitter) : LockMs(transmitter) + RestartMs);
                }

                double errorRate = Air.ByteErrorRate(Math.Max(0, transmitter.Margin.At(component.ArrivalMs)));
                expected += openAtMs <= components.Key ? Math.Pow(1 - errorRate, component.BytesAtRisk) : 0;
            }

            frames.Add(new Frame(components.Key, components.Last().ArrivalMs, expected,
                heardSinceMs + OpenMs(transmitter) <= components.Key));
        }

        return [.. frames];
    }

    private readonly record struct Frame(long StartMs, long EndMs, double Expected, bool CanBeTunedFor);

    private sealed class Chances(Transmitter transmitter, Frame[] frames)
    {
        public Transmitter Transmitter => transmitter;

        public Frame[] Frames => frames;

        public long[] EndsMs { get; } = [.. frames.Select(frame => frame.EndMs)];
    }
}
