using System.Buffers.Binary;
using System.IO.Compression;
using Google.Protobuf;
using Receiver.IO.Files;

namespace Receiver.Maps.Roads.Extracts;

/// <summary>
/// The blocks of a file in OpenStreetMap's PBF format. The numbers in the cases are those of the fields in its fileformat.proto.
/// </summary>
internal sealed class PbfFile(Stream stream, string path)
{
    // The format's own limits.
    private const int LongestHeader = 64 << 10;
    private const int LongestBlock = 32 << 20;

    private byte[] _packed = [];
    private byte[] _unpacked = [];

    /// <summary>Calls <paramref name="read"/> for each block of data, from the start of the file.</summary>
    public void ReadBlocks(Action<PbfBlock> read)
    {
        stream.Position = 0;
        CheckStart();
        for (long start = 0; start < stream.Length; start = stream.Position)
        {
            try
            {
                (string type, int length) = ReadHeader();
                ArraySegment<byte> content = Unpack(Take(length, LongestBlock));
                if (type == "OSMHeader")
                {
                    CheckFeatures(content);
                }
                else
                {
                    read(type == "OSMData" ? new PbfBlock(content) : throw new InvalidDataException("its type is unknown"));
                }
            }
            catch (EndOfStreamException)
            {
                throw new InputException($"{path}: is cut off, in the block that starts at byte {start}; fetch it again");
            }
            catch (Exception error) when (error is InvalidProtocolBufferException or InvalidDataException)
            {
                string cause = error is InvalidDataException ? error.Message : "its fields cannot be read";
                throw new InputException($"{path}: is damaged, in the block that starts at byte {start}: {cause}");
            }
        }
    }

    private void CheckStart()
    {
        Span<byte> head = stackalloc byte[64];
        head = head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
        stream.Position = 0;
        if (head is not [0, 0, ..] || head.IndexOf("OSMHeader"u8) < 0)
        {
            throw new InputException(head.IsEmpty
                ? $"{path}: is empty"
                : $"{path}: is not an OpenStreetMap extract in the PBF format; 'osmium cat IN -o OUT.osm.pbf' converts others");
        }
    }

    private (string Type, int Length) ReadHeader()
    {
        int headerLength = BinaryPrimitives.ReadInt32BigEndian(Take(sizeof(int), sizeof(int)));
        (string type, int length) = ("", 0);
        var fields = new ProtoFields(Take(headerLength, LongestHeader));
        while (fields.Next())
        {
            switch (fields.Number)
            {
                case 1:
                    type = fields.Text();
                    break;
                case 3:
                    length = (int)fields.Integer();
                    break;
            }
        }

        return (type, length);
    }

    private ArraySegment<byte> Take(int length, int longest)
    {
        if (length < 0 || length > longest)
        {
            throw new InvalidDataException($"it claims a length of {(uint)length} bytes");
        }

        ArraySegment<byte> bytes = length <= stream.Length - stream.Position
            ? Room(ref _packed, length)
            : throw new EndOfStreamException();
        stream.ReadExactly(bytes);
        return bytes;
    }

    private ArraySegment<byte> Unpack(ArraySegment<byte> blob)
    {
        (long length, ArraySegment<byte> deflated) = (-1, ArraySegment<byte>.Empty);
        var fields = new ProtoFields(blob);
        while (fields.Next())
        {
            switch (fields.Number)
            {
                case 1:
                    return fields.Bytes();
                case 2:
                    length = fields.Integer();
                    break;
                case 3:
                    deflated = fields.Bytes();
                    break;
                case >= 4 and <= 7:
                    throw new InputException($"{path}: is not compressed with zlib; 'osmium cat IN -o OUT.osm.pbf' converts it");
            }
        }

        return length is >= 0 and <= LongestBlock && Inflate(deflated, (int)length) is { } content
            ? content
            : throw new InvalidDataException("its data cannot be unpacked");
    }

    // Asking for one byte too many makes zlib reach its checksum.
    private ArraySegment<byte>? Inflate(ArraySegment<byte> deflated, int length)
    {
        using var zlib = new ZLibStream(
            new MemoryStream(deflated.Array!, deflated.Offset, deflated.Count), CompressionMode.Decompress);
        ArraySegment<byte> room = Room(ref _unpacked, length + 1);
        try
        {
            return zlib.ReadAtLeast(room, room.Count, throwOnEndOfStream: false) == length
                ? room[..length]
                : default(ArraySegment<byte>?);
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            return null;
        }
    }

    private void CheckFeatures(ArraySegment<byte> header)
    {
        const int RequiredFeature = 4;
        var fields = new ProtoFields(header);
        while (fields.Next())
        {
            if (fields.Number == RequiredFeature && fields.Text() is not ("OsmSchema-V0.6" or "DenseNodes") and string feature)
            {
                throw new InputException($"{path}: needs the feature \"{feature}\"; use an ordinary extract, without history");
            }
        }
    }

    private static ArraySegment<byte> Room(ref byte[] buffer, int length)
    {
        if (buffer.Length < length)
        {
            buffer = new byte[Math.Max(length, Math.Min(2 * buffer.Length, LongestBlock))];
        }

        return new(buffer, 0, length);
    }
}
