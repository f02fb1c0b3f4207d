using Receiver.Core;
using Receiver.Core.Framing;

namespace Receiver.Simulation.Broadcast;

/// <summary>Bytes that are sent in a loop from time 0 at a steady rate.</summary>
internal sealed class Feed(byte[] bytes, double kbps)
{
    private const int LongestGroupData = 8191;

    private Range[]? _groups;

    public byte[] Bytes => bytes;

    public double Kbps => kbps;

    /// <summary>
    /// How DAB cuts the bytes into data groups: one for each transport frame, more above 8,191 bytes, none for padding.
    /// </summary>
    public Range[] Groups
    {
        get => _groups ??= [.. CutAtFrames()];
        init => _groups = value;
    }

    /// <summary>When the byte before this position of the endless stream has been sent.</summary>
    public long TimeOfMs(long position) => (long)Math.Ceiling(position * 8 / kbps);

    public long PositionAt(long nowMs) => (long)(nowMs * kbps / 8);

    public byte[] Slice(long position, int count)
    {
        byte[] slice = new byte[count];
        for (int done = 0; done < count && bytes.Length > 0;)
        {
            int at = (int)((position + done) % bytes.Length);
            int run = Math.Min(count - done, bytes.Length - at);
            Array.Copy(bytes, at, slice, done, run);
            done += run;
        }

        return slice;
    }

    private IEnumerable<Range> CutAtFrames()
    {
        for (int at = Core.Bytes.SkipZeros(bytes, 0, bytes.Length); at < bytes.Length; at = Core.Bytes.SkipZeros(bytes, at, bytes.Length))
        {
            int end = IsHeader(at)
                ? Math.Min(at + TransportHeader.Length + TransportHeader.BodyLength(bytes, at), bytes.Length)
                : NextHeader(at);
            for (; at < end; at = Numbers.Min(at + LongestGroupData, end))
            {
                yield return at..Math.Min(at + LongestGroupData, end);
            }
        }
    }

    private bool IsHeader(int at) => TransportHeader.Check(bytes, at, bytes.Length) == HeaderCheck.Valid;

    private int NextHeader(int at)
    {
        while (at < bytes.Length && !IsHeader(at))
        {
            at++;
        }

        return at;
    }
}
