using Receiver.Encoder.Streams;
using Receiver.Recordings;

namespace Receiver.Cli.Checking;

/// <summary>Follows the frames of one TPEG stream, for its time and its padding.</summary>
internal sealed class StreamMeter(StatedTime stated)
{
    private const double BytesPerKilobit = 125;

    private FrameLocator? _locator;
    private long _bytesBeforeFrame;
    private long _skippedBytes;
    private bool? _cameInGroups;

    /// <summary>That of the current frame, with the time that was stated for it.</summary>
    public Place Place { get; private set; } = new("", null);

    /// <summary>When the current frame came, or the stream ended. Null without time.</summary>
    public double? Seconds { get; private set; }

    public uint? UtcSeconds { get; private set; }

    public long PaddingBytes { get; private set; }

    public bool IsFrameDamaged { get; set; }

    /// <summary>Whether this is a fault depends on whether another frame follows.</summary>
    public Place? CutOffFrame { get; set; }

    /// <summary>Whether as many bytes have come as the current frame's header announces.</summary>
    public bool IsFrameWhole => Place.Frame?.Offset + Place.Frame?.Length <= _locator?.Position;

    public bool Overlaps(FramePlace next) =>
        Place.Frame is FramePlace frame && frame.Stream == next.Stream && frame.Offset + frame.Length > next.Offset;

    /// <summary>Returns how many bytes since the last frame were neither frame nor padding.</summary>
    public long BeginFrame(Place place, FrameLocator locator)
    {
        FramePlace frame = place.Frame!.Value;
        long skippedBytes = locator == _locator ? locator.SkippedBytes - _skippedBytes : 0;
        if (Place.Frame is FramePlace last)
        {
            PassFrame(last, locator == _locator ? frame.Offset : last.Offset + last.Length, skippedBytes);
        }

        RecordingTime? time = TimeOf(frame);
        Place = place with { Frame = frame with { Time = time } };
        (_locator, _skippedBytes, IsFrameDamaged, CutOffFrame) = (locator, locator.SkippedBytes, false, null);
        DateTime? utc = time?.Utc ?? stated.StartUtc;
        UtcSeconds = utc == null ? null : (uint)Math.Clamp((utc.Value - DateTime.UnixEpoch).TotalSeconds, 0, uint.MaxValue);

        // A data group has the time of its end, which comes too early if the recording stops inside it.
        bool isGroupWhole = locator.Position - frame.Offset >= Math.Min(frame.Length, DabPacketWriter.LongestGroupData);
        bool isCutGroup = _cameInGroups == true && !isGroupWhole;
        _cameInGroups = (_cameInGroups ?? (frame.Address != null && stated.Kbps == null)) && isGroupWhole;
        Seconds = isCutGroup ? Seconds : time?.Elapsed.TotalSeconds;
        return skippedBytes;
    }

    /// <summary>Only a stated rate tells how long the last frame and its padding took.</summary>
    public void End()
    {
        if (Place.Frame is FramePlace last && stated.Kbps != null)
        {
            PassFrame(last, _locator!.Position, 0);
            Seconds = TimeOf(last)!.Value.Elapsed.TotalSeconds;
        }
    }

    private void PassFrame(FramePlace frame, long nextOffset, long skippedBytes)
    {
        _bytesBeforeFrame += nextOffset - frame.Offset;
        PaddingBytes += Math.Max(0, nextOffset - frame.Offset - frame.Length - skippedBytes);
    }

    private RecordingTime? TimeOf(FramePlace frame)
    {
        TimeSpan? elapsed =
            stated.Kbps is double kbps ? TimeSpan.FromSeconds(_bytesBeforeFrame / (kbps * BytesPerKilobit)) : frame.Time?.Elapsed;
        if (elapsed == null)
        {
            return null;
        }

        // A damaged time stamp may lie beyond the calendar.
        bool hasStart = stated.StartUtc != null && elapsed.Value.Duration().TotalSeconds < uint.MaxValue;
        return new RecordingTime(elapsed.Value, hasStart ? stated.StartUtc + elapsed : frame.Time?.Utc);
    }
}
