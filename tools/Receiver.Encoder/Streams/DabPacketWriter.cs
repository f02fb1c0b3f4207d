namespace Receiver.Encoder.Streams;

/// <summary>
/// Puts each transport frame in a data group (EN 300 401 5.3.3), and the groups in packets (5.3.2) of one size.
/// </summary>
internal static class DabPacketWriter
{
    public const int SizeStep = 24;

    private const int LongestGroupData = 8191;
    private const int PacketOverhead = 5;
    private const int FirstPacket = 0x08;
    private const int LastPacket = 0x04;
    private const byte GeneralDataWithCrc = 0x40;

    public static byte[] Packets(IEnumerable<byte[]> frames, int address, int packetBytes)
    {
        List<byte> packets = [];
        int sent = 0;
        foreach ((int number, byte[] data) in frames.SelectMany(frame => frame.Chunk(LongestGroupData)).Index())
        {
            byte[][] pieces =
                [.. FrameWriter.WithCrc([GeneralDataWithCrc, (byte)(number << 4), .. data]).Chunk(packetBytes - PacketOverhead)];
            foreach ((int index, byte[] piece) in pieces.Index())
            {
                int place = (index == 0 ? FirstPacket : 0) | (index == pieces.Length - 1 ? LastPacket : 0);
                int flags = (((packetBytes / SizeStep) - 1) << 6) | ((sent++ & 3) << 4) | place;
                byte[] fill = new byte[packetBytes - PacketOverhead - piece.Length];
                packets.AddRange(
                    FrameWriter.WithCrc([(byte)(flags | (address >> 8)), (byte)address, (byte)piece.Length, .. piece, .. fill]));
            }
        }

        return [.. packets];
    }
}
