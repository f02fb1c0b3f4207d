namespace Receiver.Recordings;

/// <summary>Reads plain TPEG bytes.</summary>
internal sealed class TpegReader : FormatReader
{
    private readonly TpegOutlet _outlet;

    public TpegReader(Reading reading, long position)
    {
        _outlet = new TpegOutlet(reading);
        _outlet.Open(position);
    }

    public override void Write(byte[] data, int offset, int count) => _outlet.Write(data, offset, count);

    public override Contents Finish()
    {
        _outlet.Close();
        return new Contents(Contents.BareStream, "but no TPEG frame is whole") { Format = Contents.Tpeg };
    }
}
