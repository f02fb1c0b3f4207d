namespace Receiver.Recordings.Detection;

/// <summary>
/// Recognises an MPEG transport stream. What it carries shows through its packets, and would be read in pieces.
/// </summary>
internal static class TransportStream
{
    public const string Name = "an MPEG transport stream (eti-tools converts DAB feeds in it to ETI)";

    private const int PacketLength = 188;
    private const int MostPacketsChecked = 40;
    private const byte Sync = 0x47;

    /// <summary>The input may start inside a packet.</summary>
    public static bool Starts(ReadOnlySpan<byte> head)
    {
        for (int first = 0; first < PacketLength && first + (2 * PacketLength) + 4 <= head.Length; first++)
        {
            if (head[first] == Sync && CountsOn(head[first..]))
            {
                return true;
            }
        }

        return false;
    }

    // Anything that repeats every 188 bytes may have the sync byte there, so a continuity counter must be seen to step.
    private static bool CountsOn(ReadOnlySpan<byte> packets)
    {
        int count = Math.Min(MostPacketsChecked, (packets.Length + PacketLength - 4) / PacketLength);
        int steps = 0;
        for (int at = 0; at < count * PacketLength; at += PacketLength)
        {
            if (packets[at] != Sync)
            {
                return false;
            }

            int before = at - PacketLength;
            while (before >= 0 && Pid(packets[before..]) != Pid(packets[at..]))
            {
                before -= PacketLength;
            }

            steps += before >= 0 && ((packets[at + 3] - packets[before + 3]) & 0x0F) == 1 ? 1 : 0;
        }

        return steps >= 2;
    }

    private static int Pid(ReadOnlySpan<byte> packet) => ((packet[1] & 0x1F) << 8) | packet[2];
}
