using System.Buffers.Binary;
using Receiver.Core.Framing;

namespace Receiver.Guide.Spi.Mot;

/// <summary>The part of a directory or a body that one MSC data group carries (EN 300 401 5.3.3, EN 301 234 5.1).</summary>
internal sealed record MotSegment(int GroupType, int TransportId, int Number, bool IsLast, byte[] Data)
{
    /// <summary>Null for a damaged group, and for one that is not MOT's.</summary>
    public static MotSegment? Read(byte[] group, int length)
    {
        // extension:1 crc:1 segment:1 access:1 type:4, counters:8
        int flags = length < 2 ? 0 : group[0];
        bool hasCrc = (flags & 0x40) != 0;
        int numberAt = (flags & 0x80) != 0 ? 4 : 2;
        int accessAt = numberAt + ((flags & 0x20) != 0 ? 2 : 0);
        if ((flags & 0x10) == 0 || length <= accessAt || (hasCrc && !Crc16.Holds(group, 0, length)))
        {
            return null;
        }

        // r:3 hasTransportId:1 length:4 and that many bytes, then repetition:3 size:13
        int access = group[accessAt];
        int sizeAt = accessAt + 1 + (access & 0x0F);
        int room = length - (hasCrc ? 2 : 0) - sizeAt - 2;
        if ((access & 0x1F) < 0x12 || room < 0 || (At(sizeAt) & 0x1FFF) > room)
        {
            return null;
        }

        int number = numberAt == accessAt ? 0x8000 : At(numberAt);
        return new(flags & 0x0F, At(accessAt + 1), number & 0x7FFF, number >= 0x8000,
            group.AsSpan(sizeAt + 2, At(sizeAt) & 0x1FFF).ToArray());

        int At(int offset) => BinaryPrimitives.ReadUInt16BigEndian(group.AsSpan(offset));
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
        bool contradicts = _segments.TryGetValue(segment.Number, out byte[]? known) && !known.AsSpan().SequenceEqual(segment.Data);
        if (contradicts || (_last >= 0 && segment.Number > _last) || (segment.IsLast && segment.Number < _highest))
        {
            _segments.Clear();
            (_last, _highest, HeldBytes) = (-1, -1, 0);
        }

        HeldBytes += _segments.TryAdd(segment.Number, segment.Data) ? segment.Data.Length + OverheadBytes : 0;
        _last = segment.IsLast ? segment.Number : _last;
        _highest = Math.Max(_highest, segment.Number);
    }

    public byte[] Join() => [.. Enumerable.Range(0, _segments.Count).SelectMany(number => _segments[number])];
}
