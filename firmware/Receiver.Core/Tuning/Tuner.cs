using Receiver.Core.Logging;

namespace Receiver.Core.Tuning;

/// <summary>How far a tuner has come, in the order of progress.</summary>
public enum TunerState
{
    /// <summary>Not tuned to anything.</summary>
    Idle,

    /// <summary>Booting or tuning; nothing is known about the channel yet.</summary>
    Tuning,

    /// <summary>No lock. The tuner keeps listening and moves on to <see cref="Locked"/> by itself.</summary>
    NoSignal,

    /// <summary>Locked, and looking for a TPEG stream.</summary>
    Locked,

    /// <summary>Locked, but the channel has no (further) TPEG stream.</summary>
    NoService,

    /// <summary>A stream is open.</summary>
    Receiving,

    /// <summary>The hardware failed. The driver recovers by itself and is then <see cref="Idle"/>.</summary>
    Faulted,
}

/// <summary>
/// One front end, as the follower sees it. A driver never blocks or reads a clock: <see cref="Tune"/> and
/// <see cref="Stop"/> only note the wish, and all bus traffic and all listener calls happen inside <see cref="Poll"/>.
/// No state may last for ever unasked, except <see cref="TunerState.Idle"/> and the three that end a search.
/// </summary>
public abstract class Tuner
{
    /// <summary>What <see cref="Poll"/> answers when only an interrupt or a call can bring work.</summary>
    public const long Never = long.MaxValue;

    private TunerListener? _listener;

    /// <summary>The driver's name on the console, such as "si468x".</summary>
    public abstract string Name { get; }

    /// <summary>How far the tuner has come.</summary>
    public TunerState State { get; private set; }

    /// <summary>dB above the bearer's threshold, while locked. From 3 up reception is clean.</summary>
    public int MarginDb { get; protected set; }

    /// <summary>Who is sending, coded as <see cref="Channel.Identity"/>.</summary>
    public uint Identity { get; protected set; }

    /// <summary>The open stream, coded as <see cref="Channel.Stream"/>.</summary>
    public uint Stream { get; protected set; }

    /// <summary>Units of the bearer that arrived damaged, or are known to be lost.</summary>
    public int DamagedBlocks { get; protected set; }

    /// <summary>Hardware faults since start-up.</summary>
    public int Faults { get; private set; }

    /// <summary>Times that a station sent more than the driver has room for.</summary>
    public int OverLimit { get; private set; }

    /// <summary>What the driver knows of its chips and the station. It fills them in, and the self-test shows them.</summary>
    public TunerReadings Readings { get; } = new();

    /// <summary>
    /// Whether the state is <see cref="TunerState.NoSignal"/> on a steady station that shows no sign of data, so that a longer
    /// look might find some. Set it after <see cref="Enter"/>, which clears it.
    /// </summary>
    public bool HearsAnalogue { get; protected set; }

    /// <summary>Counts the times that a stream ended: bytes before and after need not be the same service.</summary>
    internal int StreamEnds { get; private set; }

    internal TunerListener? Listener => _listener;

    /// <summary>Null unless the receiver is being recorded.</summary>
    internal TunerObserver? Observer { get; set; }

    /// <summary>Whether this front end can receive the bearer.</summary>
    public abstract bool Supports(Bearer bearer);

    /// <summary>The usual time from <see cref="Tune"/> to an open stream on this bearer, from where the tuner is now.</summary>
    public abstract int TuneCostMs(Bearer bearer);

    /// <summary>Starts to tune. The state is <see cref="TunerState.Tuning"/> on return, unless it is faulted.</summary>
    public abstract void Tune(Channel channel);

    /// <summary>Moves on to the channel's next TPEG stream; false if there is none.</summary>
    public virtual bool NextStream() => false;

    /// <summary>Stops listening. The state is <see cref="TunerState.Idle"/> on return, unless it is faulted.</summary>
    public abstract void Stop();

    /// <summary>Does what is due and returns when it next wants to run. It may be called earlier.</summary>
    public abstract long Poll(long nowMs);

    /// <summary>Sets the one listener that takes what the tuner reports.</summary>
    public void Attach(TunerListener listener) => _listener = listener;

    /// <summary>
    /// Makes the next <see cref="Tune"/> reset the chips first, and ends any wait after a fault. An override leaves the state
    /// <see cref="TunerState.Idle"/>. The self-test calls it, so that its record of the bus begins with the chips' start-up.
    /// </summary>
    public virtual void Restart()
    {
    }

    /// <summary>Changes the state. Without a lock, the margin, identity and stream are forgotten.</summary>
    protected void Enter(TunerState state)
    {
        if (State == TunerState.Receiving && state != State)
        {
            StreamEnds++;
        }

        if (state != TunerState.Locked && state != TunerState.NoService && state != TunerState.Receiving)
        {
            MarginDb = 0;
            Identity = 0;
            Stream = 0;
        }

        HearsAnalogue = false;
        State = state;
    }

    /// <summary>Passes on bytes of the stream. <paramref name="isPacket"/>: frames start where such units start.</summary>
    protected void Deliver(byte[] data, int offset, int count, bool isPacket) => _listener?.OnData(data, offset, count, isPacket);

    /// <summary>Says that bytes of the stream are missing here.</summary>
    protected void ReportGap()
    {
        DamagedBlocks++;
        _listener?.OnGap();
    }

    /// <summary>Passes on the broadcast's time in seconds since 1970, or 0 if it gave none.</summary>
    protected void ReportTime(uint utcSeconds) => _listener?.OnTime(utcSeconds);

    /// <summary>Names another frequency, on the same bearer, on which the bearer itself says that this station sends.</summary>
    protected void ReportAlternative(int frequencyKHz) => _listener?.OnAlternative(frequencyKHz);

    /// <summary>Names another ensemble that DAB's FIG 0/24 and 0/21 give for the open stream's service.</summary>
    protected void ReportOtherEnsemble(uint identity, int frequencyKHz) => _listener?.OnOtherEnsemble(identity, frequencyKHz);

    /// <summary>Names the frequency that DAB's FIG 0/21 gives for any other ensemble.</summary>
    protected void ReportNeighbour(uint identity, int frequencyKHz) => _listener?.OnNeighbour(identity, frequencyKHz);

    /// <summary>
    /// Says that something was dropped for want of room. The text names the limit and is not built at run time.
    /// </summary>
    protected void ReportOverLimit(string limit)
    {
        OverLimit++;
        _listener?.OnOverLimit(limit);
    }

    /// <summary>Enters <see cref="TunerState.Faulted"/>. The text names the cause and is not built at run time.</summary>
    protected void ReportFault(string cause)
    {
        Faults++;
        Enter(TunerState.Faulted);
        _listener?.OnFault(cause);
    }
}
