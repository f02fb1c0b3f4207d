using Receiver.Recordings.Containers;

namespace Receiver.Recordings.Captures;

/// <summary>
/// Puts the segments of one direction in order and leaves out repeats (RFC 9293 3.4). Datagrams are just joined.
/// </summary>
internal sealed class Connection(Reading reading, Parts parts, Segment first)
{
    public const int MostEarlyBytes = 1 << 18;

    private const int MostEarlySegments = 512;

    // With zeros in a short gap, the lengths in the stream still lead to what follows it.
    private static readonly byte[] Filler = new byte[1 << 15];

    private readonly PriorityQueue<ArraySegment<byte>, long> _early = new();
    private readonly uint _firstSequence = FirstByteOf(first);
    private FormatReader? _content;
    private long _next;
    private long? _end;
    private int _earlyBytes;
    private int _gaps;

    public long UsedAt { get; set; }

    public bool IsClosed { get; private set; }

    public bool HasTpeg => _content?.HasTpeg == true;

    /// <summary>Whether the segment opens another connection between the same ports.</summary>
    public bool IsReplacedBy(Segment segment) => segment.Opens && FirstByteOf(segment) != _firstSequence;

    public void Take(Segment segment)
    {
        if (IsClosed)
        {
            return;
        }

        long position = segment.Direction.IsTcp ? _next + (int)(FirstByteOf(segment) - _firstSequence - (uint)_next) : _next;
        if (segment.Closes)
        {
            _end = position + segment.Payload.Count;
        }

        if (segment.Payload.Count > 0)
        {
            _early.Enqueue(segment.Payload, position);
            _earlyBytes += segment.Payload.Array!.Length;
        }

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

    private void PassEarliest()
    {
        _early.TryDequeue(out ArraySegment<byte> payload, out long position);
        _earlyBytes -= payload.Array!.Length;
        _content ??= reading.OpenPart();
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
