using Receiver.Core.Tuning;

namespace Receiver.Simulation.Broadcast;

/// <summary>A demodulator's hold on a frequency: it locks once the same transmitter has been heard for long enough.</summary>
internal sealed class Acquisition(Air air, Bearer bearer, int frequencyKHz, int lockMs)
{
    private long _heardSinceMs;

    public long TunedAtMs { get; } = air.NowMs;

    public int FrequencyKHz => frequencyKHz;

    public Transmitter? Heard { get; private set; }

    public Transmitter? Locked => LockedForMs >= 0 ? Heard : null;

    /// <summary>Negative before the lock.</summary>
    public long LockedForMs => Heard == null ? -1 : air.NowMs - _heardSinceMs - lockMs;

    public double MarginDb => Heard?.Margin.At(air.NowMs) ?? -10;

    /// <summary>Returns whether another transmitter, or none, is heard now.</summary>
    public bool Update()
    {
        Transmitter? heard = air.Heard(bearer, frequencyKHz);
        if (heard == Heard)
        {
            return false;
        }

        Heard = heard;
        _heardSinceMs = air.NowMs;
        return true;
    }
}
