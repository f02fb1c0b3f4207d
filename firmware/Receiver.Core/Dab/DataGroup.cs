using Receiver.Core.Framing;

namespace Receiver.Core.Dab;

/// <summary>A reusable reader for the MSC data groups of one component, EN 300 401 5.3.3.</summary>
public sealed class DataGroup
{
    /// <summary>The longest header, 8,191 data bytes and the CRC.</summary>
    public const int LongestGroup = 22 + 8191 + 2;

    /// <summary>The <see cref="Type"/> of the groups that carry TPEG.</summary>
    public const int GeneralData = 0;

    internal const int Absent = -1;

    private readonly ByteReader _reader = new();
    private int _awaitedRepeat = Absent;

    /// <summary>The data group type, from 0 to 15.</summary>
    public int Type { get; private set; }

    internal int SegmentNumber { get; private set; }

    internal bool IsLastSegment { get; private set; }

    internal int TransportId { get; private set; }

    /// <summary>Where the data field starts in the array that was read.</summary>
    public int DataOffset { get; private set; }

    /// <summary>
    /// The data field's length. It includes the last two bytes of a damaged group: some senders announce a CRC and send none.
    /// </summary>
    public int DataLength { get; private set; }

    /// <summary>Whether the group announces a CRC that does not hold.</summary>
    public bool IsDamaged { get; private set; }

    /// <summary>Whether the group is a copy that the one before announced.</summary>
    public bool IsRepeat { get; private set; }

    /// <summary>Forgets the group before, as is due when the component changes.</summary>
    public void Reset() => _awaitedRepeat = Absent;

    /// <summary>Reads one whole group. False if the bytes are too few for the header that they announce.</summary>
    public bool Read(byte[] data, int offset, int count)
    {
        _reader.Open(data, offset, count);
        int flags = _reader.UInt8();
        int counters = _reader.UInt8();
        Type = flags & 0x0F;
        _reader.Take((flags & 0x80) != 0 ? 2 : 0);
        int segment = (flags & 0x20) != 0 ? _reader.UInt16() : Absent;
        SegmentNumber = segment == Absent ? Absent : segment & 0x7FFF;
        IsLastSegment = (segment & 0x8000) != 0;
        ReadUserAccess((flags & 0x10) != 0 ? _reader.UInt8() : 0);
        if (_reader.Failed)
        {
            return false;
        }

        bool hasCrc = (flags & 0x40) != 0;
        IsDamaged = hasCrc && (_reader.Remaining < 2 || !Crc16.Holds(data, offset, count));
        DataOffset = _reader.Position;
        DataLength = _reader.Remaining - (hasCrc && !IsDamaged ? 2 : 0);
        NoteRepetition(data, counters);
        return true;
    }

    private void ReadUserAccess(int access)
    {
        int length = access & 0x0F;
        bool hasId = (access & 0x10) != 0 && length >= 2;
        TransportId = hasId ? _reader.UInt16() : Absent;
        _reader.Take(hasId ? length - 2 : length);
    }

    // The continuity index alone cannot tell: on air it wraps early, and steps or stands regardless of content.
    // An open-ended repetition (15) is a carousel, whose rounds are all wanted.
    private void NoteRepetition(byte[] data, int counters)
    {
        int toCome = counters & 0x0F;
        bool announces = toCome != 0 && toCome != 15;
        int mark = IsDamaged || (!announces && _awaitedRepeat == Absent)
            ? Absent
            : ((counters & 0xF0) << 12) | Crc16.Compute(data, DataOffset, DataLength);
        IsRepeat = mark != Absent && mark == _awaitedRepeat;
        _awaitedRepeat = announces ? mark : Absent;
    }
}
