using System.Buffers.Binary;
using System.IO.Compression;
using Receiver.Core.Framing;
using Receiver.Hal.Darc;

namespace Receiver.Fuzz.Inputs;

/// <summary>Makes the checksums in mutated bytes right, in place, so that the layers behind them are reached.</summary>
internal static class Repair
{
    /// <summary>Every transport frame, also those that overlap, and the components in each.</summary>
    public static byte[] Frames(byte[] stream)
    {
        // From the back, since a frame's CRCs cover those of the frames that start inside it.
        for (int at = stream.Length - TransportHeader.Length; at >= 0; at--)
        {
            if (stream[at] != 0xFF || stream[at + 1] != 0x0F)
            {
                continue;
            }

            int body = at + TransportHeader.Length;
            int end = Math.Min(body + TransportHeader.BodyLength(stream, at), stream.Length);
            if (TransportHeader.Type(stream, at) == TransportHeader.DirectoryType)
            {
                Trailer(stream, body, end);
            }
            else if (end - body > TransportHeader.ServicePrefixLength && stream[body + 3] != Unpacker.ZlibIndicator)
            {
                Components(stream, body + TransportHeader.ServicePrefixLength, end);
            }

            if (Math.Min(at + TransportHeader.CheckedLength, body + TransportHeader.BodyLength(stream, at)) <= stream.Length)
            {
                Put(stream, at + 4, TransportHeader.Crc(stream, at));
            }
        }

        return stream;
    }

    public static byte[] Components(byte[] data, int at, int end)
    {
        while (at + ComponentHeader.Length <= end && at + ComponentHeader.CheckedLength(data, at) <= end)
        {
            int next = at + ComponentHeader.Length + ComponentHeader.DataLength(data, at);
            Trailer(data, at + ComponentHeader.Length, Math.Min(next, end));
            Put(data, at + 3, ComponentHeader.Crc(data, at));
            at = next;
        }

        return data;
    }

    /// <summary>Makes the last two bytes the CRC-16 of the others.</summary>
    public static byte[] Trailer(byte[] data, int at, int end)
    {
        if (end - at >= 2)
        {
            Put(data, end - 2, Crc16.Compute(data, at, end - at - 2));
        }

        return data;
    }

    /// <summary>The layer 3 header of a DARC message block, and the layer 4 header that it may start with.</summary>
    public static byte[] DarcBlock(byte[] block, bool startsMessage)
    {
        const int Message = 2;
        int channel = block[0] & 0x0F;
        if (channel is BlockDecoder.LongMessageChannelId or BlockDecoder.ShortMessageChannelId)
        {
            block[1] = (byte)((block[1] & 0x03) | Block.Reverse(DarcCrc.Crc6LowBitFirst(block, 0, 10)));
        }

        if (startsMessage && channel == BlockDecoder.LongMessageChannelId)
        {
            int last = Message + 3 + ((block[Message] >> 1) & 1);
            block[last] = (byte)((block[last] & 0xC0) | DarcCrc.Crc6(block, Message, (8 * (last - Message)) + 2));
        }
        else if (startsMessage && channel == BlockDecoder.ShortMessageChannelId)
        {
            int last = Message + 2 + (block[Message] >> 7);
            block[last] = (byte)DarcCrc.Crc8(block, Message, 8 * (last - Message));
        }

        return block;
    }

    public static byte[] Gzip(byte[] data)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(data);
        }

        return packed.ToArray();
    }

    private static void Put(byte[] data, int at, int crc) => BinaryPrimitives.WriteUInt16BigEndian(data.AsSpan(at), (ushort)crc);
}
