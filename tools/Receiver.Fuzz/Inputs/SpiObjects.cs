using System.Text;
using Receiver.Guide.Spi.Forms;
using static Receiver.Encoder.Streams.FrameWriter;

namespace Receiver.Fuzz.Inputs;

/// <summary>Builds binary SPI objects (TS 102 371) and the MOT data groups that carry them (EN 301 234), for seeds.</summary>
internal static class SpiObjects
{
    public static byte[] Services => Element(0x03, Element(0x26, Name(0x11), Element(
        0x28, Name(0x10), Name(0x11), Element(0x13, Element(0x2B)), Element(0x14), Element(0x18), Element(0x29), Element(0x31),
        Element(0x32, Name(0x33, "DE"), Element(0x34, Tlv(1, new byte[6])), Element(0x35, Tlv(1, new byte[24]))))));

    public static byte[] Schedule => Element(0x02, Tlv(0x04, [1, 4, .. "News"u8]), Tlv(0x05, Value(BinaryType.Bearer)), Element(
        0x21, Element(0x24, Element(0x25)), Element(
            0x1C, Name(0x11, "\u0001 at 8"), Element(0x19, Element(0x2C), Element(0x2D)), Element(0x17),
            Element(0x36, Element(0x37), Element(0x38)),
            Element(0x2E, Name(0x11), Element(0x19, Element(0x2F))))));

    public static byte[] Groups => Element(0x02, Element(0x20, Element(0x23, Name(0x11))));

    /// <summary>A directory entry; type 7 is SPI and 2 an image.</summary>
    public static byte[] Entry(int transportId, string name, int bodyBytes, int type, params byte[] parameters)
    {
        byte[] extension = [0xCC, (byte)(name.Length + 1), 0x40, .. Encoding.ASCII.GetBytes(name), .. parameters];
        long core = ((long)bodyBytes << 28) | ((7L + extension.Length) << 15) | ((long)type << 9);
        return [.. UInt16(transportId), .. UInt24((int)(core >> 32)), .. UInt32((uint)core), .. extension];
    }

    public static byte[] Directory(params byte[][] entries) =>
        [.. UInt32((uint)(13 + entries.Sum(entry => entry.Length))), .. UInt16(entries.Length), .. new byte[7], .. Join(entries)];

    /// <summary>The data groups of an object, without their CRCs.</summary>
    public static IEnumerable<byte[]> DataGroups(int type, int transportId, byte[] bytes, int segmentBytes) =>
        bytes.Chunk(segmentBytes).Select((segment, number) => (byte[])
        [
            (byte)(0x70 | type), 0, .. UInt16(((number + 1) * segmentBytes >= bytes.Length ? 0x8000 : 0) | number),
            0x12, .. UInt16(transportId), .. UInt16(segment.Length), .. segment,
        ]);

    private static byte[] Tlv(int tag, byte[] value) =>
        value.Length < 0xFE ? [(byte)tag, (byte)value.Length, .. value] : [(byte)tag, 0xFE, .. UInt16(value.Length), .. value];

    private static byte[] Name(int tag, string text = "Harbour") => Tlv(tag, Tlv(1, Encoding.UTF8.GetBytes(text)));

    /// <summary>An element with every attribute that it may have.</summary>
    private static byte[] Element(int tag, params byte[][] children) => Tlv(tag,
    [
        .. BinaryTags.Elements[tag].Fields.Index().Where(entry => entry.Item != null).DistinctBy(entry => entry.Item!.Name)
            .SelectMany(entry => Tlv(0x80 + entry.Index, Value(entry.Item!.Type))),
        .. Join(children),
    ]);

    private static byte[] Value(BinaryType type) => type switch
    {
        BinaryType.Text => [.. "en"u8],
        BinaryType.Time => UInt32((61100u << 14) | (8 << 6)),
        BinaryType.Bearer => [0x40, 0xE0, 0x10, 0x01, 0xD3, 0x01],
        BinaryType.Ensemble => [0xE0, 0x10, 0x01],
        BinaryType.Genre => [3, 1, 1],
        BinaryType.Choice => [2],
        _ => [1, 44],
    };
}
