using Receiver.Hal.Buses;

namespace Receiver.Samples.Toy;

/// <summary>An ensemble on the air. It repeats its <paramref name="Stream"/> of TPEG, which is empty if it has none.</summary>
public sealed record ToyStation(int FrequencyKHz, int Identity, byte[] Stream, Func<long, int> MarginDbAt);

/// <summary>
/// A model of an imaginary DAB chip on I2C. A write holds a command, and the next read its reply; numbers are big-endian.
/// <code>
/// 1            Identify  part (2), version (3)
/// 2, kHz (3)   Tune
/// 3            Status    state, level, margin, ECC and EId (3), whether bytes were lost, bytes waiting
/// 4            Data      the waiting bytes
/// </code>
/// The state is 0 while it tunes, 1 without a signal, 2 for an ensemble without TPEG, and 3 for one with it.
/// The model throws when a driver does what the chip would not take.
/// </summary>
public sealed class ToyChip(params ToyStation[] stations) : I2cBus
{
    private const int BootMs = 20;
    private const int LockMs = 250;
    private const int BytesPerMs = 2;
    private const int QueueBytes = 255;
    private const int ThresholdDbuV = 10;

    private long _bootedAtMs = long.MaxValue;
    private long _lockedAtMs;
    private ToyStation? _station;
    private long _nextByte;
    private byte[] _reply = [];

    /// <summary>Whoever runs the model moves its clock.</summary>
    public long NowMs { get; set; }

    /// <summary>A chip that hangs acknowledges nothing until it is reset.</summary>
    public bool Hangs { get; set; }

    public int Resets { get; private set; }

    public OutputPin Reset => new ResetPin(this);

    public override int MaxTransferBytes => QueueBytes;

    public override bool Write(byte[] data, int offset, int count)
    {
        if (Hangs)
        {
            return false;
        }

        _reply = data.AsSpan(offset, count) switch
        {
            _ when NowMs < _bootedAtMs => throw new InvalidOperationException("a command came before the chip had booted"),
            [1] => [0x04, 0xD2, 1, 0, 7],
            [2, byte high, byte middle, byte low] => Tune((high << 16) | (middle << 8) | low),
            [3] => Status(),
            [4] => TakeData(),
            _ => throw new InvalidOperationException("the chip has no such command"),
        };
        return true;
    }

    public override bool Read(byte[] data, int offset, int count)
    {
        Array.Copy(_reply, 0, data, offset, count);
        return !Hangs;
    }

    private byte[] Tune(int frequencyKHz)
    {
        _station = stations.FirstOrDefault(station => station.FrequencyKHz == frequencyKHz);
        _lockedAtMs = NowMs + LockMs;
        _nextByte = _lockedAtMs * BytesPerMs;
        return [];
    }

    private byte[] Status()
    {
        int marginDb = _station?.MarginDbAt(NowMs) ?? -ThresholdDbuV;
        byte level = (byte)Math.Max(ThresholdDbuV + marginDb, 0);
        if (NowMs < _lockedAtMs || _station == null || marginDb < 0)
        {
            return [(byte)(NowMs < _lockedAtMs ? 0 : 1), level, 0, 0, 0, 0, 0, 0];
        }

        bool hasTpeg = _station.Stream.Length > 0;
        long sent = hasTpeg ? NowMs * BytesPerMs : _nextByte;
        bool hasLost = sent - _nextByte > QueueBytes;
        _nextByte = hasLost ? sent : _nextByte;
        int id = _station.Identity;
        return
        [
            (byte)(hasTpeg ? 3 : 2), level, (byte)marginDb, (byte)(id >> 16), (byte)(id >> 8), (byte)id,
            (byte)(hasLost ? 1 : 0), (byte)(sent - _nextByte),
        ];
    }

    private byte[] TakeData()
    {
        byte[] stream = _station!.Stream;
        byte[] data = new byte[(NowMs * BytesPerMs) - _nextByte];
        for (int i = 0; i < data.Length; i++)
        {
            data[i] = stream[_nextByte++ % stream.Length];
        }

        return data;
    }

    private sealed class ResetPin(ToyChip chip) : OutputPin
    {
        public override void Write(bool high)
        {
            chip._bootedAtMs = high ? chip.NowMs + BootMs : long.MaxValue;
            if (!high)
            {
                chip.Resets++;
                chip.Hangs = false;
                chip._station = null;
            }
        }
    }
}
