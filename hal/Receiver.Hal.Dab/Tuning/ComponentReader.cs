namespace Receiver.Hal.Dab.Tuning;

/// <summary>Takes one data service component out of ETI frames.</summary>
internal sealed class ComponentReader
{
    private readonly IPacketDataListener _listener;
    private readonly PacketFinder _packets;
    private readonly PacketJoiner _joiner;

    public ComponentReader(DabCounters counters, IPacketDataListener listener)
    {
        _listener = listener;
        _packets = new PacketFinder(Packet.Unit, counters, TakePacket);
        _joiner = new PacketJoiner(counters, listener);
    }

    /// <summary>Null while none is open.</summary>
    public DataService? Service { get; private set; }

    public void Open(DataService service)
    {
        Service = service;
        _packets.Reset();
        _packets.HasFec = service.HasFec;
        _joiner.Reset(service);
    }

    /// <summary>Goes on in another sub-channel or at another address, also in the middle of a data group.</summary>
    public void Move(DataService service) => Service = service;

    public void Close() => Service = null;

    public void TakeFrame(byte[] data, int at, int length, int framesLostBefore)
    {
        var frame = new EtiFrame(data, at);
        for (int stream = 0; stream < frame.StreamCount && Service is DataService service; stream++)
        {
            if (frame.SubChannel(stream) != service.SubChannel)
            {
                continue;
            }

            int offset = Math.Min(frame.StreamOffset(stream), length);
            int recorded = Math.Min(frame.StreamLength(stream), length - offset);
            if (service.Transport == Transport.Stream)
            {
                _listener.OnData(data, at + offset, recorded, isUnit: false);
            }
            else
            {
                _packets.WriteFrame(data.AsSpan(at + offset, recorded), frame.StreamLength(stream), framesLostBefore);
            }
        }
    }

    private void TakePacket(byte[] data, int at)
    {
        if (new Packet(data.AsSpan(at)).Address == Service?.Address)
        {
            _joiner.Take(data, at);
        }
    }
}
