using Receiver.Recordings.Dab;
using Receiver.Recordings.Darc;
using Receiver.Recordings.Text;

namespace Receiver.Recordings.Detection;

/// <summary>
/// Finds the format of its input and passes the input to that format's reader. A live pipe cannot wait for certainty, so
/// reading starts with the best guess so far, and starts over if the next bytes prove a format that contains it: a TPEG
/// header may turn out to lie in a packet, and that in an ETI frame.
/// </summary>
/// <param name="wrapping">The format that the input has already been taken out of, if any.</param>
internal sealed class Detector(Reading reading, RecordingFormat wrapping = RecordingFormat.Unknown) : FormatReader
{
    public const int WindowLength = 1 << 16;

    /// <summary>How far formats without a sync word are looked for. ETI and TPEG are found anywhere.</summary>
    public const int ThoroughLength = 1 << 20;

    private const int Overlap = 1 << 12;

    private readonly byte[] _window = new byte[WindowLength];
    private readonly byte[] _head = new byte[Signatures.HeadLength];
    private readonly Evidence _evidence = new();
    private FormatReader? _reader;
    private RecordingFormat _format;
    private bool _isCertain;
    private int _count;
    private long _total;

    public override void Write(byte[] data, int offset, int count)
    {
        while (count > 0 && !_isCertain)
        {
            if (_count == WindowLength)
            {
                Slide();
            }

            int taken = Math.Min(count, WindowLength - _count);
            data.AsSpan(offset, taken).CopyTo(_window.AsSpan(_count));
            _count += taken;
            _total += taken;
            if (_total - taken < _head.Length)
            {
                _window.AsSpan(0, Math.Min(_count, _head.Length)).CopyTo(_head);
            }

            _evidence.Scan(_window, _count, isThorough: _total <= ThoroughLength);
            if (!Reconsider(atEnd: false))
            {
                _reader?.Write(data, offset, taken);
            }

            _isCertain = _evidence.IsConclusive
                || (_count == WindowLength && (_format >= RecordingFormat.Tpeg || reading.Counters.Frames > 0));
            offset += taken;
            count -= taken;
        }

        if (count > 0)
        {
            _reader?.Write(data, offset, count);
        }
    }

    public override Contents Finish()
    {
        Reconsider(atEnd: true);
        Contents? contents = _reader?.Finish();
        if (reading.Counters.Components == 0 && Signatures.IsEdiFragment(_head))
        {
            return new Contents(
                RecordingFormat.Unknown, "EDI in PFT fragments (record it over TCP, or convert it to ETI)", "no TPEG found");
        }

        if (contents is { Format: >= RecordingFormat.Tpeg })
        {
            return contents;
        }

        if (_reader == null)
        {
            Skip(_count);
        }

        string? known = Signatures.Name(_head, (int)Math.Min(_total, _head.Length), _total);
        return known != null ? new Contents(_format, known)
            : contents ?? new Contents(_format, $"{Wording.Count(_total, "byte")} {_evidence.Census.Impression}");
    }

    /// <summary>Returns whether a new reader was started on the whole window.</summary>
    private bool Reconsider(bool atEnd)
    {
        RecordingFormat format = _evidence.Format;
        if (format == RecordingFormat.Unknown && wrapping != RecordingFormat.Bits)
        {
            format = _evidence.Census.IsBits ? RecordingFormat.Bits
                : wrapping != RecordingFormat.Text && _evidence.Census.IsText(atEnd) ? RecordingFormat.Text
                : format;
        }

        if (format <= _format)
        {
            return false;
        }

        reading.ReleaseAll();
        reading.Tally.Clear();
        _format = format;
        _reader = format switch
        {
            RecordingFormat.Text => new LogReader(reading),
            RecordingFormat.Bits => new BitPacker(reading, _evidence.Census.IsText(atEnd)),
            RecordingFormat.Fic => new FicReader(reading, _evidence.Offset),
            RecordingFormat.Packets => PacketReader.ForDump(reading),
            RecordingFormat.DarcBits => new BitStreamReader(reading, _evidence.BitOrder),
            RecordingFormat.DarcBlocks => new BlockDumpReader(reading),
            RecordingFormat.Edi => new EdiReader(reading),
            RecordingFormat.Eti => new EtiReader(reading),
            _ => new TpegReader(reading),
        };
        _reader.Write(_window, 0, _count);
        return true;
    }

    private void Slide()
    {
        if (_reader == null)
        {
            Skip(WindowLength - Overlap);
        }

        _window.AsSpan(WindowLength - Overlap).CopyTo(_window);
        _count = Overlap;
        _evidence.Restart();
    }

    /// <summary>Counts the start of the window as skipped, without the zeros around it, which may be padding.</summary>
    private void Skip(int count) => reading.Counters.SkippedBytes += _window.AsSpan(0, count).Trim((byte)0).Length;
}
