namespace Receiver.Encoder.Streams;

/// <summary>Writes DAB's data groups (EN 300 401 5.3.3), and the packets that carry them (5.3.2).</summary>
internal static class DabPacketWriter
{
    public const int SizeStep = 24;
    public const int LongestPacket = 96;
    public const int PacketOverhead = 5;
    public const int LongestGroupData = 8191;

    public static readonly byte[] Padding = Packet(0, SizeStep, 0, [], isFirst: false, isLast: false);

    private const int FirstPacket = 0x08;
    private const int LastPacket = 0x04;
    private const int HasCrc = 0x40;

    /// <summary>Puts each transport frame in a data group, and the groups in packets of one size.</summary>
    public static byte[] Packets(IEnumerable<byte[]> frames, int address, int packetBytes) => FrameWriter.Join(Split(
        frames.SelectMany(frame => frame.Chunk(LongestGroupData)).Select((data, number) => Group(data, number)), address,
        packetBytes));

    public static List<byte[]> Split(IEnumerable<byte[]> groups, int address, int packetBytes, bool marksGroups = true)
    {
        List<byte[]> packets = [];
        foreach (byte[][] pieces in groups.Select(group => group.Chunk(packetBytes - PacketOverhead).ToArray()))
        {
            foreach ((int index, byte[] piece) in pieces.Index())
            {
                (bool isFirst, bool isLast) = marksGroups ? (index == 0, index == pieces.Length - 1) : (false, false);
                packets.Add(Packet(address, packetBytes, packets.Count, piece, isFirst, isLast));
            }
        }

        return packets;
    }

    public static byte[] Group(byte[] data, int number, int type = 0, bool hasCrc = true) => hasCrc
        ? FrameWriter.WithCrc([(byte)(HasCrc | type), (byte)(number << 4), .. data])
        : [(byte)type, (byte)(number << 4), .. data];

    /// <summary>The shortest packet that holds so many bytes.</summary>
    public static int SizeFor(int dataBytes) => (dataBytes + PacketOverhead + SizeStep - 1) / SizeStep * SizeStep;

    public static byte[] Packet(int address, int packetBytes, int number, byte[] data, bool isFirst, bool isLast)
    {
        int place = (isFirst ? FirstPacket : 0) | (isLast ? LastPacket : 0);
        int flags = (((packetBytes / SizeStep) - 1) << 6) | ((number & 3) << 4) | place;
        byte[] fill = new byte[packetBytes - PacketOverhead - data.Length];
        return FrameWriter.WithCrc([(byte)(flags | (address >> 8)), (byte)address, (byte)data.Length, .. data, .. fill]);
    }
}
