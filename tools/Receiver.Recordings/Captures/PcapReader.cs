namespace Receiver.Recordings.Captures;

/// <summary>Reads tcpdump's capture files, with times in micro- or nanoseconds. Files that were joined are read too.</summary>
internal sealed class PcapReader(Reading reading) : CaptureReader(reading, "a pcap capture")
{
    private const int FileHeaderLength = 24;
    private const int RecordHeaderLength = 16;

    private int _linkType;
    private bool _hasNanoseconds;

    public static bool Starts(ReadOnlySpan<byte> head) => head
        is [0xD4, 0xC3, 0xB2, 0xA1, ..] or [0x4D, 0x3C, 0xB2, 0xA1, ..] or [0xA1, 0xB2, 0xC3, 0xD4, ..]
            or [0xA1, 0xB2, 0x3C, 0x4D, ..];

    protected override long ReadRecord(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length < (Starts(bytes) ? FileHeaderLength : RecordHeaderLength))
        {
            return 0;
        }

        if (Starts(bytes))
        {
            IsBigEndian = bytes[0] == 0xA1;
            _hasNanoseconds = UInt32(bytes) == 0xA1B23C4D;
            _linkType = (ushort)UInt32(bytes[20..]);
            return FileHeaderLength;
        }

        long length = RecordHeaderLength + (long)UInt32(bytes[8..]);
        if (length > LongestRecord)
        {
            return GiveUp();
        }

        if (length > bytes.Length)
        {
            return 0;
        }

        long fractionNs = UInt32(bytes[4..]) * (_hasNanoseconds ? 1L : 1000L);
        TimeSpan stamp = TimeSpan.FromSeconds(UInt32(bytes)) + TimeSpan.FromTicks(fractionNs / TimeSpan.NanosecondsPerTick);
        Take(_linkType, bytes[RecordHeaderLength..(int)length], UInt32(bytes[12..]), stamp);
        return length;
    }
}
