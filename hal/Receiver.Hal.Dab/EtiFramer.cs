namespace Receiver.Hal.Dab;

/// <summary>Takes the first <paramref name="length"/> bytes of a frame, from its FSYNC on.</summary>
internal delegate void EtiFrameHandler(byte[] data, int at, int length, bool isCountSound);

/// <summary>
/// Finds the frames in a stream of ETI. It goes by their sync words and passes over what lies between them, so the raw,
/// streamed and framed forms are all the same to it.
/// </summary>
internal sealed class EtiFramer(DabCounters counters, EtiFrameHandler onFrame)
{
    private readonly ByteWindow _window = new(1 << 16);
    private long _next;
    private bool _isAtFrame;

    public void Reset()
    {
        _window.Clear();
        (_next, _isAtFrame) = (0, false);
    }

    public void Write(ReadOnlySpan<byte> data)
    {
        while (!data.IsEmpty)
        {
            data = data[_window.Append(data, _next)..];
            Read(atEnd: false);
        }
    }

    public void Finish() => Read(atEnd: true);

    private void Read(bool atEnd)
    {
        byte[] held = _window.Bytes;
        int end = _window.Index(_window.End);
        while (_isAtFrame || FindFrame(end))
        {
            int at = _window.Index(_next);
            var frame = new EtiFrame(held, at);
            int wholeLength = frame.Length;
            if (at + wholeLength > end && !atEnd)
            {
                return;
            }

            // Where bytes were dropped, the next frame starts inside this one.
            int frameEnd = Math.Min(at + wholeLength, end);
            int intruder = EtiFrame.Find(held, at + frame.HeaderLength, frameEnd, end, needsCrc: true);
            int length = (intruder < 0 ? frameEnd : intruder) - at;
            if (length < wholeLength)
            {
                counters.CutFrames++;
            }
            else
            {
                counters.Frames++;
            }

            _isAtFrame = intruder >= 0;
            _next += length;
            onFrame(held, at, length, frame.HeaderCrcHolds);
        }
    }

    private bool FindFrame(int end)
    {
        int from = _window.Index(_next);
        int found = EtiFrame.Find(_window.Bytes, from, end, end, needsCrc: false);
        _isAtFrame = found >= 0;
        _next = _isAtFrame ? _next + found - from : Math.Max(_next, _window.End - EtiFrame.LongestHeader);
        return _isAtFrame;
    }
}
