using Receiver.Core.Framing;

namespace Receiver.Hal.Dab;

/// <summary>The header of a packet, EN 300 401 5.3.2. The span starts at the packet.</summary>
internal readonly ref struct Packet(ReadOnlySpan<byte> bytes)
{
    /// <summary>The shortest packet. All are multiples of it.</summary>
    public const int Unit = 24;
    public const int Longest = 4 * Unit;
    public const int HeaderLength = 3;
    public const int PaddingAddress = 0;
    public const int FecAddress = 1022;

    private readonly ReadOnlySpan<byte> _bytes = bytes;

    public int Length => Unit * ((_bytes[0] >> 6) + 1);

    public int Continuity => (_bytes[0] >> 4) & 3;

    public bool IsFirst => (_bytes[0] & 0x08) != 0;

    public bool IsLast => (_bytes[0] & 0x04) != 0;

    public int Address => ((_bytes[0] & 3) << 8) | _bytes[1];

    public bool IsCommand => (_bytes[2] & 0x80) != 0;

    public int UsefulLength => _bytes[2] & 0x7F;

    /// <summary>Whether this is the header of an FEC packet, which has a counter from 0 to 8 and no CRC (5.3.5.2).</summary>
    public bool IsFec => Address == FecAddress && _bytes[0] >> 2 < FecBlock.PacketCount;

    /// <summary>
    /// Whether an intact data or padding packet starts at <paramref name="at"/> and ends by <paramref name="end"/>.
    /// </summary>
    public static bool Holds(byte[] data, int at, int end)
    {
        var packet = new Packet(data.AsSpan(at));
        return packet.Length <= end - at && packet.UsefulLength <= packet.Length - HeaderLength - 2
            && packet.Address != FecAddress && Crc16.Holds(data, at, packet.Length);
    }
}
