using Receiver.Hal.Dab;
using Receiver.Recordings.Detection;

namespace Receiver.Recordings.Dab;

/// <summary>Raw, streamed and framed ETI.</summary>
internal sealed class EtiFormat : Format
{
    private const int LatestFirstSync = 7;

    public override Certainty Certainty => Certainty.Final;

    // Where a file's first frame belongs, its sync word and lengths are proof enough.
    public override int Find(DetectionWindow window) => Math.Max(
        EtiFrame.Find(window.Bytes, window.BeforeFrom, LatestFirstSync + 1, window.To, needsCrc: false),
        EtiFrame.Find(window.Bytes, window.BeforeFrom, window.To, window.To, needsCrc: true));

    public override FormatReader Open(Reading reading, DetectionWindow window) => new EtiReader(reading);
}

internal sealed class EtiReader : FormatReader
{
    private readonly Multiplex _multiplex;
    private readonly EtiFramer _framer;

    public EtiReader(Reading reading)
    {
        _multiplex = new Multiplex(reading);
        _framer = new EtiFramer(_multiplex.Counters, _multiplex.Take);
    }

    public override void Write(byte[] data, int offset, int count) => _framer.Write(data.AsSpan(offset, count));

    public override Contents Finish()
    {
        _framer.Finish();
        return _multiplex.Finish("eti", "ETI");
    }
}
