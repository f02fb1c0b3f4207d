using Receiver.Hal.Dab;

namespace Receiver.Recordings.Dab;

/// <summary>Sends the packets of a packet-mode sub-channel to a channel for each address.</summary>
internal sealed class SubChannel
{
    private readonly Dictionary<int, PacketChannel> _channels = [];
    private readonly Reading _reading;
    private readonly Func<PacketAddress, PacketChannel> _openChannel;

    /// <summary><paramref name="id"/> is null for a dump, where a packet may start at any byte.</summary>
    public SubChannel(Reading reading, DabCounters counters, int? id, Func<PacketAddress, PacketChannel> openChannel)
    {
        (_reading, Id, _openChannel) = (reading, id, openChannel);
        Packets = new PacketFinder(id == null ? 1 : Packet.Unit, counters, Take);
    }

    public PacketFinder Packets { get; }

    public int? Id { get; set; }

    /// <summary>Lets the channel of one address go on at another.</summary>
    public void Readdress(int from, int to)
    {
        if (!_channels.ContainsKey(to) && _channels.Remove(from, out PacketChannel? channel))
        {
            _channels[to] = channel;
            channel.Address = to;
        }
    }

    public void Finish()
    {
        Packets.Finish();
        foreach (PacketChannel channel in _channels.Values)
        {
            channel.Finish();
            _reading.ReturnChannel();
        }
    }

    public string Describe() => _channels.Count == 0
        ? "padding"
        : Wording.List(_channels.OrderBy(entry => entry.Key).Select(entry => $"{entry.Value.Content} on address {entry.Key}"));

    private void Take(byte[] data, int at)
    {
        var packet = new Packet(data.AsSpan(at));
        var place = new PacketAddress(Id, packet.Address);
        _reading.Options.OnPacket?.Invoke(place, data.AsSpan(at, packet.Length));
        if (!_channels.TryGetValue(packet.Address, out PacketChannel? channel) && _reading.TakeChannel())
        {
            _channels[packet.Address] = channel = _openChannel(place);
        }

        channel?.Take(data, at);
    }
}
