using System.Buffers.Binary;
using Receiver.Core.Dab;

namespace Receiver.Guide.Spi.Mot;

/// <summary>The part of a directory or a body that one MSC data group carries (EN 300 401 5.3.3, EN 301 234 5.1).</summary>
internal sealed record MotSegment(int GroupType, int TransportId, int Number, bool IsLast, byte[] Data)
{
    /// <summary>Null for a damaged group, and for one that is not MOT's.</summary>
    public static MotSegment? Read(DataGroup group, byte[] bytes, int length)
    {
        if (!group.Read(bytes, 0, length) || group.IsDamaged || group.TransportId == DataGroup.Absent || group.DataLength < 2)
        {
            return null;
        }

        // repetition:3 size:13
        int size = BinaryPrimitives.ReadUInt16BigEndian(bytes.AsSpan(group.DataOffset)) & 0x1FFF;
        bool isWhole = group.SegmentNumber == DataGroup.Absent;
        return size > group.DataLength - 2 ? null : new(
            group.Type, group.TransportId, isWhole ? 0 : group.SegmentNumber, isWhole || group.IsLastSegment,
            bytes.AsSpan(group.DataOffset + 2, size).ToArray());
    }
}

/// <summary>Collects the segments of one directory or body, in any order and over any number of rounds.</summary>
internal sealed class MotSegments
{
    // What keeping a segment costs besides its data, so that empty segments count against the limit too.
    private const int OverheadBytes = 128;

    private readonly Dictionary<int, byte[]> _segments = [];
    private int _last = -1;
    private int _highest = -1;

    public int HeldBytes { get; private set; }

    public bool IsComplete => _last >= 0 && _segments.Count == _last + 1;

    public void Add(MotSegment segment)
    {
        // What contradicts the segments so far belongs to other content under the same transport id.
        bool contradicts =
            _segments.TryGetValue(segment.Number, out byte[]? known) && !known.AsSpan().SequenceEqual(segment.Data);
        if (contradicts || (_last >= 0 && segment.Number > _last) || (segment.IsLast && segment.Number < _highest))
        {
            _segments.Clear();
            (_last, _highest, HeldBytes) = (-1, -1, 0);
        }

        HeldBytes += _segments.TryAdd(segment.Number, segment.Data) ? segment.Data.Length + OverheadBytes : 0;
        _highest = Math.Max(_highest, segment.Number);
        if (segment.IsLast)
        {
            _last = segment.Number;
        }
    }

    public byte[] Join() => [.. Enumerable.Range(0, _segments.Count).SelectMany(number => _segments[number])];
}
