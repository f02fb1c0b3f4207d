using Receiver.Core.Tuning;

namespace Receiver.Hal.Si468x;

/// <summary>
/// What DAB and HD Radio have in common after the lock: learn who sends, wait for the service list, and start the TPEG stream.
/// The stream stays started through a loss of lock, because the chip is said to restart it by itself, long before it has the
/// list.
/// </summary>
internal abstract class StationReception(CommandPort port, Si468xOptions options, Si468xTuner tuner)
    : Reception(port, options, tuner)
{
    protected const int SettledEveryMs = 1000;

    private const int SearchingEveryMs = 50;

    // HD stations have taken up to 5 s to lock, and some strong ones never do.
    private const int LongestAcquisitionMs = 6000;

    // A real station took 8 s, and 15 s are allowed for.
    private const int LongestWaitForListMs = 16000;

    // A list can grow while the chip collects it, and data services are signalled once a second.
    private const int ListSettlesMs = 1000;

    // The longest data group takes 4.1 s at 16 kbit/s.
    private const int LongestWaitForRestartMs = 5000;
    private const int NoVersion = -1;

    private bool _chipRestartsStreams = true;
    private bool _listDue;
    private int _announcedVersion;
    private int _listVersion;
    private long _heardAtMs;
    private long _identityAtMs;
    private long _eventsAtMs;
    private long _startAtMs;
    private long _waitEndsAtMs;
    private long _giveUpAtMs;

    protected DataStream Tpeg { get; } = new(port);

    /// <summary>The open stream as <see cref="Channel.Stream"/> codes it.</summary>
    protected abstract uint StreamId { get; }

    /// <summary>Whether the list holds a TPEG stream that has not been rejected.</summary>
    protected abstract bool HasStreamToTry { get; }

    protected abstract bool IsTpegListed { get; }

    private bool IsInterrupted => Tpeg.IsOpen && Tuner.State != TunerState.Receiving;

    private int PollMs => Tuner.State == TunerState.Locked ? SearchingEveryMs : SettledEveryMs;

    public override void Forget()
    {
        base.Forget();
        Tpeg.Forget();
    }

    public sealed override bool NextStream()
    {
        if (!Tpeg.IsOpen)
        {
            return false;
        }

        Reject(Tpeg);
        bool more = HasStreamToTry;
        Tuner.Become(more ? TunerState.Locked : TunerState.NoService);
        return more;
    }

    protected override void OnRetune()
    {
        _heardAtMs = 0;
        ForgetStation();
    }

    protected override bool StopStreams(long nowMs) => Tpeg.SendStopIfClosed(nowMs);

    protected sealed override long Search(long nowMs)
    {
        if (nowMs >= _identityAtMs)
        {
            AskIdentity(nowMs);
        }
        else if (nowMs >= _eventsAtMs)
        {
            AskEvents(nowMs);
        }
        else if (_listDue)
        {
            AskList(nowMs);
        }
        else if (_listVersion != NoVersion && nowMs >= _startAtMs)
        {
            if (IsInterrupted)
            {
                _chipRestartsStreams = false;
                Tpeg.Close();
                return nowMs;
            }

            UseList(nowMs);
        }

        bool hasWaitedEnough = nowMs >= Numbers.Later(_giveUpAtMs, _startAtMs) && Tuner.State == TunerState.Locked;
        if (hasWaitedEnough && !Port.IsBusy && (_listVersion == NoVersion || !HasStreamToTry))
        {
            Tpeg.Close();
            Tuner.Become(TunerState.NoService);
        }

        long nextMs = Numbers.Earlier(_identityAtMs, _eventsAtMs);
        return _startAtMs > nowMs ? Numbers.Earlier(nextMs, _startAtMs) : nextMs;
    }

    protected sealed override void OnStreamCommand(bool refused, bool superseded, long nowMs)
    {
        DataStream stream = AskingStream();
        _startAtMs = 0;
        if (refused && Port.Opcode == Opcode.StartService)
        {
            _startAtMs = nowMs + RetryMs;
            Tuner.Readings.Note(Oddity.RefusedCommand);
        }

        if (stream.OnReply(refused, !superseded, nowMs))
        {
            Reject(stream);
        }
        else if (stream.IsOpen)
        {
            OnOpened(stream);
        }
    }

    protected override void OnBlock(DataBlock block)
    {
        if (!Tpeg.Owns(block))
        {
            return;
        }

        if (Tuner.State == TunerState.Locked && Tuner.Identity != 0)
        {
            _chipRestartsStreams = true;
            _startAtMs = 0;
            OnOpened(Tpeg);
        }

        if (Tuner.State == TunerState.Receiving)
        {
            OnTpegBlock(block);
        }
    }

    protected virtual DataStream AskingStream() => Tpeg;

    protected virtual void OnOpened(DataStream stream) => Tuner.Open(StreamId);

    /// <summary>The list has to be read anew: the lock has come or gone, or another station sends.</summary>
    protected virtual void ForgetList()
    {
        _listDue = false;
        _listVersion = NoVersion;
        _identityAtMs = 0;
        _eventsAtMs = 0;
        _startAtMs = 0;
    }

    protected abstract void AskIdentity(long nowMs);

    protected abstract void AskEvents(long nowMs);

    protected abstract void AskList(long nowMs);

    /// <summary>Takes the list from the reply; false if it is empty, which says that the chip does not have it yet.</summary>
    protected abstract bool ReadList();

    /// <summary>Sends what is due once the list is known, START above all.</summary>
    protected abstract void UseList(long nowMs);

    /// <summary>Closes a stream and does not try it again.</summary>
    protected abstract void Reject(DataStream stream);

    protected abstract void OnTpegBlock(DataBlock block);

    /// <summary><paramref name="heard"/>: there is no lock yet, but a signal on which one may be expected.</summary>
    protected void OnSignal(bool acquired, bool heard, int marginDb, long nowMs)
    {
        if (acquired || !heard)
        {
            _heardAtMs = 0;
        }
        else if (_heardAtMs == 0)
        {
            _heardAtMs = nowMs;
        }

        if (acquired != IsLocked)
        {
            ChangeLock(acquired, nowMs);
        }
        else if (!acquired)
        {
            Tuner.Become(heard && nowMs - _heardAtMs <= LongestAcquisitionMs ? TunerState.Tuning : TunerState.NoSignal);
        }

        Tuner.SetMargin(acquired ? marginDb : 0);
        NoteSignalRead(nowMs);
    }

    /// <summary>
    /// 0 while the chip has none. The channel keeps the identity through a loss of lock, to tell who comes back.
    /// </summary>
    protected void OnIdentity(uint identity, long nowMs)
    {
        if (Channel.Contradicts(identity))
        {
            ForgetStation();
            ChangeLock(true, nowMs);
        }

        if (identity != 0)
        {
            Channel.Identity |= identity;
            Tuner.SetIdentity(Channel.Identity);
        }

        _identityAtMs = nowMs + PollMs;
    }

    protected void OnEvents(bool hasList, int version, long nowMs)
    {
        _announcedVersion = version;
        _listDue = hasList && version != _listVersion;
        _eventsAtMs = nowMs + PollMs;
    }

    protected void OnList(bool refused, long nowMs)
    {
        _listDue = false;
        if (refused || !ReadList())
        {
            return;
        }

        // A list of audio alone, soon after the lock, is no reason to stop a stream that the chip has restarted.
        if (Tpeg.IsOpen && Tuner.Readings.DataServices == 0 && nowMs < _waitEndsAtMs)
        {
            return;
        }

        if (_listVersion != NoVersion && Tpeg.IsOpen)
        {
            Tuner.Readings.Note(Oddity.ListChanged);
        }

        // Where a stream has been received before, a list without it is more likely incomplete than true.
        _giveUpAtMs = Channel.Stream != 0 ? _waitEndsAtMs : Numbers.Earlier(_waitEndsAtMs, nowMs + ListSettlesMs);
        _listVersion = _announcedVersion;
        _identityAtMs = 0;
        if (!Tpeg.IsOpen || !IsTpegListed)
        {
            Tpeg.Close();
            Tuner.Become(TunerState.Locked);
        }
        else if (IsInterrupted && _chipRestartsStreams && Tuner.Identity != 0 && _startAtMs == 0)
        {
            _startAtMs = nowMs + LongestWaitForRestartMs;
        }
    }

    private void ChangeLock(bool acquired, long nowMs)
    {
        if (Tuner.State == TunerState.Receiving)
        {
            Channel.Stream = Tuner.Stream;
        }

        ForgetList();
        _waitEndsAtMs = nowMs + LongestWaitForListMs;
        _giveUpAtMs = _waitEndsAtMs;
        Tuner.Become(acquired ? TunerState.Locked : TunerState.NoSignal);
    }

    private void ForgetStation()
    {
        Channel.Identity = 0;
        Tpeg.Close();
        ForgetList();
    }
}
