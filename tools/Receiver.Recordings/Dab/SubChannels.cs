using Receiver.Hal.Dab;

namespace Receiver.Recordings.Dab;

/// <summary>The readers of an ensemble's sub-channels. When a service moves, its reader goes with it.</summary>
internal sealed class SubChannels(Reading reading, EnsembleDirectory directory, DabCounters counters)
{
    private readonly List<DataService> _wanted = [];
    private readonly List<DataService> _displaced = [];
    private readonly List<(int To, SubChannel? Packets, TpegOutlet? Stream)> _moves = [];
    private readonly SubChannel?[] _packets = new SubChannel?[EtiFrame.MostStreams];
    private readonly TpegOutlet?[] _streams = new TpegOutlet?[EtiFrame.MostStreams];
    private ulong _wantedPackets;
    private ulong _wantedStreams;

    /// <summary>Call when the directory has changed.</summary>
    public void Choose()
    {
        _displaced.Clear();
        foreach (DataService before in _wanted)
        {
            if (!IsStillWanted(before))
            {
                _displaced.Add(before);
            }
        }

        _wanted.Clear();
        _wantedPackets = _wantedStreams = 0;
        foreach (DataService service in directory.Services)
        {
            if (IsWanted(service))
            {
                _wanted.Add(service);
                _wantedPackets |= service.Transport == Transport.Packets ? 1UL << service.SubChannel : 0;
                _wantedStreams |= service.Transport == Transport.Stream ? 1UL << service.SubChannel : 0;
            }
        }

        FollowMoves();
        for (int id = 0; id < EtiFrame.MostStreams; id++)
        {
            // Audio, read as packets, would count as damage.
            if (Has(directory.SubChannelsInUse, id) && !Has(_wantedPackets | _wantedStreams, id))
            {
                Close(id);
            }
        }
    }

    public void Distribute(byte[] data, int at, int length, int framesLostBefore)
    {
        var frame = new EtiFrame(data, at);
        int offset = at + frame.HeaderLength + frame.FicLength;
        for (int stream = 0; stream < frame.StreamCount; offset += frame.StreamLength(stream++))
        {
            int id = frame.SubChannel(stream);
            int count = frame.StreamLength(stream);
            int recorded = Math.Min(count, at + length - offset);
            reading.SubChannel = id;
            if (Has(_wantedStreams, id) && recorded > 0)
            {
                (_streams[id] ??= new TpegOutlet(reading)).Write(data, offset, recorded);
            }
            else if (_packets[id] != null
                || (recorded >= Packet.Unit && (Has(_wantedPackets, id) || IsUnsignalledPacketMode(id, data, offset, recorded))))
            {
                (_packets[id] ??= OpenPackets(id)).Packets
                    .WriteFrame(recorded > 0 ? data.AsSpan(offset, recorded) : [], count, framesLostBefore);
            }
        }
    }

    public void CloseAll()
    {
        _wanted.Clear();
        for (int id = 0; id < EtiFrame.MostStreams; id++)
        {
            Close(id);
        }
    }

    private static bool Has(ulong subChannels, int id) => (subChannels & (1UL << id)) != 0;

    private static bool IsInSamePlace(DataService one, DataService other) =>
        (one.SId, one.SubChannel, one.Address) == (other.SId, other.SubChannel, other.Address);

    private bool IsWanted(DataService service) => reading.Options.OnPacket != null
        || (reading.Options.Tpeg != null && service.MayBeTpeg) || (reading.Options.OpenGuide != null && service.MayBeGuide);

    private bool IsStillWanted(DataService before)
    {
        foreach (DataService service in directory.Services)
        {
            if (IsInSamePlace(before, service) && IsWanted(service))
            {
                return true;
            }
        }

        return false;
    }

    // Two services may swap, so all readers are taken out before any is put back.
    private void FollowMoves()
    {
        foreach (DataService old in _displaced)
        {
            if (SuccessorOf(old) is not DataService moved)
            {
                continue;
            }

            (int from, int to) = (old.SubChannel, moved.SubChannel);
            _packets[from]?.Readdress(old.Address, moved.Address);
            if (from != to && (_packets[from] != null || _streams[from] != null) && !KeepsAService(from))
            {
                _moves.Add((to, _packets[from], _streams[from]));
                (_packets[from], _streams[from]) = (null, null);
            }
        }

        foreach ((int to, SubChannel? packets, TpegOutlet? stream) in _moves)
        {
            Close(to);
            (_packets[to], _streams[to]) = (packets, stream);
            packets?.Id = to;
        }

        _moves.Clear();
    }

    private DataService? SuccessorOf(DataService old)
    {
        foreach (DataService service in _wanted)
        {
            if (service.Continues(old))
            {
                return service;
            }
        }

        return null;
    }

    private bool KeepsAService(int subChannel) =>
        _wanted.Exists(service => service.SubChannel == subChannel && !_displaced.Exists(service.Continues));

    private bool IsUnsignalledPacketMode(int id, byte[] data, int offset, int count) =>
        !Has(directory.SubChannelsInUse, id) && Packet.Holds(data, offset, offset + count);

    private SubChannel OpenPackets(int id) =>
        new(reading, counters, id, OpenChannel) { Packets = { HasFec = directory.HasFec(id) } };

    private PacketChannel OpenChannel(PacketAddress place) =>
        new(reading, counters, place.Address, directory.Find(place.SubChannel!.Value, place.Address), directory.EnsembleId);

    private void Close(int id)
    {
        reading.SubChannel = id;
        _packets[id]?.Finish();
        _streams[id]?.Close();
        (_packets[id], _streams[id]) = (null, null);
    }
}
