using Receiver.Core.Framing;
using Receiver.Core.Sni;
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

    // One for each place in the decoder's list of services.
    private readonly TableTrust[] _trusts;

    // The stream that the decoder's tables came from.
    private readonly Channel _decoded;

    private int _streamEnds;
    private int _damagedBlocks;
    private bool _isNewStream = true;

    public Source(Visit visit, Limits limits, Unpacker unpacker, StreamCounters counters, SourceOwner owner, BearerNews news)
    {
        Visit = visit;
        Decoder =
            new StreamDecoder(new SourceListener(this, owner), limits, limits.FrameBytesOf(visit.Tuner), unpacker, counters);
        _tuner = visit.Tuner;
        _owner = owner;
        _news = news;
        _decoded = new Channel(_tuner.Supports(Bearer.Url) ? limits.UrlBytes : 0);
        _trusts = new TableTrust[Decoder.Services.Capacity];
        for (int i = 0; i < _trusts.Length; i++)
        {
            _trusts[i] = new TableTrust();
        }

        _tuner.Attach(this);
    }

    public Visit Visit { get; }

    public StreamDecoder Decoder { get; }

    /// <summary>Whether the tuner has been given work since it last ran.</summary>
    public bool NeedsPoll { get; private set; }

    /// <summary>Null for a service that has sent no GST1 in this stream.</summary>
    public TableTrust? TrustOf(int sid)
    {
        for (int i = 0; i < _trusts.Length; i++)
        {
            if (_trusts[i].Sid == sid && Decoder.Services.At(i).Sid == sid && sid != StreamListener.NoSid)
            {
                return _trusts[i];
            }
        }

        return null;
    }

    /// <summary>The service's tables, if they surely describe what it sends now.</summary>
    public Service? TrustedTables(int sid)
    {
        TableTrust? trust = TrustOf(sid);
        Service? service = trust != null && trust.Holds ? Decoder.FindService(sid) : null;
        return service != null && service.IsDescribed ? service : null;
    }

    public long Poll()
    {
        NeedsPoll = false;
        long nextMs = _tuner.Poll(Visit.NowMs);
        _tuner.Observer?.OnPolled();
        CatchUp();
        return nextMs;
    }

    /// <summary>Whether a visit to the channel needs no tune, and so keeps the lock and the stream.</summary>
    public bool IsAt(Channel channel) =>
        _tuner.State is TunerState.Tuning or TunerState.NoSignal or TunerState.Locked or TunerState.Receiving
        && Visit.EarlierRefusal == Refusal.None && !Visit.IsInternet
        && Visit.Channel.IsSamePlace(channel) && !Visit.Channel.Contradicts(channel.Identity);

    public void BeginVisit(Channel channel, bool isExpected, int dwellMs)
    {
        bool stays = IsAt(channel);
        Visit.Begin(channel, isExpected, dwellMs);
        if (!stays)
        {
            _tuner.Tune(Visit.Channel);
            _tuner.Observer?.OnTuned(Visit.Channel);
            NeedsPoll = true;
        }

        CatchUp();
    }

    /// <summary>False if the channel has no further stream.</summary>
    public bool BeginNextStream(Refusal refusal)
    {
        bool hasNext = _tuner.NextStream();
        _tuner.Observer?.OnNextStream(hasNext);
        if (!hasNext)
        {
            return false;
        }

        NeedsPoll = true;
        Visit.BeginStream(refusal);
        CatchUp();
        return true;
    }

    public void Stop()
    {
        NeedsPoll |= _tuner.State != TunerState.Idle && _tuner.State != TunerState.Faulted;
        _tuner.Stop();
        _tuner.Observer?.OnStopped();
    }

    public void NoteFrame()
    {
        Visit.NoteFrame();
        for (int i = 0; i < _trusts.Length; i++)
        {
            _trusts[i].NoteFrame(Visit.OpenedAtMs, Visit.NowMs);
        }
    }

    public void NoteTables(Service service)
    {
        for (int i = 0; i < _trusts.Length; i++)
        {
            if (Decoder.Services.At(i) == service)
            {
                _trusts[i].NoteTables(service.Sid, Visit.NowMs);
            }
        }
    }

    /// <summary>Bytes are missing or damaged, and may have held any service's GST1.</summary>
    public void NoteLoss()
    {
        for (int i = 0; i < _trusts.Length; i++)
        {
            _trusts[i].NoteLoss(Visit.NowMs);
        }
    }

    public override void OnData(byte[] data, int offset, int count, bool isPacket)
    {
        CatchUp();
        if (_isNewStream)
        {
            BeginStream();
        }

        if (Bytes.SkipZeros(data, offset, offset + count) < offset + count)
        {
            Visit.NoteBytes();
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

        Visit.NotePending(Decoder.PendingSid);
    }

    public override void OnGap()
    {
        CatchUp();
        Decoder.Flush();
    }

    public override void OnTime(uint utcSeconds) => _news.TakeTime(Visit, utcSeconds);

    public override void OnAlternative(int frequencyKHz) =>
        _news.TakeCandidate(Visit, Visit.Channel.Identity, frequencyKHz, Origin.AlternativeFrequency);

    public override void OnOtherEnsemble(uint identity, int frequencyKHz) =>
        _news.TakeCandidate(Visit, identity, frequencyKHz, Origin.OtherEnsemble);

    public override void OnNeighbour(uint identity, int frequencyKHz) => _news.TakeNeighbour(Visit, identity, frequencyKHz);

    public override void OnOverLimit(string what) => _news.TakeExcess(Visit, what);

    public override void OnFault(string cause) => _news.TakeFault(Visit, cause);

    /// <summary>Takes note of the tuner's state, and of the damage and the ends of streams that it has counted.</summary>
    private void CatchUp()
    {
        if (_damagedBlocks != _tuner.DamagedBlocks)
        {
            _damagedBlocks = _tuner.DamagedBlocks;
            NoteLoss();
            _owner.OnLoss(this, StreamListener.NoSid);
        }

        if (_streamEnds != _tuner.StreamEnds)
        {
            _streamEnds = _tuner.StreamEnds;
            Decoder.Flush();
            Visit.Interrupt();
            for (int i = 0; i < _trusts.Length; i++)
            {
                _trusts[i].NoteBreak(Visit.NowMs);
            }

            _owner.OnBreak(this);
            _isNewStream = true;
        }

        Visit.Observe();
    }

    // Without an identity nothing says that the station is the same.
    private void BeginStream()
    {
        _isNewStream = false;
        if (_decoded.IsSamePlace(Visit.Channel) && _decoded.Stream == _tuner.Stream && _decoded.Identity != 0
            && _tuner.Identity != 0 && !_decoded.Contradicts(_tuner.Identity))
        {
            return;
        }

        Decoder.Reset();
        for (int i = 0; i < _trusts.Length; i++)
        {
            _trusts[i].Forget();
        }

        _decoded.CopyFrom(Visit.Channel);
        _decoded.Identity = _tuner.Identity;
        _decoded.Stream = _tuner.Stream;
        _owner.OnOtherStream(this);
    }
}
