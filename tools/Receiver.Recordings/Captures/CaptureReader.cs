using System.Buffers.Binary;

namespace Receiver.Recordings.Captures;

/// <summary>What the two file formats of network captures share: records of either byte order, each with a frame.</summary>
internal abstract class CaptureReader(Reading reading, string name) : BufferedReader(2 * LongestRecord)
{
    /// <summary>tcpdump's largest snapshot, with room for a record's other fields.</summary>
    protected const int LongestRecord = (1 << 18) + 4096;

    private static readonly TimeSpan LongestUptime = TimeSpan.FromDays(3650);

    private readonly NetworkLayer _network = new(reading);
    private TimeSpan? _firstStamp;
    private bool _isDamaged;

    protected bool IsBigEndian { get; set; }

    public sealed override Contents Finish() => _network.Finish().Inside(name, "without TCP or UDP data");

    protected sealed override void Read(bool atEnd)
    {
        while (!_isDamaged && !reading.IsStopped && Next < End && ReadRecord(Unread) is > 0 and long length)
        {
            Next += length;
        }

        if (_isDamaged || reading.IsStopped)
        {
            Next = End;
        }
    }

    /// <summary>
    /// Returns the length of the record at the start of the bytes, which may be beyond them; 0 to wait for more.
    /// </summary>
    protected abstract long ReadRecord(ReadOnlySpan<byte> bytes);

    /// <summary><paramref name="stamp"/> counts from 1970, or on a computer without a clock from its start.</summary>
    protected void Take(int linkType, ReadOnlySpan<byte> frame, uint originalLength, TimeSpan? stamp)
    {
        RecordingTime? time = stamp is TimeSpan given
            ? new(given - (_firstStamp ??= given), given > LongestUptime ? DateTime.UnixEpoch + given : null)
            : null;
        if (frame.Length < originalLength)
        {
            reading.Warn("the capture has only the start of its packets (record it with 'tcpdump -s 0')");
        }

        _network.Take(linkType, frame, time);
    }

    protected long GiveUp()
    {
        _isDamaged = true;
        reading.Warn($"the capture is damaged near byte {Next}; what follows is lost (pcapfix may repair it)");
        return 0;
    }

    protected uint UInt32(ReadOnlySpan<byte> bytes) =>
        IsBigEndian ? BinaryPrimitives.ReadUInt32BigEndian(bytes) : BinaryPrimitives.ReadUInt32LittleEndian(bytes);

    protected int UInt16(ReadOnlySpan<byte> bytes) =>
        IsBigEndian ? BinaryPrimitives.ReadUInt16BigEndian(bytes) : BinaryPrimitives.ReadUInt16LittleEndian(bytes);
}
