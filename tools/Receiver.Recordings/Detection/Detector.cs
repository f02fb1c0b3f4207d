namespace Receiver.Recordings.Detection;

/// <summary>
/// Finds the format of its input and passes the input to that format's reader. A live pipe cannot wait for certainty, so
/// reading starts with the best guess so far, and starts over if the next bytes prove a format that contains it: a TPEG
/// header may turn out to lie in a packet, and that in an ETI frame.
/// </summary>
internal sealed class Detector(Reading reading) : FormatReader
{
    /// <summary>How far formats without a sync word are looked for. ETI, EDI and TPEG are found anywhere.</summary>
    public const int ThoroughLength = 1 << 20;

    private readonly DetectionWindow _window = new(ThoroughLength);
    private Evidence? _evidence;
    private Format? _format;
    private FormatReader? _reader;
    private byte[]? _head;
    private long _skipped;
    private bool _isCertain;

    public override bool HasTpeg => reading.HasTpeg;

    public override void Write(byte[] data, int offset, int count)
    {
        if (!reading.MayPass(count))
        {
            return;
        }

        while (count > 0 && !_isCertain)
        {
            if (_window.IsFull)
            {
                Slide();
            }

            int taken = _window.Append(data.AsSpan(offset, count));
            if (!Choose(Identify()))
            {
                _reader?.Write(data, offset, taken);
            }

            _isCertain |= _window.IsFull && (_format?.Certainty > Certainty.Guess || reading.HasTpeg);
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
        if (!_isCertain && _evidence != null)
        {
            _evidence.ScanToEnd();
            Choose(_evidence.Best);
        }

        Contents? contents = _reader?.Finish();
        reading.Close();
        if (contents == null || (contents.Format == null && _format!.Certainty == Certainty.Guess))
        {
            contents = Name(contents);
        }

        return _skipped == 0 ? contents : contents with { SkippedBytes = contents.SkippedBytes + _skipped };
    }

    private Format? Identify()
    {
        // The commonest input is whole TPEG frames and nothing else. For it, no other format's code is even loaded.
        if (_evidence == null)
        {
            int whole = TpegFormat.LengthOfWholeFrames(_window.Bytes, _window.Count);
            _isCertain = whole > Evidence.ConclusiveDistance;
            if (_isCertain || whole == _window.Count)
            {
                return TpegFormat.Instance;
            }
        }

        return Search();
    }

    private Format? Search()
    {
        _evidence ??= new Evidence(_window, Formats.All(), _format);
        _evidence.Scan();
        _isCertain = _evidence.IsConclusive;
        return _evidence.Best;
    }

    /// <summary>Returns whether a new reader was started on the whole window.</summary>
    private bool Choose(Format? format)
    {
        if (format == null || format == _format)
        {
            return false;
        }

        reading.ReleaseAll();
        reading.Tally.Clear();
        (reading.Time, reading.SubChannel) = (null, null);
        _format = format;
        _reader = format.Open(reading, _window);
        _reader.Write(_window.Bytes, 0, _window.Count);
        return true;
    }

    private Contents Name(Contents? guessed)
    {
        if (_reader == null)
        {
            Skip(_window.Count);
        }

        string? known = Signatures.Name(_head ?? CopyHead(), _window.Total);
        return known != null ? new Contents(known, Contents.NotRead)
            : guessed ?? new Contents($"{Wording.Count(_window.Total, "byte")} {_window.Statistics.Impression}");
    }

    private byte[] CopyHead() => _window.All[..Math.Min(_window.Count, Signatures.HeadLength)].ToArray();

    private void Slide()
    {
        _head ??= CopyHead();
        if (_reader == null)
        {
            Skip(DetectionWindow.Length - DetectionWindow.Overlap);
        }

        _window.Slide(DetectionWindow.Overlap);
    }

    /// <summary>Counts the start of the window as skipped, without the zeros around it, which may be padding.</summary>
    private void Skip(int count) => _skipped += _window.All[..count].Trim((byte)0).Length;
}
