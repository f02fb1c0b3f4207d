using Receiver.Hal.Dab;

namespace Receiver.Recordings.Dab;

/// <summary>
/// Sends the sub-channels of ETI frames to their readers. The FIC takes a while to say which are wanted, so the first frames of
/// an ensemble are held back until it has, and none of their data is lost. So are those after a change that was not announced.
/// </summary>
internal sealed class Multiplex
{
    /// <summary>Six seconds. A FIC repeats all that is needed about once a second.</summary>
    public const int MostHeldFrames = 250;

    private const int FramesToWaitForNames = 60;
    private const int FramesToLearnAChange = 44;
    private const int FramesBetweenUpdates = 4;

    private readonly Reading _reading;
    private readonly EnsembleDirectory _directory;
    private readonly FrameSequence _sequence;
    private readonly SubChannels _subChannels;
    private readonly EnsembleClock _clock = new();
    private readonly List<(int At, int Length, int Lost, long Number)> _heldFrames = new(MostHeldFrames);
    private byte[] _held = [];
    private ulong _present;
    private int _organisation;
    private bool _isHolding = true;
    private int _fewestHeldFrames;

    public Multiplex(Reading reading)
    {
        (_reading, _directory, _sequence) = (reading, new EnsembleDirectory(reading, Counters), new FrameSequence(Counters));
        _subChannels = new SubChannels(reading, _directory, Counters);
    }

    public DabCounters Counters { get; } = new();

    /// <summary>Takes the first <paramref name="length"/> bytes of a frame.</summary>
    public void Take(byte[] data, int at, int length, bool isCountSound)
    {
        var frame = new EtiFrame(data, at);
        int lost = _sequence.CountLostBefore(frame, isCountSound);
        FollowChanges(isCountSound ? frame.Organisation : _organisation, lost);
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

        _clock.CountFrame(lost, _directory.Time, _reading.OuterTime?.Utc);
        if (_isHolding)
        {
            Hold(data, at, length, lost);
            return;
        }

        if (_clock.Frame % FramesBetweenUpdates == 0 && _directory.Update())
        {
            _subChannels.Choose();
        }

        Distribute(data, at, length, lost, _clock.Frame);
    }

    public Contents Finish(string format, string name)
    {
        EndEnsemble();
        _reading.Tally.Add(Counters);
        return _directory.Describe(format, name, "but no TPEG frame was recorded");
    }

    private void FollowChanges(int organisation, int lost)
    {
        if (_directory.IsReconfigurationDue(lost))
        {
            Release();
            _directory.Reconfigure();
            _directory.Update();
            _subChannels.Choose();
        }
        else if (organisation != _organisation && !_isHolding)
        {
            (_isHolding, _fewestHeldFrames, _present) = (true, FramesToLearnAChange, 0);
        }

        _organisation = organisation;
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
        _heldFrames.Add((heldAt, length, lost, _clock.Frame));
        if (_heldFrames.Count == MostHeldFrames
            || (_heldFrames.Count >= _fewestHeldFrames && _heldFrames.Count % FramesBetweenUpdates == 0
                && _directory.Explains(_present, needsNames: _heldFrames.Count < FramesToWaitForNames)))
        {
            Release();
        }
    }

    private void Release()
    {
        if (!_isHolding)
        {
            return;
        }

        _isHolding = false;
        _directory.Announce();
        _subChannels.Choose();
        foreach ((int at, int length, int lost, long number) in _heldFrames)
        {
            Distribute(_held, at, length, lost, number);
        }

        _heldFrames.Clear();
    }

    private void Distribute(byte[] data, int at, int length, int lost, long number)
    {
        _reading.Time = _clock.TimeOf(number);
        _subChannels.Distribute(data, at, length, lost);
    }

    private void EndEnsemble()
    {
        Release();
        _subChannels.CloseAll();
        _directory.Announce();
        (_isHolding, _fewestHeldFrames, _present) = (true, 0, 0);
    }
}
