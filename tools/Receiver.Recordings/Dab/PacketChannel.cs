using Receiver.Hal.Dab;

namespace Receiver.Recordings.Dab;

/// <summary>Looks for TPEG and for a guide in the packets of one address.</summary>
internal sealed class PacketChannel : IPacketDataListener
{
    private readonly Reading _reading;
    private readonly PacketJoiner _joiner;
    private readonly TpegOutlet _tpeg;
    private readonly bool _mayBeGuide;
    private readonly uint _ensemble;
    private DataGroupListener? _guide;
    private bool _hasMot;

    /// <summary>
    /// <paramref name="service"/> is what the FIC says about the address, if anything. <paramref name="ensemble"/> is
    /// ECC &lt;&lt; 16 | EId, or 0.
    /// </summary>
    public PacketChannel(Reading reading, DabCounters counters, int? address, DataService? service, uint ensemble)
    {
        (_reading, _ensemble, _mayBeGuide) = (reading, ensemble, service?.Application is null or UserApplication.Spi);
        _tpeg = new TpegOutlet(reading) { Address = address };
        _joiner = new PacketJoiner(counters, this);
        _joiner.Reset(service);
    }

    public string Content =>
        _tpeg.HasTpeg ? "TPEG" : _hasMot ? "MOT (SPI or slides)" : _joiner.HasGroups ? "data groups" : "data";

    public int? Address { get => _tpeg.Address; set => _tpeg.Address = value; }

    public void Take(byte[] data, int at) => _joiner.Take(data, at);

    public void TakeGroup(ReadOnlySpan<byte> group) => _joiner.TakeGroup(group);

    public void Finish()
    {
        _joiner.Finish();
        _tpeg.Close();
    }

    public void OnData(byte[] data, int offset, int count, bool isUnit) => _tpeg.Write(data, offset, count, isUnit);

    public void OnMotGroup(byte[] data, int offset, int count)
    {
        if (!_hasMot && _mayBeGuide)
        {
            _guide = _reading.Options.OpenGuide?.Invoke();
            _guide?.OnStart(_ensemble);
        }

        _hasMot = true;
        _guide?.OnGroup(data, offset, count);
    }
}
