#nullable enable
using System.Buffers.Binary;
using System.IO.Compression;
using Google.Protobuf;
using Receiver.Messages.Content;

namespace Receiver.Benchmarks.Maps;

/// <summary>A way of a generated extract. Its tags are written as "highway=primary,name=High Street".</summary>
internal sealed record MadeWay(string Tags, IReadOnlyList<int> Nodes);

/// <summary>Writes an OpenStreetMap extract in the PBF format. A node's id is its index plus 1.</summary>
internal static class ExtractWriter
{
    private const int ItemsInBlock = 8000;

    public static void Write(Stream output, IEnumerable<Position> nodes, IEnumerable<MadeWay> ways)
    {
        WriteBlock(output, "OSMHeader", [.. Field(4, "OsmSchema-V0.6"u8.ToArray()), .. Field(4, "DenseNodes"u8.ToArray())]);
        foreach ((int Index, Position Item)[] block in nodes.Index().Chunk(ItemsInBlock))
        {
            byte[] dense =
            [
                .. Differences(1, block.Select(node => node.Index + 1L)),
                .. Differences(8, block.Select(node => (long)Math.Round(node.Item.Latitude * 1e7))),
                .. Differences(9, block.Select(node => (long)Math.Round(node.Item.Longitude * 1e7))),
            ];
            WriteBlock(output, "OSMData", [.. Field(1, Field(1, [])), .. Field(2, Field(2, dense))]);
        }

        foreach ((int Index, MadeWay Item)[] block in ways.Index().Chunk(ItemsInBlock))
        {
            Dictionary<string, int> texts = new() { [""] = 0 };
            byte[] group = [.. block.SelectMany(way => Field(3, Way(way.Index + 1, way.Item, texts)))];
            byte[] table = [.. texts.Keys.SelectMany(text => Field(1, System.Text.Encoding.UTF8.GetBytes(text)))];
            WriteBlock(output, "OSMData", [.. Field(1, table), .. Field(2, group)]);
        }
    }

    private static byte[] Way(int id, MadeWay way, Dictionary<string, int> texts)
    {
        string[][] tags = [.. way.Tags.Split(',').Select(tag => tag.Split('='))];
        int IndexOf(string text) => texts.TryAdd(text, texts.Count) ? texts.Count - 1 : texts[text];
        byte[] Indexes(int side) => Bytes(coded => Array.ForEach(tags, tag => coded.WriteInt32(IndexOf(tag[side]))));
        byte[] nodes = Differences(8, way.Nodes.Select(index => index + 1L));
        return [.. Number(1, id), .. Field(2, Indexes(0)), .. Field(3, Indexes(1)), .. nodes];
    }

    private static void WriteBlock(Stream output, string type, byte[] content)
    {
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Optimal))
        {
            zlib.Write(content);
        }

        byte[] blob = [.. Number(2, content.Length), .. Field(3, packed.ToArray())];
        byte[] header = [.. Field(1, System.Text.Encoding.UTF8.GetBytes(type)), .. Number(3, blob.Length)];
        byte[] length = new byte[sizeof(int)];
        BinaryPrimitives.WriteInt32BigEndian(length, header.Length);
        output.Write([.. length, .. header, .. blob]);
    }

    private static byte[] Differences(int number, IEnumerable<long> values) => Field(number, Bytes(coded =>
    {
        long last = 0;
        foreach (long value in values)
        {
            coded.WriteSInt64(value - last);
            last = value;
        }
    }));

    private static byte[] Number(int number, int value) => Bytes(coded =>
    {
        coded.WriteTag(number, WireFormat.WireType.Varint);
        coded.WriteInt32(value);
    });

    private static byte[] Field(int number, byte[] content) => Bytes(coded =>
    {
        coded.WriteTag(number, WireFormat.WireType.LengthDelimited);
        coded.WriteBytes(ByteString.CopyFrom(content));
    });

    private static byte[] Bytes(Action<CodedOutputStream> write)
    {
        using var bytes = new MemoryStream();
        using (var coded = new CodedOutputStream(bytes, bufferSize: 64))
        {
            write(coded);
        }

        return bytes.ToArray();
    }
}
