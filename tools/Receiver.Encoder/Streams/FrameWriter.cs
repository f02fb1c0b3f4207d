using System.IO.Compression;
using Receiver.Core.Framing;

namespace Receiver.Encoder.Streams;

/// <summary>Builds transport frames and component frames, ISO/TS 18234-7 A.3.2.</summary>
internal static class FrameWriter
{
    public static byte[] UInt16(int value) => [(byte)(value >> 8), (byte)value];

    public static byte[] UInt24(int value) => [(byte)(value >> 16), .. UInt16(value)];

    public static byte[] UInt32(uint value) => [(byte)(value >> 24), .. UInt24((int)value)];

    public static byte[] Join(IEnumerable<byte[]> parts)
    {
        byte[][] all = parts as byte[][] ?? [.. parts];
        int length = 0;
        foreach (byte[] part in all)
        {
            length += part.Length;
        }

        byte[] joined = new byte[length];
        length = 0;
        foreach (byte[] part in all)
        {
            part.CopyTo(joined.AsSpan(length));
            length += part.Length;
        }

        return joined;
    }

    public static byte[] WithCrc(byte[] data) => [.. data, .. UInt16(Crc16.Compute(data, 0, data.Length))];

    /// <summary>A component frame around the data, which includes any priority and count, with its data CRC.</summary>
    public static byte[] Component(int scid, byte[] data) => UnprotectedComponent(scid, WithCrc(data));

    public static byte[] UnprotectedComponent(int scid, byte[] data)
    {
        byte[] frame = [(byte)scid, .. Length(data), 0, 0, .. data];
        UInt16(ComponentHeader.Crc(frame, 0)).CopyTo(frame, 3);
        return frame;
    }

    public static byte[] Directory(params int[] sids) =>
        Transport(TransportHeader.DirectoryType, WithCrc([(byte)sids.Length, .. Join(sids.Select(UInt24))]));

    public static byte[] Service(int sid, params IEnumerable<byte[]> components) => Service(sid, 0, Join(components));

    public static byte[] Service(int sid, int encryptionIndicator, byte[] multiplex) =>
        Transport(TransportHeader.ServiceType, [.. UInt24(sid), (byte)encryptionIndicator, .. multiplex]);

    public static byte[] CompressedService(int sid, params IEnumerable<byte[]> components) =>
        Service(sid, Unpacker.ZlibIndicator, Zlib(Join(components)));

    public static byte[] Zlib(byte[] data, CompressionLevel level = CompressionLevel.SmallestSize)
    {
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, level))
        {
            zlib.Write(data);
        }

        return packed.ToArray();
    }

    /// <summary>
    /// Pads the frames to a whole number of seconds at the rate, so that a loop of them repeats once a second if it can.
    /// </summary>
    public static byte[] PadToSeconds(byte[] frames, double kbps)
    {
        int perSecond = Math.Max(1, (int)(kbps * 125));
        return [.. frames, .. new byte[(perSecond - (frames.Length % perSecond)) % perSecond]];
    }

    private static byte[] Transport(int type, byte[] body)
    {
        byte[] frame = [0xFF, 0x0F, .. Length(body), 0, 0, (byte)type, .. body];
        UInt16(TransportHeader.Crc(frame, 0)).CopyTo(frame, 4);
        return frame;
    }

    private static byte[] Length(byte[] body) => UInt16(checked((ushort)body.Length));
}
