using System.Buffers.Binary;
using Receiver.Core.Framing;

namespace Receiver.Hal.Dab;

/// <summary>The AF packets of EDI (TS 102 821 6), each of which holds one ETI frame as tags (TS 102 693 5).</summary>
internal static class EdiPacket
{
    public const int HeaderLength = 10;
    public const int Longest = 8192;

    private const int TagHeaderLength = 8;

    /// <summary>The length of the packet whose header this is, or 0.</summary>
    public static int Length(ReadOnlySpan<byte> header) =>
        header is [(byte)'A', (byte)'F', 0, 0, < (Longest >> 8) - 1 and byte high, byte low, _, _, _, (byte)'T', ..]
            ? HeaderLength + (high << 8) + low + 2
            : 0;

    public static int Sequence(byte[] data, int at) => BinaryPrimitives.ReadUInt16BigEndian(data.AsSpan(at + 6));

    /// <summary>
    /// Rebuilds the frame, from its FSYNC on and without header CRC, and returns its length; 0 if the packet holds none.
    /// </summary>
    public static int ToEti(byte[] data, int at, int length, byte[] frame)
    {
        if (data[at + 8] >= 0x80 && !Crc16.Holds(data, at, length))
        {
            return 0;
        }

        Span<Range> streams = stackalloc Range[EtiFrame.MostStreams];
        ReadOnlySpan<byte> deti = [];
        int count = 0;
        for (int tag = at + HeaderLength, end = at + length - 2; tag + TagHeaderLength <= end;)
        {
            long tagEnd = tag + TagHeaderLength + ((BinaryPrimitives.ReadUInt32BigEndian(data.AsSpan(tag + 4)) + 7L) / 8);
            Range value = (tag + TagHeaderLength)..(int)Math.Min(tagEnd, end);
            if (data.AsSpan(tag).StartsWith("deti"u8))
            {
                deti = data.AsSpan(value);
            }
            else if (data.AsSpan(tag).StartsWith("est"u8) && data.AsSpan(value).Length >= 3 && count < streams.Length)
            {
                streams[count++] = value;
            }

            tag = value.End.Value;
        }

        return deti.Length < 6 ? 0 : Build(deti, data, streams[..count], frame);
    }

    /// <summary>Whether a packet starts here, judged by its header and the name of its first tag.</summary>
    public static bool Starts(ReadOnlySpan<byte> bytes) =>
        Length(bytes) > 0 && (bytes[HeaderLength..].StartsWith("*ptr"u8) || bytes[HeaderLength..].StartsWith("deti"u8));

    /// <summary>
    /// Whether the packet has one sub-channel on its way to a multiplexer (STI, TS 102 693 5.2), and no ensemble.
    /// </summary>
    public static bool IsSti(ReadOnlySpan<byte> packet) => packet[HeaderLength..].StartsWith("*ptr\0\0\0\u0040DSTI"u8);

    private static int Build(ReadOnlySpan<byte> deti, byte[] data, ReadOnlySpan<Range> streams, byte[] frame)
    {
        frame[3] = deti[1];
        frame[4] = (byte)(((deti[0] & 0x40) << 1) | streams.Length);
        frame[5] = (byte)((deti[3] >> 6) << 3);
        var header = new EtiFrame(frame, 0);
        int fic = deti[0] >= 0x80 ? 14 : 6;
        if (header.FicLength > 0 && fic + header.FicLength > deti.Length)
        {
            return 0;
        }

        deti.Slice(Math.Min(fic, deti.Length), header.FicLength).CopyTo(frame.AsSpan(header.HeaderLength));
        int length = header.HeaderLength + header.FicLength;
        for (int i = 0; i < streams.Length; i++)
        {
            ReadOnlySpan<byte> stream = data.AsSpan(streams[i]);
            int words = (stream.Length - 3) / 8;
            if (length + (8 * words) > EtiFrame.Longest)
            {
                return 0;
            }

            BinaryPrimitives.WriteInt32BigEndian(
                frame.AsSpan(7 + (4 * i)), ((BigEndian.UInt24At(data, streams[i].Start.Value) & ~3) << 8) | words);
            stream.Slice(3, 8 * words).CopyTo(frame.AsSpan(length));
            length += 8 * words;
        }

        return length;
    }
}
