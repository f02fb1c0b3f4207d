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
    private readonly long _endMs;

    /// <summary>A chip that <paramref name="forgetsServices"/> needs its service list again after every dip.</summary>
    public Baselines(IEnumerable<Carrier> carriers, long endMs, bool forgetsServices = false)
    {
        _carriers = [.. carriers.Select(carrier => new Chances(carrier.Transmitter, FramesOf(carrier, forgetsServices)))];
        _endMs = endMs;
    }

    /// <summary>A receiver that never retunes.</summary>
    public double StayingOn(Transmitter transmitter) =>
        _carriers.Where(carrier => carrier.Transmitter == transmitter).SelectMany(carrier => carrier.Frames)
            .Sum(frame => frame.Expected);

    /// <summary>A receiver that knows every margin in advance.</summary>
    public double Oracle(int tuners) => tuners == 1 ? BestWithOneTuner() : BestWithoutRetuning();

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

            frames.Add(new Frame(components.Key, components.Last().ArrivalMs, expected, expected / components.Count(),
                heardSinceMs + OpenMs(transmitter) <= components.Key));
        }

        return [.. frames];
    }

    // For each frame in turn: the most that a receiver can have once it has stayed for that frame.
    private double BestWithOneTuner()
    {
        var best = _carriers.ToDictionary(carrier => carrier, _ => new List<double> { 0 });
        foreach (var (carrier, frame) in _carriers.SelectMany(carrier => carrier.Frames, (carrier, frame) => (carrier, frame))
            .OrderBy(pair => pair.frame.StartMs))
        {
            double before = best[carrier][^1];
            foreach (Chances left in _carriers.Where(left => left != carrier && frame.CanBeTunedFor))
            {
                int tuneMs = OpenMs(carrier.Transmitter) + (left.Transmitter.Bearer == carrier.Transmitter.Bearer ? 0 : BootMs);

                // The frame that was last on air there has the content of this one, and must not count twice.
                int had = Math.Min(left.EndsMs.CountUpTo(frame.StartMs - tuneMs), left.StartsMs.CountUpTo(frame.StartMs) - 1);
                before = Math.Max(before, best[left][Math.Max(0, had)]);
            }

            best[carrier].Add(before + frame.Expected);
        }

        return best.Values.Select(totals => totals[^1]).DefaultIfEmpty().Max();
    }

    // A second tuner is always where it will be needed, so a change costs nothing.
    private double BestWithoutRetuning()
    {
        Chances? heard = null;
        double total = 0;
        for (long nowMs = 0; nowMs < _endMs && _carriers.Length > 0; nowMs += DriveMeter.SampleMs)
        {
            if (heard == null || heard.NextChance(nowMs) < 1)
            {
                Chances likeliest = _carriers.MaxBy(carrier => carrier.NextChance(nowMs))!;
                if (heard == null || likeliest.NextChance(nowMs) > heard.NextChance(nowMs))
                {
                    heard = likeliest;
                }
            }

            total += heard.Frames[heard.EndsMs.CountUpTo(nowMs)..heard.EndsMs.CountUpTo(nowMs + DriveMeter.SampleMs)]
                .Sum(frame => frame.Expected);
        }

        return total;
    }

    private readonly record struct Frame(long StartMs, long EndMs, double Expected, double Chance, bool CanBeTunedFor);

    private sealed class Chances(Transmitter transmitter, Frame[] frames)
    {
        public Transmitter Transmitter => transmitter;

        public Frame[] Frames => frames;

        public long[] StartsMs { get; } = [.. frames.Select(frame => frame.StartMs)];

        public long[] EndsMs { get; } = [.. frames.Select(frame => frame.EndMs)];

        public double NextChance(long nowMs) => frames.ElementAtOrDefault(EndsMs.CountUpTo(nowMs)).Chance;
    }
}
