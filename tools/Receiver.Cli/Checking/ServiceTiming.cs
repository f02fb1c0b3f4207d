using Receiver.Core;

namespace Receiver.Cli.Checking;

/// <summary>Counts bytes. Those of a frame count once the next frame has shown how long it took.</summary>
internal sealed class ByteRate
{
    private long _untimed;

    public long Bytes { get; private set; }

    public void Add(long bytes) => _untimed += bytes;

    public void Keep() => (Bytes, _untimed) = (Bytes + _untimed, 0);

    public void Drop() => _untimed = 0;
}

/// <summary>A wait, for a receiver that tunes in at any moment.</summary>
internal readonly record struct Wait(double MeanSeconds, double WorstSeconds);

/// <summary>Measures a service from its first frame to its last. Time between two of its streams does not count.</summary>
internal sealed class ServiceTiming
{
    private readonly List<ByteRate> _rates = [];
    private readonly ByteRate _padding;
    private (double Seconds, long PaddingBytes)? _stream;

    // The gaps between two GST1s. A receiver that tunes in during one waits for its end, and then for a message.
    private double? _lastGst1;
    private long _gaps;
    private WaitSum _forGst1;
    private WaitSum _stillWaiting;
    private WaitSum _forMessage;

    public ServiceTiming() => (Frames, _padding) = (AddRate(), AddRate());

    /// <summary>The service's own clock; it stays 0 in a source without time.</summary>
    public double Seconds { get; private set; }

    public ByteRate Frames { get; }

    public double? PaddingKbps => KbpsOf(_padding);

    public double? SniPeriodSeconds => _gaps == 0 ? null : _forGst1.Span / _gaps;

    public Wait? WaitForGst1 => _forGst1.Wait;

    public Wait? WaitForMessage => _forMessage.Wait;

    public ByteRate AddRate()
    {
        _rates.Add(new ByteRate());
        return _rates[^1];
    }

    public double? KbpsOf(ByteRate rate) => Seconds > 0 ? rate.Bytes * 8 / Seconds / 1000 : null;

    /// <summary>Takes the time and the padding of the service's stream so far.</summary>
    public void MoveTo(double streamSeconds, long paddingBytes)
    {
        (double seconds, long padding) = _stream ?? (streamSeconds, paddingBytes);
        _stream = (streamSeconds, paddingBytes);
        _padding.Add(paddingBytes - padding);
        if (streamSeconds > seconds)
        {
            Seconds += streamSeconds - seconds;
            _stillWaiting = _stillWaiting.Longer(streamSeconds - seconds);
            _rates.ForEach(static rate => rate.Keep());
        }
    }

    public void NoteGst1()
    {
        if (Seconds - _lastGst1 is > 0 and double gap)
        {
            _gaps++;
            _forGst1 = _forGst1.With(WaitSum.ToEndOf(gap));
            _stillWaiting = _stillWaiting.With(WaitSum.ToEndOf(gap));
        }

        _lastGst1 = Seconds;
    }

    public void NoteMessages(Component component)
    {
        if (component.ContentLength > 0 && component.ApplicationId != Applications.Cai)
        {
            (_forMessage, _stillWaiting) = (_forMessage.With(_stillWaiting), default);
        }
    }

    public void EndStream()
    {
        (_stream, _lastGst1, _stillWaiting) = (null, null, default);
        _rates.ForEach(static rate => rate.Drop());
    }

    /// <summary>The waits of receivers that tune in all through a span of time: their integral, and the longest.</summary>
    private readonly record struct WaitSum(double Span, double Integral, double Longest)
    {
        public Wait? Wait => Span > 0 ? new Wait(Integral / Span, Longest) : null;

        public static WaitSum ToEndOf(double span) => new(span, span * span / 2, span);

        public WaitSum Longer(double seconds) => Span > 0 ? new(Span, Integral + (Span * seconds), Longest + seconds) : this;

        public WaitSum With(WaitSum other) => new(Span + other.Span, Integral + other.Integral, Math.Max(Longest, other.Longest));
    }
}
