using Receiver.IO.Files;

namespace Receiver.Simulation.Replays;

/// <summary>The whole frames that were heard of one stream, and the stream that a scenario makes of them.</summary>
internal sealed class HeardStream
{
    // Unheard time is filled with the frames of this much listening, which holds a carousel of the usual length.
    private const int RepeatedMs = 300_000;
    private const int JoinMs = 500;

    private readonly List<(long AtMs, byte[] Bytes)> _frames = [];

    /// <summary>When a tuner had it open with a clean signal, so that what did not come was not sent.</summary>
    public Spans Listened { get; } = new(JoinMs);

    public long Bytes { get; private set; }

    public void Add(long atMs, byte[] frame)
    {
        // Two tuners may hear the same frame.
        bool isCopy = _frames is [.., var last] && atMs - last.AtMs < JoinMs / 5 && last.Bytes.AsSpan().SequenceEqual(frame);
        if (!isCopy && Bytes + frame.Length <= TextFile.LongestBytes)
        {
            _frames.Add((atMs, frame));
            Bytes += frame.Length;
        }
    }

    /// <summary>DAB's padding is not heard, so the real rate is unknown. This is the usual one, if that is enough.</summary>
    public int Kbps(int usual, int most)
    {
        int[] following = [.. Enumerable.Range(0, _frames.Count).Where(FollowsDirectly)];
        double heard = 8.0 * following.Sum(i => (long)_frames[i].Bytes.Length) / Math.Max(1000, following.Sum(PauseBefore));
        return Math.Clamp((int)Math.Ceiling(heard * 0.98), usual, most);
    }

    /// <summary>
    /// Each frame ends when it was heard, or as soon after that as the rate allows. Where nobody listened, the frames that were
    /// heard last are repeated at their own pace. The result is cut at the longest file that a scenario takes.
    /// </summary>
    public byte[] Build(long endMs, int kbps)
    {
        var sent = new SentBytes(endMs, kbps);
        long[] pausesMs = PausesMs(kbps);
        long fromMs = 0;
        for (int next = 0; next <= _frames.Count && fromMs < sent.EndMs; next++)
        {
            (long toMs, byte[] heard) = next < _frames.Count ? _frames[next] : (endMs, []);
            foreach (int frame in Listened.Covers(fromMs, toMs) ? [] : Repeated(next, pausesMs))
            {
                long atMs = fromMs + pausesMs[frame];
                if (atMs > Math.Min(toMs - (heard.Length * 8 / kbps), sent.EndMs))
                {
                    break;
                }

                if (!Listened.Covers(fromMs, atMs))
                {
                    sent.Put(_frames[frame].Bytes, atMs);
                }

                fromMs = atMs;
            }

            sent.Put(heard, toMs);
            fromMs = toMs;
        }

        return sent.Bytes;
    }

    private bool FollowsDirectly(int frame) => frame > 0 && Listened.Covers(_frames[frame - 1].AtMs, _frames[frame].AtMs);

    private long PauseBefore(int frame) => _frames[frame].AtMs - _frames[frame - 1].AtMs;

    // The time from the end of the frame before to the end of each, or the usual time where that is unknown.
    private long[] PausesMs(int kbps)
    {
        long[] known = [.. Enumerable.Range(0, _frames.Count).Where(FollowsDirectly).Select(PauseBefore).Order()];
        long usualMs = known.Length > 0 ? known[known.Length / 2] : 1000;
        return
        [
            .. _frames.Select((frame, i) =>
                Math.Max(FollowsDirectly(i) ? PauseBefore(i) : usualMs, 1 + (frame.Bytes.Length * 8 / kbps))),
        ];
    }

    // Without end: the frames before this one, or where they are too few those after it as well.
    private IEnumerable<int> Repeated(int next, long[] pausesMs)
    {
        var (from, to, totalMs) = (next, next, 0L);
        while (totalMs < RepeatedMs && (from > 0 || to < _frames.Count))
        {
            totalMs += pausesMs[from > 0 ? --from : to++];
        }

        for (int frame = next; ; frame++)
        {
            yield return frame = frame < to ? frame : from;
        }
    }

    private sealed class SentBytes(long endMs, int kbps)
    {
        private long _position;

        public byte[] Bytes { get; } = new byte[Math.Clamp(endMs * kbps / 8, 1, TextFile.LongestBytes)];

        public long EndMs => Bytes.Length * 8L / kbps;

        public void Put(byte[] frame, long atMs)
        {
            long start = Math.Max(_position, (atMs * kbps / 8) - frame.Length);
            if (start + frame.Length <= Bytes.Length)
            {
                frame.CopyTo(Bytes, start);
                _position = start + frame.Length;
            }
        }
    }
}
