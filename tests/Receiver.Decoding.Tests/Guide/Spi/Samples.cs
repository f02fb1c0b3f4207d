using System.IO.Compression;
using System.Text;
using Receiver.Core.Framing;
using Receiver.Guide.Spi;

namespace Receiver.Guide.Tests.Spi;

/// <summary>Builds documents, binary objects and MOT data groups for tests.</summary>
internal static class Samples
{
    public const string Namespace = "http://www.worlddab.org/schemas/spi/33";
    public const string Harbour = "dab:de0.1001.d301.0";

    public static DateTimeOffset At(string time) => DateTimeOffset.Parse(time, System.Globalization.CultureInfo.InvariantCulture);

    public static SpiDocument Load(string xml, string source = "a.xml") => SpiDocument.Load(Encoding.UTF8.GetBytes(xml), source);

    public static SpiGuide GuideOf(params string[] documents) => new(documents.Select(xml => Load(xml)));

    public static string Si(string services, string attributes = "") =>
        $"<serviceInformation xmlns='{Namespace}' {attributes}><services>{services}</services></serviceInformation>";

    public static string Service(string name, string content) =>
        $"<service><shortName>{name[..Math.Min(8, name.Length)]}</shortName><mediumName>{name}</mediumName>{content}</service>";

    public static string Bearer(string id, int cost = 10, string content = "", string mime = "mimeValue='audio/mpeg'") =>
        $"<bearer id='{id}' cost='{cost}' {mime}>{content}</bearer>";

    public static string Pi(string content, string attributes = "") =>
        $"<epg xmlns='{Namespace}'><schedule {attributes}>{content}</schedule></epg>";

    public static string Scope(string start, string stop, string id = Harbour) =>
        $"<scope startTime='{start}' stopTime='{stop}'><serviceScope id='{id}'/></scope>";

    public static string Programme(
        string name, string start, string duration = "PT1H", string bearers = "", string content = "") =>
        $"<programme id='crid://example.org/{name}' shortId='{Crc16.Compute(Encoding.UTF8.GetBytes(name), 0, name.Length)}'>"
        + $"<mediumName>{name}</mediumName>"
        + $"<location><time time='{start}' duration='{duration}'/>{bearers}</location>{content}</programme>";

    public static string Written(SpiDocument document)
    {
        using var bytes = new MemoryStream();
        document.Write(bytes);
        return Encoding.UTF8.GetString(bytes.ToArray());
    }

    public static byte[] Tlv(int tag, params byte[][] parts)
    {
        byte[] value = [.. parts.SelectMany(part => part)];
        return value.Length < 0xFE
            ? [(byte)tag, (byte)value.Length, .. value]
            : [(byte)tag, 0xFF, .. Big(value.Length, 3), .. value];
    }

    public static byte[] Text(int tag, string text) => Tlv(tag, Tlv(0x01, Encoding.UTF8.GetBytes(text)));

    /// <summary>An SI object with one service in ensemble E0.1001; each bearer is in hex.</summary>
    public static byte[] BinarySi(string name, params string[] bearers) => Tlv(0x03, Tlv(0x26, Hex.Bytes("80 03 E01001"), Tlv(
        0x28,
        [
            Text(0x11, name), Tlv(0x13, Tlv(0x2B, Tlv(0x82, [.. "logo.png"u8]), Hex.Bytes("83 01 04"))),
            .. bearers.Select(bearer => Tlv(0x29, Tlv(0x80, Hex.Bytes(bearer)))),
        ])));

    public static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    /// <summary>A directory entry; <paramref name="type"/> 7 is SPI and 2 an image.</summary>
    public static byte[] Entry(int transportId, string name, int bodyBytes, int type = 7, string parameters = "")
    {
        byte[] extension = [0xCC, (byte)(name.Length + 1), 0x40, .. Encoding.Latin1.GetBytes(name), .. Hex.Bytes(parameters)];
        return [.. Big(transportId, 2),
            .. Big(((long)bodyBytes << 28) | (long)((7 + extension.Length) << 15) | (long)(type << 9), 7), .. extension];
    }

    public static byte[] Directory(params byte[][] entries) =>
        [.. Big(13 + entries.Sum(entry => entry.Length), 4), .. Big(entries.Length, 2), .. new byte[7],
            .. entries.SelectMany(entry => entry)];

    public static byte[][] Groups(int type, int transportId, byte[] bytes, int segmentBytes = 40) =>
    [
        .. bytes.Chunk(segmentBytes).Select((segment, number) =>
        {
            int last = (number + 1) * segmentBytes >= bytes.Length ? 0x8000 : 0;
            byte[] group = [(byte)(0x70 | type), 0, .. Big(last | number, 2), 0x12, .. Big(transportId, 2),
                .. Big(segment.Length, 2), .. segment];
            return (byte[])[.. group, .. Big(Crc16.Compute(group, 0, group.Length), 2)];
        }),
    ];

    public static byte[] Big(long value, int bytes) =>
        [.. Enumerable.Range(1, bytes).Select(i => (byte)(value >> (8 * (bytes - i))))];
}
