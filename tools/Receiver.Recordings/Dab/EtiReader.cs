namespace Receiver.Recordings.Dab;

/// <summary>
/// Finds the frames of an ETI file. It goes by their sync words and passes over what lies between them, so the raw,
/// streamed and framed forms are all the same to it.
/// </summary>
internal sealed class EtiReader(Reading reading) : BufferedReader(1 << 17)
{
    private readonly Multiplex _multiplex = new(reading);
    private long _next;
    private bool _isAtFrame;

    protected override long KeepFrom => _next;

    public override Contents Finish()
    {
        Read(atEnd: true);
        return _multiplex.Finish(RecordingFormat.Eti, "ETI");
    }

    protected override void Read(bool atEnd)
    {
        int end = Index(End);
        while (_isAtFrame || FindFrame(end))
        {
            int at = Index(_next);
            var frame = new EtiFrame(Held, at);
            if (at + frame.Length > end && !atEnd)
            {
                return;
            }

            // Where bytes were dropped, the next frame starts inside this one.
            int frameEnd = Math.Min(at + frame.Length, end);
            int intruder = EtiFrame.Find(Held, at + frame.HeaderLength, frameEnd, end, needsCrc: true);
            int length = (intruder < 0 ? frameEnd : intruder) - at;
            reading.Tally[length < frame.Length ? Counted.CutFrames : Counted.EtiFrames]++;
            _multiplex.Take(Held, at, length, frame.HeaderCrcHolds);
            _isAtFrame = intruder >= 0;
            _next += length;
        }
    }

    private bool FindFrame(int end)
    {
        int found = EtiFrame.Find(Held, Index(_next), end, end, needsCrc: false);
        _isAtFrame = found >= 0;
        _next = _isAtFrame ? _next + found - Index(_next) : Math.Max(_next, End - EtiFrame.LongestHeader);
        return _isAtFrame;
    }
}
