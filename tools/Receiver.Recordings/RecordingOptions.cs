using Receiver.Core;
using Receiver.Hal.Dab;
using Receiver.Recordings.Logs;

namespace Receiver.Recordings;

/// <summary>Where a DAB packet was sent. A packet dump does not say which sub-channel it is.</summary>
internal readonly record struct PacketAddress(int? SubChannel, int Address);

/// <summary>What is wanted from a recording. A sub-channel that holds nothing wanted is not looked at.</summary>
internal sealed class RecordingOptions
{
    /// <summary>Takes what all the TPEG streams hold.</summary>
    public StreamListener? Tpeg { get; init; }

    /// <summary>Is kept up to date for <see cref="Tpeg"/>.</summary>
    public FrameTracker? Frames { get; init; }

    /// <summary>Gives the messageID of each bare location reference. By default they count from 1.</summary>
    public Func<uint>? NumberReference { get; init; }

    /// <summary>Called once for each SPI component, before its first data group.</summary>
    public Func<DataGroupListener>? OpenGuide { get; init; }

    /// <summary>Called for each run of a board in a receiver's log. With it, the log's TPEG streams are not decoded.</summary>
    public Func<LogStart, LogListener?>? OpenLog { get; init; }

    /// <summary>Called before the ensemble's data, and at its end if more has become known.</summary>
    public Action<Ensemble>? OnEnsemble { get; init; }

    public Action<DataService>? OnDataService { get; init; }

    /// <summary>Takes the TPEG streams as whole frames and padding.</summary>
    public Action<ReadOnlySpan<byte>>? OnFrames { get; init; }

    /// <summary>Takes each intact DAB packet, whatever it carries.</summary>
    public Action<PacketAddress, ReadOnlySpan<byte>>? OnPacket { get; init; }

    /// <summary>Takes each of the report's warnings when it arises.</summary>
    public Action<string>? OnWarning { get; init; }

    /// <summary>Called before each wait for input, with the number of bytes read so far.</summary>
    public Action<long>? BeforeRead { get; init; }
}
