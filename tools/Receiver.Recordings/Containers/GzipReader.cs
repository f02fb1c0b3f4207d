using System.IO.Compression;

namespace Receiver.Recordings.Containers;

/// <summary>Reads gzip of any number of members. A cut or damaged file gives what came before.</summary>
internal sealed class GzipReader(Reading reading) : FormatReader
{
    private readonly Decompressor _gzip =
        new(reading, "gzip", source => new GZipStream(source, CompressionMode.Decompress), reading.OpenContent());

    public static bool Starts(ReadOnlySpan<byte> head) => head is [0x1F, 0x8B, 0x08, ..];

    public override void Write(byte[] data, int offset, int count) => _gzip.Write(data, offset, count);

    public override Contents Finish() => _gzip.Finish().Inside("gzip");
}
