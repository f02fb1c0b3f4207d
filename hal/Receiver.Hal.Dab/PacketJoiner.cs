using Receiver.Core.Dab;
using Receiver.Core.Framing;

namespace Receiver.Hal.Dab;

/// <summary>Takes what the packets of one address carry. The bytes are valid only during the call.</summary>
internal interface IPacketDataListener
{
    /// <summary>
    /// Bytes that may be TPEG. <paramref name="isUnit"/>: a frame may begin at their start, as in a data group.
    /// </summary>
    void OnData(byte[] data, int offset, int count, bool isUnit);

    /// <summary>An intact data group of MOT, with its header and CRC.</summary>
    void OnMotGroup(byte[] data, int offset, int count);
}

/// <summary>
/// Joins the packets of one address (TS 101 759 4.1). The packets' own flags say whether there are data groups. TPEG has
/// CRCs of its own, so the listener also gets the groups that are damaged or lack their start or end.
/// </summary>
internal sealed class PacketJoiner(DabCounters counters, IPacketDataListener listener)
{
    private readonly byte[] _filler = new byte[3 * Packet.Longest];
    private readonly DataGroup _header = new();
    private readonly byte[] _group = new byte[DataGroup.LongestGroup];
    private int _groupLength;
    private bool _inGroup;
    private bool _hasHoles;
    private bool _flagsMeanNothing;
    private int _awaitedContinuity = -1;
    private bool _countsPackets;
    private int _lastLength;

    /// <summary>Whether a whole data group has come.</summary>
    public bool HasGroups { get; private set; }

    /// <summary>Begins a component. <paramref name="service"/> is what the FIC says about it, if anything.</summary>
    public void Reset(DataService? service)
    {
        _header.Reset();
        _flagsMeanNothing = service is { UsesDataGroups: false };
        (_groupLength, _inGroup, _awaitedContinuity, _countsPackets, _lastLength, HasGroups) = (0, false, -1, false, 0, false);
    }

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
            Add(_filler, 0, missing * _lastLength);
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

    /// <summary>Takes a data group that was saved without its packets. It is no longer than the standard allows.</summary>
    public void TakeGroup(ReadOnlySpan<byte> group)
    {
        group.CopyTo(_group);
        (_inGroup, _hasHoles, _groupLength) = (true, false, group.Length);
        EndGroup(hasEnd: true);
    }

    public void Finish() => EndGroup(hasEnd: false);

    private void Add(byte[] data, int offset, int count)
    {
        if (_groupLength + count > _group.Length)
        {
            EndGroup(hasEnd: false);
        }

        if (!_inGroup)
        {
            listener.OnData(data, offset, count, isUnit: false);
            return;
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
        _flagsMeanNothing = !isProven
            && (_flagsMeanNothing || TransportHeader.StartsAt(_group, 0, _groupLength));
        if (_flagsMeanNothing || !isReadable)
        {
            listener.OnData(_group, 0, _groupLength, isUnit: true);
            return;
        }

        if (hasEnd)
        {
            TakeWholeGroup();
        }

        if (!_header.IsRepeat && (_header.Type == DataGroup.GeneralData || _header.IsDamaged))
        {
            listener.OnData(_group, _header.DataOffset, _header.DataLength, isUnit: true);
        }
    }

    private void TakeWholeGroup()
    {
        HasGroups = true;
        if (_header.IsDamaged || _hasHoles)
        {
            counters.BadDataGroups++;
            return;
        }

        counters.DataGroups++;
        if (_header.Type is 3 or 4 or 6 or 7)
        {
            listener.OnMotGroup(_group, 0, _groupLength);
        }
    }
}
