using Receiver.Core;

namespace Receiver.Recordings;

/// <summary>Reads plain TPEG bytes.</summary>
internal sealed class TpegReader(Reading reading) : FormatReader
{
    private readonly StreamDecoder? _decoder = reading.TakeDecoder();

    public override void Write(byte[] data, int offset, int count) => _decoder?.Write(data, offset, count);

    public override Contents Finish()
    {
        _decoder?.Flush();
        return new Contents(RecordingFormat.Tpeg, "a TPEG stream", "but no TPEG frame is whole");
    }
}
