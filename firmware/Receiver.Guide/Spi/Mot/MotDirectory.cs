using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using Receiver.Core.Dab;
using Receiver.Guide.Spi.Forms;
using Receiver.Messages;

namespace Receiver.Guide.Spi.Mot;

/// <summary>What a directory says of one object (EN 301 234 6). Two are equal if their bytes are.</summary>
internal sealed record MotHeader(int TransportId, string Digest)
{
    public int BodyBytes { get; init; }

    public int ContentType { get; init; }

    public string Name { get; init; } = "";

    public bool IsCompressed { get; init; }

    /// <summary>Whether the version before may be used until this one is complete.</summary>
    public bool PermitsOutdated { get; init; }

    public MotExpiry Expiry { get; init; }

    /// <summary>Whether it is meant only for receivers of SPI's advanced profile.</summary>
    public bool IsAdvanced { get; init; }

    /// <summary>The bearer of a schedule, in the binary encoding; the ensemble for other documents.</summary>
    public string ScopeHex { get; init; } = "";
}

/// <summary>Reads MOT directories, EN 301 234 7.2.</summary>
internal static class MotDirectory
{
    private const int PermitOutdatedVersions = 0x01;
    private const int Expiration = 0x09;
    private const int ContentName = 0x0C;
    private const int CompressionType = 0x11;
    private const int ProfileSubset = 0x21;
    private const int ScopeId = 0x27;
    private const byte AdvancedProfile = 2;
    private const int CoreBytes = 7;

    /// <exception cref="InvalidDataException">The message says what is wrong.</exception>
    public static List<MotHeader> Read(byte[] bytes, int longestBytes)
    {
        // 1 r:1 size:30 compression:8 r:2 plainLength:30, then a whole plain directory
        ReadOnlySpan<byte> rest = bytes is [>= 0x80, ..] && bytes.Length > 9 ? Gunzip(bytes, 9, longestBytes) : bytes;

        // 0 r:1 size:30 objects:16 period:24 r:3 segmentSize:13 extensionLength:16
        int size = rest.Length;
        ReadOnlySpan<byte> head = Take(ref rest, 13);
        if ((BinaryPrimitives.ReadInt32BigEndian(head) & 0x3FFFFFFF) != size)
        {
            throw new InvalidDataException($"its size field does not match its {size} bytes");
        }

        Dictionary<int, byte[]> defaults = Parameters(Take(ref rest, BinaryPrimitives.ReadUInt16BigEndian(head[11..])));
        List<MotHeader> headers = [];
        for (int count = BinaryPrimitives.ReadUInt16BigEndian(head[4..]); count > 0; count--)
        {
            headers.Add(ReadEntry(ref rest, defaults));
        }

        return headers;
    }

    /// <exception cref="InvalidDataException">It is not gzip, or unpacks to more than the limit.</exception>
    public static byte[] Gunzip(byte[] bytes, int offset, int longestBytes)
    {
        using var packed = new GZipStream(new MemoryStream(bytes, offset, bytes.Length - offset), CompressionMode.Decompress);
        using var plain = new MemoryStream();
        byte[] buffer = new byte[8192];
        for (int count; (count = packed.Read(buffer)) > 0;)
        {
            if (plain.Length + count > longestBytes)
            {
                throw new InvalidDataException($"it unpacks to more than {longestBytes} bytes");
            }

            plain.Write(buffer, 0, count);
        }

        return plain.ToArray();
    }

    // transportId:16 bodySize:28 headerSize:13 type:6 subtype:9, then parameters
    private static MotHeader ReadEntry(ref ReadOnlySpan<byte> rest, Dictionary<int, byte[]> defaults)
    {
        int transportId = BinaryPrimitives.ReadUInt16BigEndian(Take(ref rest, 2));
        long core = BinaryValues.Unsigned(Take(ref rest, CoreBytes));
        ReadOnlySpan<byte> extension = Take(ref rest, (int)((core >> 15) & 0x1FFF) - CoreBytes);
        Dictionary<int, byte[]> parameters = Parameters(extension);
        return new(transportId, $"{core:x}{Convert.ToBase64String(extension)}")
        {
            BodyBytes = (int)(core >> 28),
            ContentType = (int)(core >> 9) & 0x3F,
            Name = parameters.GetValueOrDefault(ContentName) is [var charset, _, ..] name
                ? Text(charset >> 4, name.AsSpan(1))
                : $"{transportId}",
            IsCompressed = parameters.ContainsKey(CompressionType),
            PermitsOutdated = OwnOrDefault(PermitOutdatedVersions) is not [0],
            Expiry = MotExpiry.Read(OwnOrDefault(Expiration)),
            IsAdvanced = parameters.GetValueOrDefault(ProfileSubset) is [AdvancedProfile],
            ScopeHex = Convert.ToHexString(parameters.GetValueOrDefault(ScopeId, [])),
        };

        byte[]? OwnOrDefault(int id) => parameters.GetValueOrDefault(id) ?? defaults.GetValueOrDefault(id);
    }

    // PLI:2 id:6, then 0, 1 or 4 bytes, or a length of 7 or 15 bits
    private static Dictionary<int, byte[]> Parameters(ReadOnlySpan<byte> rest)
    {
        Dictionary<int, byte[]> parameters = [];
        while (!rest.IsEmpty)
        {
            int first = Take(ref rest, 1)[0];
            int length = (first >> 6) switch { 0 => 0, 1 => 1, 2 => 4, _ => Take(ref rest, 1)[0] };
            if (length >= 0x80)
            {
                length = ((length & 0x7F) << 8) | Take(ref rest, 1)[0];
            }

            parameters[first & 0x3F] = Take(ref rest, length).ToArray();
        }

        return parameters;
    }

    private static string Text(int charset, ReadOnlySpan<byte> bytes) => (charset switch
    {
        0 => EbuLatin.Decode(bytes),
        6 => Encoding.BigEndianUnicode.GetString(bytes),
        15 => Encoding.UTF8.GetString(bytes),
        _ => Encoding.Latin1.GetString(bytes),
    }).TrimEnd('\0');

    private static ReadOnlySpan<byte> Take(scoped ref ReadOnlySpan<byte> rest, int count)
    {
        if (count < 0 || count > rest.Length)
        {
            throw new InvalidDataException("a part of it runs past its end");
        }

        ReadOnlySpan<byte> taken = rest[..count];
        rest = rest[count..];
        return taken;
    }
}
