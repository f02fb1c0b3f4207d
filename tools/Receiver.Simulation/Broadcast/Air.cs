using Receiver.Core.Tuning;

namespace Receiver.Simulation.Broadcast;

/// <summary>The transmitters, the simulated clock, and the noise between them and the car.</summary>
internal sealed class Air(IReadOnlyList<Transmitter> transmitters, DateTimeOffset start, int seed)
{
    public const double CleanDb = 3;

    private const double ByteErrorsAtThreshold = 0.01;

    public IReadOnlyList<Transmitter> Transmitters => transmitters;

    public long NowMs { get; set; }

    public DateTimeOffset UtcNow => start.AddMilliseconds(NowMs);

    public Random Random { get; } = new(seed);

    /// <summary>
    /// The chance that a byte is wrong: none from 3 dB up, rising with the cube of the shortfall to 1 % at 0 dB.
    /// </summary>
    public static double ByteErrorRate(double marginDb) =>
        marginDb >= CleanDb ? 0 : ByteErrorsAtThreshold * Math.Pow((CleanDb - marginDb) / CleanDb, 3);

    /// <summary>The strongest transmitter on the frequency that gives a lock now.</summary>
    public Transmitter? Heard(Bearer bearer, int frequencyKHz)
    {
        Transmitter? best = null;
        double bestDb = 0;
        for (int i = 0; i < transmitters.Count; i++)
        {
            Transmitter transmitter = transmitters[i];
            if (transmitter.Bearer == bearer && transmitter.FrequencyKHz == frequencyKHz
                && transmitter.Margin.At(NowMs) is var marginDb && marginDb >= bestDb)
            {
                (best, bestDb) = (transmitter, marginDb);
            }
        }

        return best;
    }

    /// <summary>Damages the bytes as the transmitter's margin has it, and says whether any were hit.</summary>
    public bool Damage(Span<byte> bytes, Transmitter transmitter)
    {
        double rate = ByteErrorRate(transmitter.Margin.At(NowMs));
        bool hit = false;
        for (int i = 0; rate > 0 && i < bytes.Length; i++)
        {
            if (Random.NextDouble() < rate)
            {
                bytes[i] ^= (byte)Random.Next(1, 256);
                hit = true;
            }
        }

        return hit;
    }
}
