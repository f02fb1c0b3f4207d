using Receiver.Core.Dab;
using Receiver.Core.Framing;
using Receiver.Hal.Dab;

namespace Receiver.Recordings.Dab;

/// <summary>Takes the data groups of one component that were saved without their packets.</summary>
internal sealed class DataGroups
{
    private const int Shortest = 5;

    private readonly Reading _reading;
    private readonly DabCounters _counters = new();
    private readonly PacketChannel _channel;

    public DataGroups(Reading reading) => (_reading, _channel) = (reading, new PacketChannel(reading, _counters, null, null, 0));

    /// <summary>Whether a group with a CRC, of general data or of MOT, could have this first byte and length.</summary>
    public static bool IsPossible(byte flags, long length) =>
        length is >= Shortest and <= DataGroup.LongestGroup && (flags & 0x4F) is 0x40 or 0x43 or 0x44 or 0x46 or 0x47;

    public static bool IsIntact(byte[] data, int at, int length) => IsPossible(data[at], length) && Crc16.Holds(data, at, length);

    public void Take(ReadOnlySpan<byte> group) => _channel.TakeGroup(group);

    public void CountDamaged() => _counters.BadDataGroups++;

    public Contents Finish(string name)
    {
        _channel.Finish();
        _reading.Tally.Add(_counters);
        return new Contents($"{name}: {_channel.Content}", "no TPEG frame") { Format = "dataGroups" };
    }
}
