using Receiver.Recordings.Containers;
using Receiver.Recordings.Detection;

namespace Receiver.Recordings.Text;

/// <summary>
/// Bytes printed as text. The ways to print them look much alike, so one is believed only if it gives a known format.
/// </summary>
internal sealed class PrintedBytesFormat(Func<PrintedBytesDecoder> createDecoder) : Format
{
    // Enough for a few DAB packets, in which no frame header need be whole.
    private const int ThoroughLength = 2048;

    private Trial? _trial;

    public override int Find(DetectionWindow window)
    {
        if (!window.IsEarly || !window.IsText)
        {
            return NotFound;
        }

        _trial ??= new Trial(createDecoder());
        return _trial.Succeeds(window) ? window.From : NotFound;
    }

    public override FormatReader Open(Reading reading, DetectionWindow window) =>
        new PrintedBytesReader(reading, createDecoder());

    private sealed class Trial(PrintedBytesDecoder decoder)
    {
        private readonly Dictionary<int, (DetectionWindow Decoded, Evidence Evidence)> _labels = [];
        private long _windowStart;
        private int _position;
        private bool _isProven;

        public bool Succeeds(DetectionWindow window)
        {
            // The reader would begin at the window's start, so the trial does too.
            if (_windowStart != window.Total - window.Count)
            {
                (_windowStart, _position) = (window.Total - window.Count, 0);
                decoder.Reset();
                foreach ((DetectionWindow decoded, _) in _labels.Values)
                {
                    decoded.Slide(0);
                }
            }

            for (ReadOnlySpan<byte> text = window.All[Math.Min(_position, window.To)..window.To]; !text.IsEmpty;)
            {
                Scan(decoder.Label, decoder.Decode(ref text));
            }

            _position = Math.Max(_position, window.To);
            Scan(decoder.Label, window.IsAtEnd ? decoder.DecodeEnd() : 0);
            return _isProven && decoder.IsLikely;
        }

        private void Scan(int label, int count)
        {
            if (count == 0)
            {
                return;
            }

            label = PrintedBytesReader.PlaceFor(label, _labels);
            if (!_labels.TryGetValue(label, out (DetectionWindow Decoded, Evidence Evidence) trial))
            {
                var decoded = new DetectionWindow(ThoroughLength);
                _labels[label] = trial = (decoded, new Evidence(decoded, Formats.Binary()));
            }

            trial.Decoded.Append(decoder.Output.AsSpan(0, count));
            trial.Evidence.Scan();
            _isProven |= trial.Evidence.IsProven;
        }
    }
}

/// <summary>Reads the bytes under each label as a recording of their own, so that a token or a hash spoils no data.</summary>
internal sealed class PrintedBytesReader(Reading reading, PrintedBytesDecoder decoder) : FormatReader
{
    private const int MostLabels = 16;

    private readonly Dictionary<int, FormatReader> _contents = [];

    /// <summary>The labels beyond the limit share one place.</summary>
    public static int PlaceFor<T>(int label, Dictionary<int, T> places) =>
        places.Count < MostLabels || places.ContainsKey(label) ? label : 0;

    public override void Write(byte[] data, int offset, int count)
    {
        for (ReadOnlySpan<byte> text = data.AsSpan(offset, count); !text.IsEmpty;)
        {
            Pass(decoder.Label, decoder.Decode(ref text));
        }
    }

    public override Contents Finish()
    {
        Pass(decoder.Label, decoder.DecodeEnd());
        var parts = new Parts();
        foreach (FormatReader content in _contents.Values)
        {
            parts.Add(content.Finish());
        }

        return parts.Inside(decoder.Name, "of nothing");
    }

    private void Pass(int label, int count)
    {
        if (count > 0)
        {
            label = PlaceFor(label, _contents);
            if (!_contents.TryGetValue(label, out FormatReader? content))
            {
                _contents[label] = content = reading.OpenPart();
            }

            content.Write(decoder.Output, 0, count);
        }
    }
}
