using System.IO.Compression;
using System.IO.Hashing;
using Receiver.IO.Files;

namespace Receiver.Maps.Tables;

/// <summary>A file on disk or in a ZIP file.</summary>
internal sealed record TableFile(string Path, Func<Stream> Open)
{
    public string Name => Path[(Path.LastIndexOfAny(['/', '\\']) + 1)..];

    public string Folder => Path[..Math.Max(0, Path.Length - Name.Length - 1)];

    public static TableFile At(string path) => new(path, () => File.OpenRead(path));

    public static TableFile In(string zipPath, ZipArchiveEntry entry) =>
        new($"{zipPath}/{entry.FullName}", () => Unpack(entry, $"{zipPath}/{entry.FullName}"));

    public byte[] ReadAll() => Read(stream => TextFile.ReadBytes(stream, Path));

    public byte[] ReadHead(int mostBytes) => Read(stream =>
    {
        byte[] head = new byte[mostBytes];
        return head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
    });

    // ZipArchive does not check what it unpacks, and one wrong digit moves a place by a continent.
    private static MemoryStream Unpack(ZipArchiveEntry entry, string path)
    {
        using Stream packed =
            entry.IsEncrypted ? throw new InvalidDataException("it has a password; unpack it first") : entry.Open();
        byte[] bytes = TextFile.ReadBytes(packed, path);
        return Crc32.HashToUInt32(bytes) == entry.Crc32
            ? new MemoryStream(bytes)
            : throw new InvalidDataException("it is damaged (its checksum is wrong)");
    }

    private byte[] Read(Func<Stream, byte[]> read)
    {
        try
        {
            using Stream stream = Open();
            return read(stream);
        }
        catch (Exception error) when (error is InvalidDataException or NotSupportedException)
        {
            throw new InputException($"{Path}: cannot be unpacked: {error.Message}");
        }
    }
}
