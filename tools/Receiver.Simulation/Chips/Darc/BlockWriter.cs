using System.Text;
using Receiver.Hal.Darc;
using static Receiver.Encoder.Streams.FrameWriter;

namespace Receiver.Simulation.Chips.Darc;

/// <summary>Who sends a service channel table.</summary>
internal sealed record DarcNetwork(int Ecc, int CountryId = 0, int NetworkId = 0, int TransmitterId = 0);

/// <summary>Builds DARC's layers 4 and 3: messages and tables, and the 22-byte information blocks that carry them.</summary>
internal static class BlockWriter
{
    private const int OnlyMessage = 0x0C00;

    /// <summary>A block of the block message channel, which a TPEG receiver ignores.</summary>
    public static byte[] Filler() => [BlockDecoder.BlockMessageChannelId, .. new byte[Block.InformationBytes - 1]];

    public static byte[] LongMessage(int address, ReadOnlySpan<byte> data)
    {
        byte[] start = address < 0x200
            ? UInt16(OnlyMessage | address)
            : [.. UInt16(OnlyMessage | 0x200 | (address >> 5)), (byte)(address << 3)];
        byte[] message = [.. start, .. UInt16(checked((byte)data.Length) << 6), .. data];
        message[start.Length + 1] |= (byte)DarcCrc.Crc6(message, 0, (8 * start.Length) + 10);
        return message;
    }

    public static byte[] ShortMessage(int address, ReadOnlySpan<byte> data)
    {
        byte[] header = [.. address < 0x40 ? [(byte)address] : UInt16(0x8000 | address), (byte)checked((sbyte)data.Length)];
        return [.. header, (byte)DarcCrc.Crc8(header, 0, 8 * header.Length), .. data];
    }

    /// <summary>Cuts a message into blocks whose counters start at <paramref name="sequence"/>.</summary>
    public static byte[][] Fragments(byte[] message, int sequence, int channelId = BlockDecoder.LongMessageChannelId)
    {
        byte[][] blocks = Cut(message, MessageChannel.PayloadBytes, channelId);
        foreach (byte[] block in blocks)
        {
            block[0] |= (byte)(sequence << 6);
            block[1] = (byte)((sequence++ >> 2) & 0x03);
            block[1] |= Block.Reverse(DarcCrc.Crc6LowBitFirst(block, 0, 10));
        }

        return blocks;
    }

    /// <summary>A whole stream as long messages to one address.</summary>
    public static IEnumerable<byte[]> Stream(int address, byte[] bytes, int messageBytes = MessageChannel.LongestMessage) =>
        InSequence(bytes.Chunk(messageBytes).Select(chunk => LongMessage(address, chunk)));

    /// <summary>Long messages one after another, with an unbroken counter.</summary>
    public static IEnumerable<byte[]> InSequence(IEnumerable<byte[]> messages)
    {
        int sequence = 0;
        foreach (byte[] block in messages.SelectMany(message => Fragments(message, sequence)))
        {
            sequence++;
            yield return block;
        }
    }

    public static byte[][] Table(DarcNetwork network, TableType type, byte[] body)
    {
        byte[] table = [(byte)network.Ecc, .. UInt16((network.TransmitterId << 9) | body.Length), .. body];
        byte[][] blocks = Cut(table, ServiceChannel.PayloadBytes, BlockDecoder.ServiceChannelId);
        for (int number = 0; number < blocks.Length; number++)
        {
            blocks[number][1] = (byte)(((int)type << 4) | network.CountryId);
            blocks[number][2] = (byte)((number << 4) | network.NetworkId);
        }

        return blocks;
    }

    public static byte[][] Services(DarcNetwork network, params int[] addresses) =>
        Table(network, TableType.ChannelOrganisation, Join(addresses.Select(address => UInt16((address << 2) | 1))));

    public static byte[][] Frequencies(
        DarcNetwork network, FrameType frame, int tunedKHz, params IEnumerable<int> alternativesKHz)
    {
        byte[] codes = [.. alternativesKHz.Take(63).Select(FrequencyCode)];
        return Table(
            network, TableType.AlternativeFrequencies,
                [(byte)(((int)frame << 6) | codes.Length), FrequencyCode(tunedKHz), .. codes]);
    }

    public static byte[][] Time(DarcNetwork network, DateTimeOffset time, string networkName = "")
    {
        DateTime utc = time.UtcDateTime;
        int mjd = (utc - new DateTime(1858, 11, 17)).Days & 0x1FFFF;
        byte[] name = [.. Encoding.Latin1.GetBytes(networkName).Take(15)];
        byte[] clock = UInt24((utc.Hour << 18) | (utc.Minute << 12) | (utc.Second << 6));
        return Table(network, TableType.TimeAndDate, [.. clock, 0, .. UInt24((mjd << 6) | (name.Length << 2)), .. name]);
    }

    private static byte FrequencyCode(int frequencyKHz) => (byte)Math.Max(0, (frequencyKHz - 87500) / 100);

    private static byte[][] Cut(byte[] bytes, int payloadBytes, int channelId)
    {
        byte[][] blocks = new byte[(bytes.Length + payloadBytes - 1) / payloadBytes][];
        for (int i = 0; i < blocks.Length; i++)
        {
            blocks[i] = new byte[Block.InformationBytes];
            blocks[i][0] = (byte)(channelId | (i == blocks.Length - 1 ? MessageChannel.LastFragment : 0));
            int at = i * payloadBytes;
            Array.Copy(bytes, at, blocks[i], Block.InformationBytes - payloadBytes, Math.Min(payloadBytes, bytes.Length - at));
        }

        return blocks;
    }
}
