namespace Receiver.Recordings;

/// <summary>Reads plain TPEG bytes.</summary>
internal sealed class TpegReader : FormatReader
{
    private readonly TpegOutlet _outlet;

    public TpegReader(Reading reading)
    {
        _outlet = new TpegOutlet(reading);
        _outlet.Open();
    }

    public override void Write(byte[] data, int offset, int count) => _outlet.Write(data, offset, count);

    public override Contents Finish()
    {
        _outlet.Flush();
        return new Contents("a TPEG stream", "but no TPEG frame is whole") { Format = Contents.Tpeg };
    }
}
