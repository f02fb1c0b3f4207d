using Receiver.Core.Framing;
using Receiver.Core.Tuning;

namespace Receiver.Core.Following;

/// <summary>
/// One tuner with its decoder. It carries out orders, and keeps the tables for as long as the stream is the same.
/// </summary>
internal sealed class Source : TunerListener
{
    private readonly Tuner _tuner;
    private readonly SourceOwner _owner;
    private readonly BearerNews _news;
    private readonly Surroundings _surroundings;

    // The stream that the decoder's tables and the held components came from.
    private readonly Channel _decoded;
    private int _streamEnds;
    private int _damagedBlocks;
    private bool _isNewStream = true;

    public Source(TunerStatus status, Surroundings surroundings, Limits limits, int heldBytes, Unpacker unpacker,
        StreamCounters counters, SourceOwner owner, BearerNews news)
    {
        Status = status;
        Decoder = new StreamDecoder(new SourceListener(this, owner), limits, limits.FrameBytesOf(status.Tuner), unpacker, counters);
        Held = new HeldComponents(heldBytes);
        _tuner = status.Tuner;
        _owner = owner;
        _news = news;
        _surroundings = surroundings;
        _decoded = new Channel(status.Tuner.Supports(Bearer.Url) ? limits.UrlBytes : 0);
        _tuner.Attach(this);
    }

    public TunerStatus Status { get; }

    public StreamDecoder Decoder { get; }

    public HeldComponents Held { get; }

    public TableTrust Trust { get; } = new();

    /// <summary>Whether the tuner has been given work since it last ran.</summary>
    public bool NeedsPoll { get; private set; }

    private long NowMs => _surroundings.NowMs;

    public long Poll()
    {
        NeedsPoll = false;
        long nextMs = _tuner.Poll(NowMs);
        CatchUp();
        Status.Observe();
        return nextMs;
    }

    /// <summary>Starts a try. A tuner that is already listening there is left alone, which keeps its lock.</summary>
    public void Try(Channel channel, Candidate? candidate, int dwellMs)
    {
        bool isListening = _tuner.State is TunerState.Tuning or TunerState.NoSignal or TunerState.Locked or TunerState.Receiving;
        bool stays = isListening && Status.EarlierRefusal == Refusal.None && Status.Channel.IsSamePlace(channel)
            && !Status.Channel.Contradicts(channel.Identity) && !Status.IsInternet;
        Release();
        Status.BeginTry(channel, candidate, dwellMs);
        if (!stays)
        {
            _tuner.Tune(Status.Channel);
            NeedsPoll = true;
            CatchUp();
        }

        Status.Observe();
    }

    /// <summary>False if the channel has no further stream.</summary>
    public bool TryNextStream(Refusal refusal)
    {
        NeedsPoll = true;
        if (!_tuner.NextStream())
        {
            return false;
        }

        CatchUp();
        Status.BeginStream(refusal);
        Status.Observe();
        return true;
    }

    /// <summary>Ends the visit. A broadcast tuner keeps its lock, in case the next try is there too.</summary>
    public void End()
    {
        if (Status.IsInternet)
        {
            Stop();
        }
        else
        {
            Release();
        }
    }

    public void Stop()
    {
        Release();
        NeedsPoll |= _tuner.State != TunerState.Idle && _tuner.State != TunerState.Faulted;
        _tuner.Stop();
    }

    /// <summary>Bytes are missing or damaged, and may have held a GST1.</summary>
    public void NoteLoss()
    {
        Status.NoteLostData();
        Trust.NoteLoss(NowMs);
        if (Status.Candidate != null && !Trust.HoldsFor(Status.Candidate))
        {
            Status.Doubt();
        }
    }

    public override void OnData(byte[] data, int offset, int count, bool isPacket)
    {
        CatchUp();
        Status.Observe();
        if (_isNewStream)
        {
            BeginStream();
        }

        if (Bytes.SkipZeros(data, offset, offset + count) < offset + count)
        {
            Status.NoteBytes();
        }

        _owner.OnBytes(this, data, offset, count);
        if (isPacket)
        {
            Decoder.WritePacket(data, offset, count);
        }
        else
        {
            Decoder.Write(data, offset, count);
        }

        Status.NotePending(Decoder.PendingSid);
    }

    public override void OnGap()
    {
        CatchUp();
        Decoder.Flush();
    }

    public override void OnTime(uint utcSeconds) => _news.TakeTime(Status, utcSeconds);

    public override void OnAlternative(int frequencyKHz) =>
        _news.TakeCandidate(Status, Status.Channel.Identity, frequencyKHz, Origin.AlternativeFrequency);

    public override void OnOtherEnsemble(uint identity, int frequencyKHz) =>
        _news.TakeCandidate(Status, identity, frequencyKHz, Origin.OtherEnsemble);

    public override void OnNeighbour(uint identity, int frequencyKHz) => _news.TakeNeighbour(Status, identity, frequencyKHz);

    public override void OnOverLimit(string what) => _news.TakeExcess(Status, what);

    public override void OnFault(string cause) => _news.TakeFault(Status, cause);

    private void Release()
    {
        Status.Release();
        Decoder.Services.Pinned = null;
        Trust.NoteBreak(NowMs);
    }

    /// <summary>Takes note of the damage and the ends of streams that the tuner has counted.</summary>
    private void CatchUp()
    {
        if (_damagedBlocks != _tuner.DamagedBlocks)
        {
            _damagedBlocks = _tuner.DamagedBlocks;
            NoteLoss();
        }

        if (_streamEnds != _tuner.StreamEnds)
        {
            _streamEnds = _tuner.StreamEnds;
            Decoder.Flush();
            Status.Interrupt();
            Trust.NoteBreak(NowMs);
            _isNewStream = true;
        }
    }

    // Without an identity nothing says that the station is the same.
    private void BeginStream()
    {
        _isNewStream = false;
        bool isSame = _decoded.IsSamePlace(Status.Channel) && _decoded.Stream == _tuner.Stream && _decoded.Identity != 0
            && _tuner.Identity != 0 && !_decoded.Contradicts(_tuner.Identity);
        if (!isSame)
        {
            Decoder.Reset();
            Held.Clear();
            Trust.Forget();
            _decoded.CopyFrom(Status.Channel);
            _decoded.Identity = _tuner.Identity;
            _decoded.Stream = _tuner.Stream;
        }
    }
}
