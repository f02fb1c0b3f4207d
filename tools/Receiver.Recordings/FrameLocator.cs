using Receiver.Core;
using Receiver.Core.Framing;
using Receiver.Core.Sni;

namespace Receiver.Recordings;

/// <summary>
/// Notes the place of each frame header on its way into a decoder. The decoder counts no bytes, to stay small, and after damage
/// it may come to a frame long after that arrived.
/// </summary>
internal sealed class FrameLocator(int stream)
{
    private const int Overlap = TransportHeader.CheckedLength - 1;
    private const int DirectorySid = StreamListener.NoSid;

    // More than a decoder holds.
    private const int LongestDelay = 1 << 17;

    private readonly Queue<(FramePlace Place, int Sid)> _headers = [];
    private readonly byte[] _seam = new byte[2 * Overlap];
    private int _kept;
    private long _lastFound = -1;

    public FramePlace? Current { get; private set; }

    /// <summary>How many bytes of the stream have come.</summary>
    public long Position { get; private set; }

    /// <summary>How many of them the decoder has found to be neither frame nor padding.</summary>
    public long SkippedBytes { get; set; }

    /// <summary>Counts bytes that the decoder is not given.</summary>
    public void Skip(long count) => Position += count;

    /// <summary>Takes the bytes that the decoder is about to get. <paramref name="origin"/> says where they come from.</summary>
    public void Scan(byte[] data, int offset, int count, FramePlace origin)
    {
        while (_headers.TryPeek(out var oldest) && oldest.Place.Offset < Position - LongestDelay)
        {
            _headers.Dequeue();
        }

        int added = Math.Min(count, Overlap);
        data.AsSpan(offset, added).CopyTo(_seam.AsSpan(_kept));
        Note(_seam, 0, _kept + added, Position - _kept, origin);
        Note(data, offset, offset + count, Position - offset, origin);
        ReadOnlySpan<byte> passed = count > added ? data.AsSpan(offset, count) : _seam.AsSpan(0, _kept + added);
        _kept = Math.Min(passed.Length, Overlap);
        passed[^_kept..].CopyTo(_seam);
        Position += count;
    }

    /// <summary>The decoder has come to a frame. Headers before it lay inside other frames.</summary>
    private void Begin(int sid, int bodyLength)
    {
        Current = null;
        while (Current == null && _headers.TryDequeue(out var header))
        {
            Current = header.Sid == sid && header.Place.Length == TransportHeader.Length + bodyLength ? header.Place : null;
        }
    }

    private void Note(byte[] data, int from, int end, long positionOfData, FramePlace origin)
    {
        for (int at; (at = TpegOutlet.FindHeader(data, from, end)) >= 0; from = at + 1)
        {
            if (positionOfData + at > _lastFound)
            {
                _lastFound = positionOfData + at;
                bool isDirectory = TransportHeader.Type(data, at) == TransportHeader.DirectoryType;
                int length = TransportHeader.Length + TransportHeader.BodyLength(data, at);
                _headers.Enqueue((
                    origin with { Stream = stream, Offset = _lastFound, Length = length },
                    isDirectory ? DirectorySid : Bytes.UInt24At(data, at + TransportHeader.Length)));
            }
        }
    }

    /// <summary>Stands between the decoders and a listener, and moves the tracker on before each frame.</summary>
    public sealed class Relay(FrameTracker tracker, StreamListener listener) : StreamListener
    {
        public override void OnDirectory(byte[] data, int offset, int serviceCount)
        {
            tracker.Locator?.Begin(DirectorySid, 3 + (3 * serviceCount));
            listener.OnDirectory(data, offset, serviceCount);
        }

        public override void OnServiceFrame(int sid, int encryptionIndicator, int length)
        {
            tracker.Locator?.Begin(sid, length);
            listener.OnServiceFrame(sid, encryptionIndicator, length);
        }

        public override void OnSni(SniComponent component, bool changed) => listener.OnSni(component, changed);

        public override void OnComponent(Component component) => listener.OnComponent(component);

        public override void OnProblem(Problem problem, int sid, int detail) => listener.OnProblem(problem, sid, detail);
    }
}
