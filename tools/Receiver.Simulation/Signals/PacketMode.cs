using Receiver.Encoder.Streams;

namespace Receiver.Simulation.Signals;

/// <summary>How a sub-channel's packets are made, and so how much of its rate is left for data.</summary>
internal sealed record PacketMode(int Address = 1, int LongestPacket = DabPacketWriter.LongestPacket, bool HasFec = false)
{
    // A data group's header and CRC, and at worst a last packet that is all but empty.
    private const int GroupOverhead = 4 + DabPacketWriter.PacketOverhead + DabPacketWriter.SizeStep - 1;

    // Each end of an FEC block may cut a packet in two.
    private const double ShareUnderFec = (PacketFec.DataLength - (2.0 * DabPacketWriter.PacketOverhead)) / PacketFec.BlockLength;

    public static int SubChannelKbps(double kbps) => 8 * (int)Math.Ceiling(kbps / 8);

    /// <summary>The longest time that so many bytes take in data groups, if their packets have this rate.</summary>
    public double MsToSend(int length, double kbps) =>
        (length + (GroupOverhead * Math.Ceiling((double)length / DabPacketWriter.LongestGroupData))) / BytesPerMs(kbps);

    /// <summary>The length of a data group that is sure to be sent in this time.</summary>
    public int BytesIn(double ms, double kbps) => (int)((ms * BytesPerMs(kbps)) - GroupOverhead);

    private double BytesPerMs(double kbps)
    {
        double frameBytes = 3 * SubChannelKbps(kbps);
        double headers = DabPacketWriter.PacketOverhead * Math.Ceiling(frameBytes / LongestPacket);
        return kbps / 8 * (1 - (headers / frameBytes)) * (HasFec ? ShareUnderFec : 1);
    }
}
