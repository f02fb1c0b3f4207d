using Receiver.Core.Tuning;

namespace Receiver.Core.Logging;

/// <summary>Stands between a tuner and its listener, and logs what the tuner is told, shows and reports.</summary>
internal sealed class TunerRecorder : TunerObserver
{
    private readonly LogWriter _log;
    private readonly int _index;
    private readonly Tuner _tuner;
    private readonly TunerListener _next;
    private readonly LoggedFields _fields;
    private readonly Channel _channel;
    private int _everSupported;
    private bool _wasIdle;

    public TunerRecorder(LogWriter log, int index, Tuner tuner, int urlBytes)
    {
        _log = log;
        _index = index;
        _tuner = tuner;
        _next = tuner.Listener!;
        _fields = new LoggedFields(log, (int)ReadingField.Count);
        _channel = new Channel(urlBytes);
        tuner.Attach(this);
        tuner.Observer = this;
    }

    /// <summary>Its part of a checkpoint.</summary>
    public void Describe()
    {
        Begin(RecordKind.Tuner).Text(_tuner.Name).End(_channel.Bearer == Bearer.None ? null : _channel);
        _fields.Forget();
        Read(RecordKind.ReadingBetweenCalls);
    }

    /// <summary>Logs what has changed of all that the follower can read, in the order of <see cref="ReadingField"/>.</summary>
    public void Read(RecordKind kind)
    {
        int supported = 0;
        for (Bearer bearer = Bearer.Dab; bearer <= Bearer.Url; bearer++)
        {
            supported |= _tuner.Supports(bearer) ? 1 << (int)bearer : 0;
        }

        Begin(kind);
        _fields.Add((int)_tuner.State).Add(_tuner.MarginDb).Add((int)_tuner.Identity).Add((int)_tuner.Stream);
        _fields.Add(_tuner.DamagedBlocks).Add(_tuner.StreamEnds).Add(_tuner.HearsAnalogue ? 1 : 0).Add(supported);

        // A driver need not know the cost of a bearer that it has never offered.
        _everSupported |= supported;
        for (Bearer bearer = Bearer.Dab; bearer <= Bearer.Url; bearer++)
        {
            _fields.Add((_everSupported & (1 << (int)bearer)) != 0 ? _tuner.TuneCostMs(bearer) : 0);
        }

        _fields.End();
        _wasIdle = _tuner.State == TunerState.Idle;
    }

    public override void OnPolled() => Read(RecordKind.Reading);

    public override void OnTuned(Channel channel)
    {
        _channel.CopyFrom(channel);
        Begin(RecordKind.Tune).End(channel);
        Read(RecordKind.Reading);
    }

    public override void OnNextStream(bool hasNext)
    {
        Begin(RecordKind.NextStream).Number(hasNext ? 1 : 0).End();
        Read(RecordKind.Reading);
    }

    // The follower stops a tuner that has nothing to do at each poll.
    public override void OnStopped()
    {
        if (!_wasIdle)
        {
            _channel.Set(Bearer.None, 0, 0);
            Begin(RecordKind.Stop).End();
            Read(RecordKind.Reading);
        }
    }

    public override void OnData(byte[] data, int offset, int count, bool isPacket)
    {
        BeginReport(isPacket ? RecordKind.Packet : RecordKind.Bytes).End(data, offset, count);
        _next.OnData(data, offset, count, isPacket);
    }

    public override void OnGap()
    {
        BeginReport(RecordKind.Gap).End();
        _next.OnGap();
    }

    public override void OnTime(uint utcSeconds)
    {
        BeginReport(RecordKind.Time).Number((int)utcSeconds).End();
        _next.OnTime(utcSeconds);
    }

    public override void OnAlternative(int frequencyKHz)
    {
        BeginReport(RecordKind.Alternative).Number(frequencyKHz).End();
        _next.OnAlternative(frequencyKHz);
    }

    public override void OnOtherEnsemble(uint identity, int frequencyKHz)
    {
        BeginReport(RecordKind.OtherEnsemble).Number(frequencyKHz).Number((int)identity).End();
        _next.OnOtherEnsemble(identity, frequencyKHz);
    }

    public override void OnNeighbour(uint identity, int frequencyKHz)
    {
        BeginReport(RecordKind.Neighbour).Number(frequencyKHz).Number((int)identity).End();
        _next.OnNeighbour(identity, frequencyKHz);
    }

    public override void OnOverLimit(string limit)
    {
        BeginReport(RecordKind.OverLimit).Text(limit).End();
        _next.OnOverLimit(limit);
    }

    public override void OnFault(string cause)
    {
        BeginReport(RecordKind.Fault).Text(cause).End();
        _next.OnFault(cause);
    }

    private LogWriter Begin(RecordKind kind) => _log.Begin(kind).Number(_index);

    // The follower looks at the tuner while it takes a report.
    private LogWriter BeginReport(RecordKind kind)
    {
        Read(RecordKind.Reading);
        return Begin(kind);
    }
}
