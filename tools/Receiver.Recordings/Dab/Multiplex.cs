namespace Receiver.Recordings.Dab;

/// <summary>
/// Sends the sub-channels of ETI frames to their readers. The FIC takes a while to say which are wanted, so the first
/// frames of an ensemble are held back until it has, and none of their data is lost.
/// </summary>
internal sealed class Multiplex(Reading reading)
{
    /// <summary>Six seconds. A FIC repeats all that is needed about once a second.</summary>
    public const int MostHeldFrames = 250;

    private const int FramesToWaitForNames = 60;
    private const int FramesBetweenUpdates = 4;
    private const int Unknown = -1;

    private readonly Fic _fic = new(reading);
    private readonly List<(int At, int Length, int Lost)> _heldFrames = new(MostHeldFrames);
    private readonly byte[] _held = new byte[MostHeldFrames * EtiFrame.Longest];
    private readonly PacketReader?[] _packetReaders = new PacketReader?[EtiFrame.MostStreams];
    private readonly TpegOutlet?[] _streamOutlets = new TpegOutlet?[EtiFrame.MostStreams];
    private ulong _present;
    private ulong _wantedPackets;
    private ulong _wantedStreams;
    private bool _isHolding = true;
    private long _frames;
    private int _lastCount = Unknown;

    /// <summary>Takes the first <paramref name="length"/> bytes of a frame.</summary>
    public void Take(byte[] data, int at, int length, bool isCountSound)
    {
        var frame = new EtiFrame(data, at);
        int lost = CountLost(isCountSound ? frame.Count % EtiFrame.CountModulus : Unknown);
        int ficEnd = Math.Min(frame.HeaderLength + frame.FicLength, length);
        for (int fib = frame.HeaderLength; fib + Fic.FibLength <= ficEnd; fib += Fic.FibLength)
        {
            while (!_fic.TryTake(data, at + fib))
            {
                EndEnsemble();
                reading.ReleaseAll();
                _fic.BeginEnsemble();
            }
        }

        if (_isHolding)
        {
            Hold(data, at, length, lost);
            return;
        }

        if (++_frames % FramesBetweenUpdates == 0 && _fic.Update())
        {
            ChooseSubChannels();
        }

        Distribute(data, at, length, lost);
    }

    public Contents Finish(RecordingFormat format, string name)
    {
        EndEnsemble();
        return _fic.Describe(format, name, "but no TPEG frame was recorded");
    }

    private int CountLost(int count)
    {
        bool isKnown = count != Unknown && _lastCount != Unknown && count != _lastCount;
        int lost = isKnown ? (count - _lastCount - 1 + EtiFrame.CountModulus) % EtiFrame.CountModulus : 0;
        _lastCount = count;
        reading.Tally[Counted.LostFrames] += lost;
        return lost;
    }

    private void Hold(byte[] data, int at, int length, int lost)
    {
        var frame = new EtiFrame(data, at);
        for (int stream = 0; stream < frame.StreamCount; stream++)
        {
            _present |= 1UL << frame.SubChannel(stream);
        }

        int heldAt = _heldFrames.Count == 0 ? 0 : _heldFrames[^1].At + _heldFrames[^1].Length;
        data.AsSpan(at, length).CopyTo(_held.AsSpan(heldAt));
        _heldFrames.Add((heldAt, length, lost));
        if (_heldFrames.Count == MostHeldFrames
            || (_heldFrames.Count % FramesBetweenUpdates == 0
            && _fic.Explains(_present, needsNames: _heldFrames.Count < FramesToWaitForNames)))
        {
            Release();
        }
    }

    private void Release()
    {
        _isHolding = false;
        _fic.Announce();
        ChooseSubChannels();
        foreach ((int at, int length, int lost) in _heldFrames)
        {
            Distribute(_held, at, length, lost);
        }

        _heldFrames.Clear();
    }

    private void ChooseSubChannels()
    {
        _wantedPackets = _wantedStreams = 0;
        foreach (DataService service in _fic.Services)
        {
            if ((reading.Options.Tpeg != null && service.MayBeTpeg) || (reading.Options.OpenGuide != null && service.MayBeGuide))
            {
                _wantedPackets |= service.Transport == Transport.Packets ? 1UL << service.SubChannel : 0;
                _wantedStreams |= service.Transport == Transport.Stream ? 1UL << service.SubChannel : 0;
            }
        }
    }

    private void Distribute(byte[] data, int at, int length, int lost)
    {
        var frame = new EtiFrame(data, at);
        int offset = at + frame.HeaderLength + frame.FicLength;
        for (int stream = 0; stream < frame.StreamCount; offset += frame.StreamLength(stream++))
        {
            int id = frame.SubChannel(stream);
            int count = frame.StreamLength(stream);
            int recorded = Math.Min(count, at + length - offset);
            if (Has(_wantedStreams, id) && recorded > 0)
            {
                (_streamOutlets[id] ??= new TpegOutlet(reading)).Write(data, offset, recorded);
            }
            else if (recorded >= Packet.Unit && (Has(_wantedPackets, id) || IsUnsignalledPacketMode(id, data, offset, recorded)))
            {
                PacketReader reader = _packetReaders[id] ??= OpenPackets(id);
                int whole = recorded - (recorded % Packet.Unit);
                reader.Skip(lost * (count - (count % Packet.Unit)));
                reader.Write(data, offset, whole);
                reader.Skip((count - whole) / Packet.Unit * Packet.Unit);
            }
            else if (recorded < count)
            {
                _packetReaders[id]?.Skip(count / Packet.Unit * Packet.Unit);
            }
        }
    }

    private bool IsUnsignalledPacketMode(int id, byte[] data, int offset, int count) =>
        !Has(_fic.SubChannelsInUse, id) && (_packetReaders[id] != null || Packet.Holds(data, offset, offset + count));

    private PacketReader OpenPackets(int id) =>
        new(reading, Packet.Unit,
            address => new PacketChannel(reading, _fic.Find(id, address), _fic.EnsembleId))
        { HasFec = _fic.HasFec(id) };

    private void EndEnsemble()
    {
        if (_isHolding)
        {
            Release();
        }

        for (int id = 0; id < EtiFrame.MostStreams; id++)
        {
            _packetReaders[id]?.Finish();
            _streamOutlets[id]?.Flush();
            (_packetReaders[id], _streamOutlets[id]) = (null, null);
        }

        _fic.Announce();
        (_isHolding, _present) = (true, 0);
    }

    private static bool Has(ulong subChannels, int id) => (subChannels & (1UL << id)) != 0;
}
