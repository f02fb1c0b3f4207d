using Receiver.Core.Dab;
using Receiver.Core.Framing;
using Receiver.Hal.Dab;

namespace Receiver.Recordings.Dab;

/// <summary>
/// Joins the packets of one address (TS 101 759 4.1). The packets' own flags say whether there are data groups. TPEG has
/// CRCs of its own, so it also gets the groups that are damaged or lack their start or end.
/// </summary>
/// <param name="service">What the FIC says about the address, if anything.</param>
/// <param name="ensemble">ECC &lt;&lt; 16 | EId, or 0.</param>
internal sealed class PacketChannel(Reading reading, DataService? service, uint ensemble)
{
    private static readonly byte[] Filler = new byte[3 * Packet.Longest];

    private readonly TpegOutlet _tpeg = new(reading);
    private readonly DataGroup _header = new();
    private byte[] _group = [];
    private int _groupLength;
    private bool _inGroup;
    private bool _hasHoles;
    private bool _hasGroups;
    private bool _hasMot;
    private bool _flagsMeanNothing = service is { UsesDataGroups: false };
    private int _awaitedContinuity = -1;
    private bool _countsPackets;
    private int _lastLength;
    private DataGroupListener? _guide;

    public string Content => _tpeg.HasTpeg ? "TPEG" : _hasMot ? "MOT (SPI or slides)" : _hasGroups ? "data groups" : "data";

    public void Take(byte[] data, int at)
    {
        var packet = new Packet(data.AsSpan(at));
        int missing = _countsPackets ? (packet.Continuity - _awaitedContinuity) & 3 : 0;
        _countsPackets |= packet.Continuity == _awaitedContinuity;
        _awaitedContinuity = (packet.Continuity + 1) & 3;
        if (missing > 0 && !packet.IsFirst)
        {
            // With the right number of bytes in the hole, the frame's later components are still where its lengths say.
            _hasHoles = true;
            Add(Filler, 0, missing * _lastLength);
        }

        if (packet.IsCommand)
        {
            return;
        }

        if (packet.IsFirst)
        {
            EndGroup(hasEnd: false);
            (_inGroup, _hasHoles, _groupLength) = (true, false, 0);
        }

        _lastLength = packet.UsefulLength;
        Add(data, at + Packet.HeaderLength, packet.UsefulLength);
        if (packet.IsLast)
        {
            EndGroup(hasEnd: true);
        }
    }

    public void Finish()
    {
        EndGroup(hasEnd: false);
        _tpeg.Flush();
    }

    private void Add(byte[] data, int offset, int count)
    {
        if (_groupLength + count > DataGroup.LongestGroup)
        {
            EndGroup(hasEnd: false);
        }

        if (!_inGroup)
        {
            _tpeg.Write(data, offset, count);
            return;
        }

        if (_groupLength + count > _group.Length)
        {
            Array.Resize(ref _group, Math.Min(2 * (_groupLength + count), DataGroup.LongestGroup));
        }

        data.AsSpan(offset, count).CopyTo(_group.AsSpan(_groupLength));
        _groupLength += count;
    }

    private void EndGroup(bool hasEnd)
    {
        if (!_inGroup)
        {
            return;
        }

        _inGroup = false;
        bool isReadable = _header.Read(_group, 0, _groupLength);
        bool isProven = isReadable && !_header.IsDamaged && (_group[0] & 0x40) != 0;
        _flagsMeanNothing = !isProven && (_flagsMeanNothing || TransportHeader.Check(_group, 0, _groupLength) == HeaderCheck.Valid);
        if (_flagsMeanNothing || !isReadable)
        {
            _tpeg.WriteUnit(_group, 0, _groupLength);
            return;
        }

        if (hasEnd)
        {
            bool isIntact = !_header.IsDamaged && !_hasHoles;
            reading.Tally[isIntact ? Counted.DataGroups : Counted.BadDataGroups]++;
            _hasGroups = true;
            if (isIntact && _header.Type is 3 or 4 or 6 or 7)
            {
                PassMot();
            }
        }

        if (!_header.IsRepeat && (_header.Type == DataGroup.GeneralData || _header.IsDamaged))
        {
            _tpeg.WriteUnit(_group, _header.DataOffset, _header.DataLength);
        }
    }

    private void PassMot()
    {
        if (!_hasMot && service?.Application is null or UserApplication.Spi)
        {
            _guide = reading.Options.OpenGuide?.Invoke();
            _guide?.OnStart(ensemble);
        }

        _hasMot = true;
        _guide?.OnGroup(_group, 0, _groupLength);
    }
}
