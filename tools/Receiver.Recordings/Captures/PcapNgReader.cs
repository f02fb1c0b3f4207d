namespace Receiver.Recordings.Captures;

/// <summary>Reads Wireshark's capture files: sections of blocks, each with a type and a length.</summary>
internal sealed class PcapNgReader(Reading reading) : CaptureReader(reading, "a pcapng capture")
{
    public const int ShortestBlock = 12;

    private const int MostInterfaces = 256;
    private const uint Interface = 1;
    private const uint SimplePacket = 3;
    private const uint EnhancedPacket = 6;

    private const int ResolutionOption = 9;

    private readonly List<(int LinkType, double UnitsPerSecond)> _interfaces = [];

    public static bool Starts(ReadOnlySpan<byte> head) => head.Length >= ShortestBlock && head.StartsWith("\n\r\r\n"u8)
        && head[8..] is [0x1A, 0x2B, 0x3C, 0x4D, ..] or [0x4D, 0x3C, 0x2B, 0x1A, ..];

    protected override long ReadRecord(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length < ShortestBlock)
        {
            return 0;
        }

        if (Starts(bytes))
        {
            IsBigEndian = bytes[8] == 0x1A;
            _interfaces.Clear();
        }

        (uint type, uint length) = (UInt32(bytes), UInt32(bytes[4..]));
        bool isWanted = type is Interface or SimplePacket or EnhancedPacket;
        if (length < ShortestBlock || length % 4 != 0 || (isWanted && length > LongestRecord))
        {
            return GiveUp();
        }

        if (isWanted && length > bytes.Length)
        {
            return 0;
        }

        if (isWanted)
        {
            ReadBlock(type, bytes[8..((int)length - 4)]);
        }

        return length;
    }

    private void ReadBlock(uint type, ReadOnlySpan<byte> body)
    {
        if (type == Interface && body.Length >= 2 && _interfaces.Count < MostInterfaces)
        {
            _interfaces.Add((UInt16(body), UnitsPerSecond(body[Math.Min(8, body.Length)..])));
        }
        else if (type == SimplePacket && body.Length >= 4)
        {
            TakeFrame(0, body[4..], UInt32(body), UInt32(body), stamp: null);
        }
        else if (type == EnhancedPacket && body.Length >= 20)
        {
            ulong stamp = ((ulong)UInt32(body[4..]) << 32) | UInt32(body[8..]);
            TakeFrame(UInt32(body), body[20..], UInt32(body[12..]), UInt32(body[16..]), stamp);
        }
    }

    /// <summary>An interface's options may give the unit of its time stamps, as a negative power of ten or of two.</summary>
    private double UnitsPerSecond(ReadOnlySpan<byte> options)
    {
        for (; options.Length > 4; options = options[Math.Min(4 + ((UInt16(options[2..]) + 3) & ~3), options.Length)..])
        {
            if (UInt16(options) == ResolutionOption)
            {
                return Math.Pow(options[4] < 0x80 ? 10 : 2, options[4] & 0x7F);
            }
        }

        return 1e6;
    }

    private void TakeFrame(uint interfaceIndex, ReadOnlySpan<byte> padded, uint length, uint originalLength, ulong? stamp)
    {
        if (interfaceIndex < _interfaces.Count)
        {
            (int linkType, double unitsPerSecond) = _interfaces[(int)interfaceIndex];
            TimeSpan? time = stamp / unitsPerSecond is < uint.MaxValue and double seconds
                ? TimeSpan.FromMicroseconds((long)Math.Round(seconds * 1e6))
                : null;
            Take(linkType, padded[..(int)Math.Min(length, padded.Length)], originalLength, time);
        }
    }
}
