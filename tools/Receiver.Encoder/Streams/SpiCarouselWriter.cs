using System.Text;
using static Receiver.Encoder.Streams.FrameWriter;

namespace Receiver.Encoder.Streams;

/// <summary>Puts SPI documents and logos, as they are, into one round of a MOT carousel in directory mode (EN 301 234).</summary>
internal static class SpiCarouselWriter
{
    public const int MostObjects = 1000;
    public const int LongestBodyBytes = 2 << 20;

    private const int SegmentBytes = 1024;
    private const int BodyGroup = 4;
    private const int DirectoryGroup = 6;
    private const int DirectoryHeadBytes = 13;
    private const int HeaderCoreBytes = 7;
    private const int ImageType = 2;
    private const int SpiType = 7;

    /// <summary>Whole MSC data groups: those of the directory, and then those of each object.</summary>
    public static byte[][] DataGroups(IReadOnlyList<(string Name, byte[] Body)> objects)
    {
        byte[] entries = Join(objects.Select((one, index) => Entry(index + 1, one.Name, one.Body)));

        // size:32 objects:16 period:24 segmentSize:16 extensionLength:16
        byte[] directory =
        [
            .. UInt32((uint)(DirectoryHeadBytes + entries.Length)), .. UInt16(objects.Count), .. UInt24(0),
            .. UInt16(SegmentBytes),
            .. UInt16(0), .. entries,
        ];
        return
        [
            .. Segments(DirectoryGroup, objects.Count + 1, directory),
            .. objects.SelectMany((one, index) => Segments(BodyGroup, index + 1, one.Body)),
        ];
    }

    // transportId:16 bodySize:28 headerSize:13 type:6 subtype:9, then the ContentName, in UTF-8 and with a length of 15 bits
    private static byte[] Entry(int transportId, string name, byte[] body)
    {
        byte[] text = Encoding.UTF8.GetBytes(name);
        byte[] parameter = [0xCC, .. UInt16(0x8000 | (1 + text.Length)), 0xF0, .. text];
        long core =
            ((long)body.Length << 28) | (uint)((HeaderCoreBytes + parameter.Length) << 15) | (uint)TypeAndSubtype(name, body);
        return [.. UInt16(transportId), .. UInt24((int)(core >> 32)), .. UInt32((uint)core), .. parameter];
    }

    private static int TypeAndSubtype(string name, byte[] body) => body switch
    {
        [0x89, (byte)'P', ..] => (ImageType << 9) | 3,
        [0xFF, 0xD8, ..] => (ImageType << 9) | 1,
        _ when body is [0x03, ..] || body.AsSpan().IndexOf("serviceInformation"u8) >= 0 => SpiType << 9,
        _ => (SpiType << 9) | (name.Contains("GI.", StringComparison.OrdinalIgnoreCase) ? 2 : 1),
    };

    // With a CRC, a segment number and a transport id; the data field starts with the segment's size.
    private static IEnumerable<byte[]> Segments(int type, int transportId, byte[] bytes) =>
        bytes.Chunk(SegmentBytes).Select((segment, number) => WithCrc(
        [
            (byte)(0x70 | type), (byte)(number << 4),
            .. UInt16(((number + 1) * SegmentBytes >= bytes.Length ? 0x8000 : 0) | number),
            0x12, .. UInt16(transportId), .. UInt16(segment.Length), .. segment,
        ]));
}
