using System.Text;
using Receiver.Core;
using Receiver.Core.Logging;
using Receiver.Core.Tuning;

namespace Receiver.Recordings.Logs;

/// <summary>Reads the fields of a record. One that is missing or out of range gives a harmless value, and fails it.</summary>
internal sealed class RecordBody
{
    private const int LongestUrl = ushort.MaxValue;
    private const int HighestKHz = 0xFFFFFF;
    private const int MostBufferBytes = 16 << 20;
    private const int MostEntries = 1024;
    private const int MostServices = 64;

    private readonly ByteReader _reader = new();

    public bool Failed => _reader.Failed;

    public bool HasMore => _reader.Remaining > 0;

    public void Open(byte[] data, int offset, int count) => _reader.Open(data, offset, count);

    public int Number() => (int)_reader.MultiByte();

    public int Number(int least, int most) => Checked(Number(), least, most);

    public int Checked(int value, int least, int most) => Require(value >= least && value <= most) ? value : least;

    public bool Require(bool holds)
    {
        if (!holds)
        {
            _reader.Fail();
        }

        return holds;
    }

    public int FrequencyKHz() => Number(0, HighestKHz);

    public long Time() => ((long)Number(-1, ushort.MaxValue) << 32) | (uint)Number();

    public string Text() =>
        string.Concat(Enumerable.Range(0, Number(0, LogFormat.LongestText)).Select(_ => (char)Number(0, char.MaxValue)));

    public byte[] Rest() => Bytes(_reader.Remaining);

    /// <summary>Null if the record has ended.</summary>
    public LoggedChannel? Channel() => !HasMore ? null : new(
        (Bearer)Number(0, (int)Bearer.Url), FrequencyKHz(), (uint)Number(), (uint)Number(), Number() != 0,
        Encoding.Latin1.GetString(Bytes(Number(0, LongestUrl))));

    public LoggedCommand Command() => new((ReceiverCommand)Number(), Number(), Channel());

    /// <summary>The ranges are wider than any board's, and keep a replay from taking all memory.</summary>
    public Limits Limits(out int sharedRingBytes)
    {
        var limits = new Limits
        {
            FrameBytes = Number(1, ushort.MaxValue),
            InflatedBytes = Number(0, MostBufferBytes),
            HeldBytes = Number(0, MostBufferBytes),
            Services = Number(1, MostServices),
            SniBytes = Number(0, ushort.MaxValue),
            Subscriptions = Number(),
            Components = Number(1, MostEntries),
            Candidates = Number(1, MostEntries),
            Stations = Number(1, MostEntries),
            UrlBytes = Number(0, 4 * MostEntries),
            DarcFrameBytes = Number(1, int.MaxValue),
            RingSlackDivisor = Number(1, ushort.MaxValue),
        };
        sharedRingBytes = Number(0, MostBufferBytes);
        return limits;
    }

    /// <summary>Changes the fields that the record names. It passes over those that a later release has added.</summary>
    public void Update(int[] fields)
    {
        while (HasMore)
        {
            (int index, int value) = (Number(0, int.MaxValue), Number());
            if (index < fields.Length)
            {
                fields[index] = value;
            }
        }
    }

    private byte[] Bytes(int count)
    {
        int at = _reader.Take(count);
        return Failed ? [] : _reader.Data[at..(at + count)];
    }
}
