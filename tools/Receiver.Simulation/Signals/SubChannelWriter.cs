using Receiver.Encoder.Streams;
using Receiver.Simulation.Broadcast;

namespace Receiver.Simulation.Signals;

/// <summary>
/// Fills a sub-channel with a service's packets. Neither a frame nor an FEC block may end inside a packet, so each packet is as
/// long as there is room and data for.
/// </summary>
internal sealed class SubChannelWriter(SignalService service, PacketMode mode, double signalMs) : IDisposable
{
    private readonly IEnumerator<TimedData> _data = service.Data.GetEnumerator();
    private readonly List<byte> _block = [];
    private Queue<byte[]> _fecPackets = [];
    private TimedData? _waiting;
    private byte[] _group = [];
    private int _groupSent;
    private int _groups;
    private int _packets;

    /// <summary>The bytes of the frame that ends at this time.</summary>
    public byte[] NextFrame(long endMs)
    {
        byte[] frame = new byte[3 * service.Kbps];
        for (int at = 0; at < frame.Length;)
        {
            byte[] packet = mode.HasFec ? NextProtectedPacket(frame.Length - at, endMs) : NextPacket(frame.Length - at, endMs);
            packet.CopyTo(frame, at);
            at += packet.Length;
        }

        return frame;
    }

    public void Dispose() => _data.Dispose();

    private byte[] NextProtectedPacket(int room, long endMs)
    {
        if (_fecPackets.TryDequeue(out byte[]? parity))
        {
            return parity;
        }

        byte[] packet = NextPacket(Math.Min(room, PacketFec.DataLength - _block.Count), endMs);
        _block.AddRange(packet);
        if (_block.Count == PacketFec.DataLength)
        {
            _fecPackets = new(PacketFec.PacketsFor(_block));
            _block.Clear();
        }

        return packet;
    }

    private byte[] NextPacket(int room, long endMs)
    {
        if (_groupSent == _group.Length && !TryBeginGroup(endMs))
        {
            return DabPacketWriter.Padding;
        }

        int start = _groupSent;
        _groupSent = Math.Min(_group.Length, start + Math.Min(room, mode.LongestPacket) - DabPacketWriter.PacketOverhead);
        bool hasGroups = service.Wrapping != Wrapping.Bare;
        return DabPacketWriter.Packet(
            mode.Address, DabPacketWriter.SizeFor(_groupSent - start), _packets++, _group[start.._groupSent],
            isFirst: hasGroups && start == 0, isLast: hasGroups && _groupSent == _group.Length);
    }

    private bool TryBeginGroup(long endMs)
    {
        while ((_waiting ??= _data.MoveNext() ? _data.Current : null) is TimedData data && data.AtMs < endMs
            && EndsInTime(data, endMs))
        {
            _waiting = null;
            if (data.Bytes.Length > 0)
            {
                (_group, _groupSent) = (Wrap(data.Bytes), 0);
                return true;
            }
        }

        return false;
    }

    // A signal of a given length should not end in the middle of a data group, which would look like damage.
    private bool EndsInTime(TimedData data, long startMs)
    {
        int fecBytes = mode.HasFec ? PacketFec.BlockLength - PacketFec.DataLength : 0;
        return startMs + mode.MsToSend(data.Bytes.Length + fecBytes, service.Kbps) <= signalMs;
    }

    private byte[] Wrap(byte[] data) => service.Wrapping is Wrapping.Bare or Wrapping.Ready
        ? data
        : DabPacketWriter.Group(data, _groups++, hasCrc: service.Wrapping == Wrapping.GroupsWithCrc);
}
