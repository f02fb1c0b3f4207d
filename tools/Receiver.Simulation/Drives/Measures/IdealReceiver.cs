namespace Receiver.Simulation.Drives;

/// <summary>Hears at each moment a clean carrier, the one with the most to say, and needs no time to change.</summary>
internal sealed class IdealReceiver
{
    private const int LookAheadMs = 60000;

    // Carriers that differ only in their phase must not be played against each other.
    private const double RicherBy = 1.25;

    public IdealReceiver(IReadOnlyList<Carrier> carriers, long endMs)
    {
        Carrier? heard = null;
        for (long nowMs = DriveMeter.SampleMs; nowMs <= endMs; nowMs += DriveMeter.SampleMs)
        {
            bool isClean = heard != null && heard.IsCleanAt(nowMs);
            if (!isClean || nowMs % 1000 == 0)
            {
                long fromMs = Math.Min(nowMs, endMs - LookAheadMs);
                int ToCome(Carrier carrier) => carrier.CountBetween(fromMs, fromMs + LookAheadMs);
                Carrier? richest = carriers.Where(carrier => carrier.IsCleanAt(nowMs)).MaxBy(ToCome);
                if (!isClean || ToCome(richest!) > (RicherBy * ToCome(heard!)) + 2)
                {
                    heard = richest;
                }
            }

            int count = heard?.CountBetween(nowMs - DriveMeter.SampleMs, nowMs) ?? 0;
            Components += count;
            HasSignal.Add(heard != null);
            if (count > 0)
            {
                ArrivalsMs.Add(nowMs);
            }
        }
    }

    public long Components { get; }

    /// <summary>For each sample, whether any carrier was clean.</summary>
    public List<bool> HasSignal { get; } = [];

    /// <summary>The samples in which it got something.</summary>
    public List<long> ArrivalsMs { get; } = [];

    /// <summary>A receiver also gets some frames below the clean margin, which earns it no more than all.</summary>
    public double ShareOf(double components) => Components == 0 ? Math.Sign(components) : Math.Min(1, components / Components);
}
