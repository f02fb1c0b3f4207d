using Receiver.Hal.Dab;
using Receiver.Recordings.Detection;

namespace Receiver.Recordings.Dab;

/// <summary>The bytes of one packet-mode sub-channel.</summary>
internal sealed class PacketDumpFormat : Format
{
    private readonly UnitRuns _runs = new();

    public override int Find(DetectionWindow window)
    {
        for (int end = window.From + 1; end <= window.To && window.IsThorough; end++)
        {
            _runs.Begin(end);
            for (int start = end - Packet.Unit; start >= Math.Max(0, end - Packet.Longest); start -= Packet.Unit)
            {
                var packet = new Packet(window.Bytes.AsSpan(start));
                if (packet.Length == end - start && (packet.IsFec || Packet.Holds(window.Bytes, start, end))
                    && _runs.Proves(start, end, isAll: end == window.Count && end <= 2 * Packet.Longest && !packet.IsFec))
                {
                    return start;
                }
            }
        }

        return NotFound;
    }

    public override FormatReader Open(Reading reading, DetectionWindow window) => new PacketDumpReader(reading);
}

internal sealed class PacketDumpReader : FormatReader
{
    private readonly Reading _reading;
    private readonly DabCounters _counters = new();
    private readonly SubChannel _subChannel;

    public PacketDumpReader(Reading reading)
    {
        _reading = reading;
        _subChannel =
            new SubChannel(reading, _counters, null, place => new PacketChannel(reading, _counters, place.Address, null, 0));
    }

    public override void Write(byte[] data, int offset, int count) => _subChannel.Packets.Write(data.AsSpan(offset, count));

    public override Contents Finish()
    {
        _subChannel.Finish();
        _reading.Tally.Add(_counters);
        return new Contents($"a DAB packet dump: {_subChannel.Describe()}", "no TPEG frame") { Format = "packets" };
    }
}
