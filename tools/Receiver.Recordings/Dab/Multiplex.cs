using Receiver.Hal.Dab;

namespace Receiver.Recordings.Dab;

/// <summary>
/// Sends the sub-channels of ETI frames to their readers. The FIC takes a while to say which are wanted, so the first
/// frames of an ensemble are held back until it has, and none of their data is lost.
/// </summary>
internal sealed class Multiplex
{
    /// <summary>Six seconds. A FIC repeats all that is needed about once a second.</summary>
    public const int MostHeldFrames = 250;

    private const int FramesToWaitForNames = 60;
    private const int FramesBetweenUpdates = 4;

    private readonly Reading _reading;
    private readonly EnsembleDirectory _directory;
    private readonly FrameSequence _sequence;
    private readonly List<(int At, int Length, int Lost)> _heldFrames = new(MostHeldFrames);
    private readonly SubChannel?[] _subChannels = new SubChannel?[EtiFrame.MostStreams];
    private readonly TpegOutlet?[] _streamOutlets = new TpegOutlet?[EtiFrame.MostStreams];
    private byte[] _held = [];
    private ulong _present;
    private ulong _wantedPackets;
    private ulong _wantedStreams;
    private bool _isHolding = true;
    private long _frames;

    public Multiplex(Reading reading) =>
        (_reading, _directory, _sequence) = (reading, new EnsembleDirectory(reading, Counters), new FrameSequence(Counters));

    public DabCounters Counters { get; } = new();

    /// <summary>Takes the first <paramref name="length"/> bytes of a frame.</summary>
    public void Take(byte[] data, int at, int length, bool isCountSound)
    {
        var frame = new EtiFrame(data, at);
        int lost = _sequence.CountLostBefore(frame, isCountSound);
        int ficEnd = Math.Min(frame.HeaderLength + frame.FicLength, length);
        for (int fib = frame.HeaderLength; fib + Fib.Length <= ficEnd; fib += Fib.Length)
        {
            while (!_directory.TryTake(data, at + fib))
            {
                EndEnsemble();
                _reading.ReleaseAll();
                _directory.BeginEnsemble();
            }
        }

        if (_isHolding)
        {
            Hold(data, at, length, lost);
            return;
        }

        if (++_frames % FramesBetweenUpdates == 0 && _directory.Update())
        {
            ChooseSubChannels();
        }

        Distribute(data, at, length, lost);
    }

    public Contents Finish(string format, string name)
    {
        EndEnsemble();
        _reading.Tally.Add(Counters);
        return _directory.Describe(format, name, "but no TPEG frame was recorded");
    }

    private void Hold(byte[] data, int at, int length, int lost)
    {
        var frame = new EtiFrame(data, at);
        for (int stream = 0; stream < frame.StreamCount; stream++)
        {
            _present |= 1UL << frame.SubChannel(stream);
        }

        int heldAt = _heldFrames.Count == 0 ? 0 : _heldFrames[^1].At + _heldFrames[^1].Length;
        if (heldAt + length > _held.Length)
        {
            Array.Resize(ref _held, Math.Min(4 * (heldAt + length), MostHeldFrames * EtiFrame.Longest));
        }

        data.AsSpan(at, length).CopyTo(_held.AsSpan(heldAt));
        _heldFrames.Add((heldAt, length, lost));
        if (_heldFrames.Count == MostHeldFrames
            || (_heldFrames.Count % FramesBetweenUpdates == 0
            && _directory.Explains(_present, needsNames: _heldFrames.Count < FramesToWaitForNames)))
        {
            Release();
        }
    }

    private void Release()
    {
        _isHolding = false;
        _directory.Announce();
        ChooseSubChannels();
        foreach ((int at, int length, int lost) in _heldFrames)
        {
            Distribute(_held, at, length, lost);
        }

        _heldFrames.Clear();
    }

    private void ChooseSubChannels()
    {
        RecordingOptions options = _reading.Options;
        _wantedPackets = _wantedStreams = 0;
        foreach (DataService service in _directory.Services)
        {
            if ((options.Tpeg != null && service.MayBeTpeg) || (options.OpenGuide != null && service.MayBeGuide)
                || options.OnPacket != null)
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
                (_streamOutlets[id] ??= new TpegOutlet(_reading)).Write(data, offset, recorded);
            }
            else if (_subChannels[id] != null
                || (recorded >= Packet.Unit && (Has(_wantedPackets, id) || IsUnsignalledPacketMode(id, data, offset, recorded))))
            {
                _subChannels[id] ??= OpenPackets(id);
                _subChannels[id]!.Packets.WriteFrame(recorded > 0 ? data.AsSpan(offset, recorded) : [], count, lost);
            }
        }
    }

    private bool IsUnsignalledPacketMode(int id, byte[] data, int offset, int count) =>
        !Has(_directory.SubChannelsInUse, id) && Packet.Holds(data, offset, offset + count);

    private SubChannel OpenPackets(int id) =>
        new(_reading, Counters, id,
            address => new PacketChannel(_reading, Counters, _directory.Find(id, address), _directory.EnsembleId))
        {
            Packets = { HasFec = _directory.HasFec(id) },
        };

    private void EndEnsemble()
    {
        if (_isHolding)
        {
            Release();
        }

        for (int id = 0; id < EtiFrame.MostStreams; id++)
        {
            _subChannels[id]?.Finish();
            _streamOutlets[id]?.Flush();
            (_subChannels[id], _streamOutlets[id]) = (null, null);
        }

        _directory.Announce();
        (_isHolding, _present) = (true, 0);
    }

    private static bool Has(ulong subChannels, int id) => (subChannels & (1UL << id)) != 0;
}
