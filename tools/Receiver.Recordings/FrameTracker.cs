using Receiver.Core;

namespace Receiver.Recordings;

/// <summary>A moment in a recording.</summary>
/// <param name="Elapsed">The time since the start of the recording, or of the file in an archive.</param>
/// <param name="Utc">Null if the recording does not say when it was made.</param>
internal readonly record struct RecordingTime(TimeSpan Elapsed, DateTime? Utc = null);

/// <summary>Where and when a transport frame came.</summary>
/// <param name="Stream">Tells the TPEG streams of a recording apart. Each file, connection and address has its own.</param>
/// <param name="Offset">How many bytes of that stream, padding included and wrapping not, came before the sync word.</param>
/// <param name="Length">The frame's bytes by its header, the header included.</param>
/// <param name="Time">When the header came, or the end of the data group that held it; null in a recording without time.</param>
/// <param name="SubChannel">The DAB sub-channel, in ETI and EDI.</param>
/// <param name="Address">The address of the DAB packets or DARC messages.</param>
internal readonly record struct FramePlace(
    int Stream, long Offset, int Length, RecordingTime? Time, int? SubChannel, int? Address);

/// <summary>Tells a stream listener where it is. Give it to the reading as <see cref="RecordingOptions.Frames"/>.</summary>
internal sealed class FrameTracker
{
    private int _streams;
    private long _skippedBytes;

    /// <summary>
    /// During any call to the listener, the frame that the call is about, even where streams take turns. Null for messages that
    /// came as text, such as tpegML, since they had no frames.
    /// </summary>
    public FramePlace? Current => Locator?.Current;

    /// <summary>The rate of each DAB sub-channel that carries data, as the FIC gives it.</summary>
    public Dictionary<int, int?> SubChannelKbps { get; } = [];

    /// <summary>That of the stream that is being decoded.</summary>
    internal FrameLocator? Locator
    {
        get;
        set
        {
            CountSkippedBytes();
            field = value;
        }
    }

    /// <summary>Those of the recording's decoders.</summary>
    internal StreamCounters? Counters { get; set; }

    internal FrameLocator AddStream() => new(++_streams);

    /// <summary>All decoders count together, so what has been added since the last call is the current stream's.</summary>
    internal void CountSkippedBytes()
    {
        long added = (Counters?.SkippedBytes ?? 0) - _skippedBytes;
        _skippedBytes += added;
        Locator?.SkippedBytes += added;
    }
}
