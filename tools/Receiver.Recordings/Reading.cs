using Receiver.Core;
using Receiver.Recordings.Detection;

namespace Receiver.Recordings;

/// <summary>
/// What a reader works with in its layer of a recording: the options, its counts, and the decoders that it takes.
/// </summary>
internal sealed class Reading
{
    private static readonly string TooManyChannels =
        $"more than {ReadingLimits.Channels} addresses at once; the others are left out";

    private readonly SharedReading _shared;
    private readonly Reading? _outer;
    private readonly int _depth;
    private readonly bool _isOneOfSeveral;
    private readonly List<Reading> _inner = [];
    private readonly List<StreamDecoder> _decoders = [];
    private int _channels;
    private RecordingTime? _time;

    public Reading(SharedReading shared) => _shared = shared;

    private Reading(Reading outer, bool isOneOfSeveral) =>
        (_shared, _outer, _depth, _isOneOfSeveral) = (outer._shared, outer, outer._depth + 1, isOneOfSeveral);

    public RecordingOptions Options => _shared.Options;

    public StreamCounters Counters => _shared.Counters;

    /// <summary>Includes the counts of inner layers that have ended.</summary>
    public Tally Tally { get; } = new();

    public bool HasTpeg => _decoders.Count > 0 || _inner.Exists(inner => inner.HasTpeg);

    /// <summary>When the bytes came that this layer passes on. Without a time of its own it has its container's.</summary>
    public RecordingTime? Time { get => _time ?? OuterTime; set => _time = value; }

    public RecordingTime? OuterTime => _outer != null ? _outer.Time : _shared.ArrivalTime;

    /// <summary>The DAB sub-channel whose bytes this layer passes on.</summary>
    public int? SubChannel { get; set; }

    public bool IsStopped => _shared.IsStopped;

    /// <summary>A reader for the content of a container, whatever its format. It must be finished.</summary>
    public FormatReader OpenContent() => Open(_isOneOfSeveral);

    /// <summary>The same for one of several contents, such as a member of an archive.</summary>
    public FormatReader OpenPart() => Open(isOneOfSeveral: true);

    /// <summary>Counts bytes on their way into this layer. False if a limit has ended the reading.</summary>
    public bool MayPass(int count)
    {
        _shared.Grow(_depth == 0 ? 0 : count);
        return !IsStopped;
    }

    /// <summary>Counts the work of starting a decompressor again. False if a limit has ended the reading.</summary>
    public bool MayRestart()
    {
        _shared.Grow(ReadingLimits.OpeningBytes);
        return !IsStopped;
    }

    /// <summary>Ends the whole reading, unless other parts than this one may still hold something.</summary>
    public void GiveUp() => _shared.IsStopped |= !_isOneOfSeveral;

    /// <summary>A decoder for one more stream, or null if all are taken.</summary>
    public StreamDecoder? TakeDecoder(bool forDocuments = false)
    {
        StreamDecoder? decoder = _shared.TakeDecoder(forDocuments);
        if (decoder != null)
        {
            _decoders.Add(decoder);
        }

        return decoder;
    }

    public void Return(StreamDecoder? decoder)
    {
        if (decoder != null && _decoders.Remove(decoder))
        {
            _shared.Return(decoder);
        }
    }

    /// <summary>Call between files, so that the tables of one do not describe the components of the next.</summary>
    public void ForgetTables() => _shared.ForgetTables();

    /// <summary>The messageID for a location reference that comes without a message.</summary>
    public uint NumberReference()
    {
        Tally[Counted.References]++;
        return Options.NumberReference?.Invoke() ?? ++_shared.References;
    }

    public bool TakeChannel()
    {
        if (_shared.Channels == ReadingLimits.Channels)
        {
            Warn(TooManyChannels);
            return false;
        }

        _shared.Channels++;
        _channels++;
        return true;
    }

    public void ReturnChannel()
    {
        _shared.Channels--;
        _channels--;
    }

    /// <summary>Takes back the decoders and channels of this layer and the inner ones. Their users must be gone.</summary>
    public void ReleaseAll()
    {
        while (_inner is [.., Reading inner])
        {
            inner.ReleaseAll();
            inner.Close();
        }

        _decoders.ForEach(decoder => decoder.Reset());
        Release();
    }

    /// <summary>
    /// Ends the layer. Its decoders keep their tables: the next response or connection often goes on with the service.
    /// </summary>
    public void Close()
    {
        Release();
        if (_outer != null && _outer._inner.Remove(this))
        {
            _outer.Tally.Add(Tally);
            _shared.OpenContents--;
        }
    }

    /// <summary>Keeps a warning once.</summary>
    public void Warn(string warning) => _shared.Warn(warning);

    private FormatReader Open(bool isOneOfSeveral)
    {
        _shared.Grow(ReadingLimits.OpeningBytes);
        var inner = new Reading(this, isOneOfSeveral);
        string? excess = _depth == ReadingLimits.Layers ? $"more than {ReadingLimits.Layers} layers"
            : _shared.OpenContents == ReadingLimits.OpenContents ? $"more than {ReadingLimits.OpenContents} contents at once"
            : null;
        if (excess != null)
        {
            Warn($"{excess}; what is beyond them is left out (unpack the outer layer first)");
            return new Refusal(inner, "something nested too deeply");
        }

        _shared.OpenContents++;
        _inner.Add(inner);
        return new Detector(inner);
    }

    private void Release()
    {
        _decoders.ForEach(_shared.Return);
        _decoders.Clear();
        _shared.Channels -= _channels;
        _channels = 0;
    }
}
