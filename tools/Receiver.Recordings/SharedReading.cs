using Receiver.Core;
using Receiver.Core.Framing;

namespace Receiver.Recordings;

/// <summary>What all the layers of one recording share: its decoders, its warnings and what is left of its limits.</summary>
internal sealed class SharedReading(RecordingOptions options)
{
    private readonly StreamListener _listener = options.Tpeg == null ? new NoListener()
        : options.Frames == null ? options.Tpeg
        : new FrameLocator.Relay(options.Frames, options.Tpeg);

    private readonly List<StreamDecoder> _freeDecoders = [];
    private readonly List<string> _warnings = [];
    private Unpacker? _unpacker;
    private int _decoders;
    private long _grownBytes;

    public RecordingOptions Options => options;

    public StreamCounters Counters { get; } = new();

    public IReadOnlyList<string> Warnings => _warnings;

    public long InputBytes { get; set; }

    public int Channels { get; set; }

    public int OpenContents { get; set; }

    public uint References { get; set; }

    /// <summary>When a live source gave the bytes that are being read.</summary>
    public RecordingTime? ArrivalTime { get; set; }

    /// <summary>Whether the rest of the input is left out.</summary>
    public bool IsStopped { get; set; }

    public StreamDecoder? TakeDecoder(bool forDocuments)
    {
        options.Frames?.Counters = Counters;
        StreamDecoder? decoder = TakeDecoder();
        if (decoder != null && (forDocuments || decoder.Services.At(0).IsFromDocument))
        {
            decoder.Reset();
            for (int i = 0; i < decoder.Services.Capacity; i++)
            {
                decoder.Services.At(i).IsFromDocument = forDocuments;
            }
        }

        return decoder;
    }

    private StreamDecoder? TakeDecoder()
    {
        if (_freeDecoders is [.., StreamDecoder free])
        {
            _freeDecoders.RemoveAt(_freeDecoders.Count - 1);
            return free;
        }

        if (_decoders == ReadingLimits.TpegStreams)
        {
            Counters.OverLimit++;
            Warn($"more than {ReadingLimits.TpegStreams} TPEG streams at once; the others are left out");
            return null;
        }

        Limits limits = ++_decoders <= ReadingLimits.LargeStreams ? new() { Services = ReadingLimits.ManyServices } : new();
        return new StreamDecoder(_listener, limits, _unpacker ??= new Unpacker(limits.InflatedBytes), Counters);
    }

    public void Return(StreamDecoder decoder) => _freeDecoders.Add(decoder);

    public void ForgetTables() => _freeDecoders.ForEach(decoder => decoder.Reset());

    /// <summary>Counts bytes that a container has produced.</summary>
    public void Grow(int count)
    {
        _grownBytes += count;
        if (!IsStopped && _grownBytes > ReadingLimits.FreeGrowthBytes + (ReadingLimits.Growth * InputBytes))
        {
            IsStopped = true;
            Warn($"it grows more than {ReadingLimits.Growth} times; the rest is left out (unpack the outer layer first)");
        }
    }

    public void Warn(string warning)
    {
        if (_warnings.Count < ReadingLimits.Warnings && !_warnings.Contains(warning))
        {
            _warnings.Add(warning);
            options.OnWarning?.Invoke(warning);
        }
    }

    private sealed class NoListener : StreamListener;
}
