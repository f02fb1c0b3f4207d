using Receiver.Core;
using Receiver.Core.Framing;

namespace Receiver.Recordings;

/// <summary>What the readers of one recording share: its options, its counts and its TPEG decoders.</summary>
internal sealed class Reading(RecordingOptions options)
{
    public const int MostTpegStreams = 16;

    /// <summary>Packet addresses and DARC addresses that are followed at once.</summary>
    public const int MostChannels = 256;

    private static readonly string TooManyStreams = $"more than {MostTpegStreams} TPEG streams at once; the others are left out";
    private static readonly string TooManyChannels = $"more than {MostChannels} addresses at once; the others are left out";

    private readonly Limits _limits = new() { Services = 64 };
    private readonly StreamListener _listener = options.Tpeg ?? new Silence();
    private readonly List<StreamDecoder> _decoders = [];
    private readonly List<string> _warnings = [];
    private Unpacker? _unpacker;
    private int _decodersInUse;
    private int _channels;

    public RecordingOptions Options => options;

    public StreamCounters Counters { get; } = new();

    public Tally Tally { get; } = new();

    public IReadOnlyList<string> Warnings => _warnings;

    /// <summary>A decoder for one more stream, or null if all are taken.</summary>
    public StreamDecoder? TakeDecoder()
    {
        if (_decodersInUse == MostTpegStreams)
        {
            Counters.OverLimit++;
            Warn(TooManyStreams);
            return null;
        }

        if (_decodersInUse == _decoders.Count)
        {
            _unpacker ??= new Unpacker(_limits.InflatedBytes);
            _decoders.Add(new StreamDecoder(_listener, _limits, _unpacker, Counters));
        }

        return _decoders[_decodersInUse++];
    }

    public bool TakeChannel()
    {
        if (_channels == MostChannels)
        {
            Warn(TooManyChannels);
            return false;
        }

        _channels++;
        return true;
    }

    /// <summary>Takes back all decoders and channels. Their users must be gone.</summary>
    public void ReleaseAll()
    {
        for (; _decodersInUse > 0; _decodersInUse--)
        {
            _decoders[_decodersInUse - 1].Reset();
        }

        _channels = 0;
    }

    /// <summary>Keeps a warning once. The text must not come from the recording, or the list would have no bound.</summary>
    public void Warn(string warning)
    {
        if (!_warnings.Contains(warning))
        {
            _warnings.Add(warning);
        }
    }

    private sealed class Silence : StreamListener;
}
