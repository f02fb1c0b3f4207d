using Receiver.Recordings.Containers;

namespace Receiver.Recordings.Captures;

/// <summary>
/// Puts the segments of one direction in order and leaves out repeats (RFC 9293 3.4). Datagrams are just joined.
/// </summary>
internal sealed class Connection(Reading reading, Parts parts, Segment first)
{
    public const int MostEarlyBytes = 1 << 18;

    /// <summary>Without its SYN, a connection starts at the lowest number among its first so many segments.</summary>
    public const int SegmentsToFindStart = 16;

    private const int MostEarlySegments = 512;

    // With zeros in a short gap, the lengths in the stream still lead to what follows it.
    private static readonly byte[] Filler = new byte[1 << 15];

    private readonly PriorityQueue<Segment, long> _early = new();
    private readonly uint _firstSequence = FirstByteOf(first);
    private FormatReader? _content;
    private long _next;
    private bool _hasStart = !first.Direction.IsTcp;
    private uint? _openingSequence;
    private long _start;
    private long? _end;
    private int _earlyBytes;
    private int _gaps;

    public long UsedAt { get; set; }

    public bool IsClosed { get; private set; }

    /// <summary>Whether the other end has reset it.</summary>
    public bool IsReset { get; set; }

    public RecordingTime? LastTime { get; private set; }

    public bool HasTpeg => _content?.HasTpeg == true;

    /// <summary>Whether the segment opens another connection between the same ports.</summary>
    public bool IsReplacedBy(Segment segment) => segment.Opens && (_hasStart
        ? FirstByteOf(segment) != (_openingSequence ?? _firstSequence)
        : _firstSequence - FirstByteOf(segment) > MostEarlyBytes);

    public void Take(Segment segment)
    {
        if (IsClosed)
        {
            return;
        }

        long position = segment.Direction.IsTcp ? _next + (int)(FirstByteOf(segment) - _firstSequence - (uint)_next) : _next;
        LastTime = segment.Time;
        if (segment.Opens && !_hasStart)
        {
            _openingSequence = FirstByteOf(segment);
            Start(position);
        }

        if (segment.Closes)
        {
            _end = position + segment.Payload.Count;
        }

        if (segment.Payload.Count > 0)
        {
            _early.Enqueue(segment, position);
            _earlyBytes += segment.Payload.Array!.Length;
        }

        if (!_hasStart && _early.Count < SegmentsToFindStart)
        {
            return;
        }

        StartAtEarliest();

        while (_early.TryPeek(out _, out long earliest)
            && (earliest <= _next || _earlyBytes > MostEarlyBytes || _early.Count > MostEarlySegments))
        {
            PassEarliest();
        }

        if (_next >= _end)
        {
            Close();
        }
    }

    public void Close()
    {
        StartAtEarliest();
        while (_early.Count > 0)
        {
            PassEarliest();
        }

        if (_content?.Finish() is Contents contents)
        {
            parts.Add(contents);
            if (_gaps > 0 && contents.Format != null)
            {
                reading.Tally[Counted.LostSegments] += _gaps;
                reading.Warn("the capture lacks some of a connection's packets");
            }
        }

        (_content, IsClosed) = (null, true);
    }

    private static uint FirstByteOf(Segment segment) => segment.Sequence + (segment.Opens ? 1u : 0);

    private void Start(long position) => (_start, _next, _hasStart) = (position, position, true);

    private void StartAtEarliest()
    {
        if (!_hasStart && _early.TryPeek(out _, out long earliest))
        {
            Start(earliest);
        }
    }

    private void PassEarliest()
    {
        _early.TryDequeue(out Segment segment, out long position);
        ArraySegment<byte> payload = segment.Payload;
        reading.Time = segment.Time;
        _earlyBytes -= payload.Array!.Length;

        // A connection that was joined late may be in the middle of an HTTP response.
        _content ??= segment.Direction.IsTcp && _openingSequence == null ? new HttpReader(reading) : reading.OpenPart();
        _gaps += position < _start && _openingSequence == null ? 1 : 0;
        if (position > _next)
        {
            _gaps++;
            _content.Write(Filler, 0, position - _next <= Filler.Length ? (int)(position - _next) : 0);
            _next = position;
        }

        int repeated = (int)Math.Min(_next - position, payload.Count);
        _content.Write(payload.Array, payload.Offset + repeated, payload.Count - repeated);
        _next += payload.Count - repeated;
    }
}
