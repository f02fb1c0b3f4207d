using Receiver.Hal.Dab;

namespace Receiver.Recordings.Dab;

/// <summary>Sends the packets of a packet-mode sub-channel to a channel for each address.</summary>
internal sealed class SubChannel
{
    private readonly Dictionary<int, PacketChannel> _channels = [];
    private readonly Reading _reading;
    private readonly int? _id;
    private readonly Func<int, PacketChannel> _openChannel;

    /// <summary><paramref name="id"/> is null for a dump, where a packet may start at any byte.</summary>
    public SubChannel(Reading reading, DabCounters counters, int? id, Func<int, PacketChannel> openChannel)
    {
        (_reading, _id, _openChannel) = (reading, id, openChannel);
        Packets = new PacketFinder(id == null ? 1 : Packet.Unit, counters, Take);
    }

    public PacketFinder Packets { get; }

    public void Finish()
    {
        Packets.Finish();
        foreach (PacketChannel channel in _channels.Values)
        {
            channel.Finish();
        }
    }

    public string Describe() => _channels.Count == 0
        ? "padding"
        : Wording.List(_channels.OrderBy(entry => entry.Key).Select(entry => $"{entry.Value.Content} on address {entry.Key}"));

    private void Take(byte[] data, int at)
    {
        var packet = new Packet(data.AsSpan(at));
        _reading.Options.OnPacket?.Invoke(new PacketAddress(_id, packet.Address), data.AsSpan(at, packet.Length));
        if (!_channels.TryGetValue(packet.Address, out PacketChannel? channel) && _reading.TakeChannel())
        {
            _channels[packet.Address] = channel = _openChannel(packet.Address);
        }

        channel?.Take(data, at);
    }
}
