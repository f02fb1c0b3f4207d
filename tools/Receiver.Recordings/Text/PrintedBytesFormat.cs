using Receiver.Recordings.Detection;

namespace Receiver.Recordings.Text;

/// <summary>
/// Bytes printed as text. The ways to print them look much alike, so one is believed only if it gives a known format.
/// </summary>
internal sealed class PrintedBytesFormat(Func<PrintedBytesDecoder> createDecoder) : Format
{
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

    private sealed class Trial
    {
        private readonly PrintedBytesDecoder _decoder;
        private readonly DetectionWindow _decoded = new(thoroughLength: 0);
        private readonly Evidence _evidence;
        private long _windowStart;
        private int _position;

        public Trial(PrintedBytesDecoder decoder) => (_decoder, _evidence) = (decoder, new Evidence(_decoded, Formats.Binary()));

        public bool Succeeds(DetectionWindow text)
        {
            // The reader would begin at the window's start, so the trial does too.
            if (_windowStart != text.Total - text.Count)
            {
                (_windowStart, _position) = (text.Total - text.Count, 0);
                _decoder.Reset();
                _decoded.Slide(0);
            }

            while (_position < text.To)
            {
                int count = Math.Min(text.To - _position, PrintedBytesDecoder.LongestText);
                Scan(_decoder.Decode(text.All.Slice(_position, count)));
                _position += count;
            }

            Scan(text.IsAtEnd ? _decoder.DecodeEnd() : 0);
            return _evidence.IsProven && _decoder.IsLikely;
        }

        private void Scan(int count)
        {
            _decoded.Append(_decoder.Output.AsSpan(0, count));
            _evidence.Scan();
        }
    }
}

internal sealed class PrintedBytesReader(Reading reading, PrintedBytesDecoder decoder) : FormatReader
{
    private readonly FormatReader _content = reading.OpenContent();

    public override void Write(byte[] data, int offset, int count)
    {
        for (int end = offset + count; offset < end; offset += PrintedBytesDecoder.LongestText)
        {
            int length = decoder.Decode(data.AsSpan(offset, Math.Min(end - offset, PrintedBytesDecoder.LongestText)));
            _content.Write(decoder.Output, 0, length);
        }
    }

    public override Contents Finish()
    {
        _content.Write(decoder.Output, 0, decoder.DecodeEnd());
        return _content.Finish().Inside(decoder.Name);
    }
}
