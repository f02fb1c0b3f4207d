using Receiver.Core;
using Receiver.Core.Framing;
using Receiver.Recordings.Detection;

namespace Receiver.Recordings;

/// <summary>Plain TPEG bytes. Anything may come before the first frame.</summary>
internal sealed class TpegFormat : Format
{
    public static readonly TpegFormat Instance = new();

    /// <summary>How many of the bytes, from the first on, are whole frames and their padding.</summary>
    public static int LengthOfWholeFrames(byte[] data, int count)
    {
        int whole = 0;
        for (int at = Bytes.SkipZeros(data, 0, count); TransportHeader.Check(data, at, count) == HeaderCheck.Valid; whole = at)
        {
            at += TransportHeader.Length + TransportHeader.BodyLength(data, at);
            if (at > count)
            {
                break;
            }

            // A length proves nothing unless the next frame, or the end, is where it points.
            at = Bytes.SkipZeros(data, at, count);
            if (at < count && TransportHeader.Check(data, at, count) != HeaderCheck.Valid)
            {
                break;
            }
        }

        return whole;
    }

    public override int Find(DetectionWindow window) => TpegOutlet.FindHeader(window.Bytes, window.BeforeFrom, window.To);

    public override FormatReader Open(Reading reading, DetectionWindow window) =>
        new TpegReader(reading, position: window.Total - window.Count);
}
