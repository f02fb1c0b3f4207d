using Receiver.Core;
using Receiver.Core.Framing;
using Receiver.Hal.Dab;

namespace Receiver.Recordings;

/// <summary>
/// Cuts a TPEG stream into its frames and their padding, and leaves out all else. So the frames of several streams can
/// be saved in one file without running into each other.
/// </summary>
internal sealed class FrameCutter(Action<ReadOnlySpan<byte>> onBytes)
{
    private readonly ByteWindow _window = new(1 << 17);
    private long _next;
    private bool _followsFrame;

    public void Write(ReadOnlySpan<byte> data)
    {
        while (!data.IsEmpty)
        {
            data = data[_window.Append(data, _next)..];
            Read(atEnd: false);
        }
    }

    public void Flush() => Read(atEnd: true);

    private void Read(bool atEnd)
    {
        byte[] held = _window.Bytes;
        for (int end = _window.Index(_window.End); _next < _window.End;)
        {
            int at = _window.Index(_next);
            if (_followsFrame && held[at] == 0)
            {
                Give(Bytes.SkipZeros(held, at, end) - at);
                continue;
            }

            HeaderCheck check = TransportHeader.Check(held, at, end);
            int length = check == HeaderCheck.Valid ? TransportHeader.Length + TransportHeader.BodyLength(held, at) : 0;
            if (!atEnd && (check == HeaderCheck.Incomplete || at + length > end))
            {
                return;
            }

            _followsFrame = check == HeaderCheck.Valid;
            if (!_followsFrame)
            {
                _next++;
                continue;
            }

            // Where bytes were lost, the next frame starts inside this one.
            int frameEnd = Math.Min(at + length, end);
            int intruder = TpegOutlet.FindHeader(held, at + 1, Math.Min(frameEnd + TransportHeader.CheckedLength - 1, end));
            Give((intruder >= 0 ? Math.Min(intruder, frameEnd) : frameEnd) - at);
        }
    }

    private void Give(int count)
    {
        onBytes(_window.Bytes.AsSpan(_window.Index(_next), count));
        _next += count;
    }
}
