using Receiver.Core.Boards;
using Receiver.Core.Shell;
using Receiver.Core.Tuning;

namespace Receiver.Core.SelfTesting;

/// <summary>
/// Walks from bus to message on each band of each tuner: it scans the band, then resets the chips and listens to the best
/// channel with the bus recorded. It takes the tuners from the receiver, so the board restarts when it is done.
/// </summary>
internal sealed class SelfTest(Firmware firmware, Tuner[] tuners, BusLines busLines) : TunerListener
{
    private const int LongestWaitForSignalMs = 3000;
    private const int LongestStateMs = 40000;

    // Long enough for lost blocks and a restless service list to show.
    private const int ShortestListeningMs = 5000;
    private const int LongestWaitForConsoleMs = 1000;
    private const int PollMs = 100;

    private readonly Channel _channel = new();
    private Step _step;
    private int _index;
    private Bearer _bearer;
    private int _scanned;
    private int _bestRank;
    private int _bestKHz;
    private long _sinceMs;
    private long _polledAtMs;
    private string? _fault;
    private bool _hasFaulted;
    private bool _hasReceived;
    private bool _passed;
    private int _bytes;
    private int _components;
    private long _crcErrorsBefore;
    private long _overLimitBefore;
    private bool _hasMessage;
    private bool _isOpen;

    private enum Step
    {
        Off,
        NextBand,
        Scan,
        Listen,
        Done,
    }

    public bool IsRunning => _step != Step.Off;

    /// <summary>The one channel to test in place of all bands, if it has a bearer.</summary>
    public Channel Only { get; } = new();

    private Tuner Tuner => tuners[_index];

    private long NowMs => firmware.Events.NowMs;

    private int ChannelCount => Only.Bearer == Bearer.None ? BandPlan.ChannelCount(_bearer) : 1;

    public void Start()
    {
        _step = Step.NextBand;
        _passed = true;
    }

    public long Poll()
    {
        if (_step == Step.Done)
        {
            return Tuner.Never;
        }

        // The driver waits for the console, so that no line is lost, but not for a console that nobody reads.
        SendQueue output = firmware.Output.Queue;
        if (output.Count > output.Capacity / 8 && NowMs - _polledAtMs < LongestWaitForConsoleMs)
        {
            return NowMs + output.RefillMs;
        }

        _polledAtMs = NowMs;
        if (_step == Step.NextBand)
        {
            NextBand();
            return NowMs;
        }

        long nextMs = Numbers.Earlier(Tuner.Poll(NowMs), NowMs + PollMs);
        return (_step == Step.Scan ? Scan() : Listen()) ? NowMs : nextMs;
    }

    public void OnComponent(Component component)
    {
        _components++;
        if (component.Scid != 0 && !_hasMessage)
        {
            _hasMessage = true;
            Begin("message").Sid("sid", component.Sid).Number("scid", component.Scid).Number("length", component.Length)
                .Application(component.ApplicationId);
            End();
        }
    }

    public override void OnData(byte[] data, int offset, int count, bool isPacket)
    {
        if (_step == Step.Listen)
        {
            _bytes += count;
            firmware.Injected.Write(data, offset, count);
        }
    }

    public override void OnGap()
    {
        Tuner.Readings.Note(Oddity.LostBlocks);
        firmware.Injected.Flush();
    }

    public override void OnOverLimit(string limit) => Remark(limit);

    public override void OnFault(string cause)
    {
        _fault = cause;
        _hasFaulted = true;
        Begin("fault").Place(_channel).Text("reason", cause);
        End();
    }

    private void NextBand()
    {
        if (_index == tuners.Length)
        {
            firmware.Output.BeginEvent("selftest").Text("step", "done").Flag("passed", _passed);
            End();
            _step = Step.Done;
            firmware.Restart();
        }
        else if (++_bearer == Bearer.Url)
        {
            EndTuner();
        }
        else if (Tuner.Supports(_bearer) && (Only.Bearer == Bearer.None || Only.Bearer == _bearer))
        {
            _step = Step.Scan;
            _scanned = 0;
            _bestRank = 0;
            Tuner.Attach(this);
            TuneNext();
        }
    }

    // A tuner passes when any band has given a message, since few places have TPEG on all.
    private void EndTuner()
    {
        if (_scanned > 0 || (Only.Bearer == Bearer.None && !Tuner.Supports(Bearer.Url)))
        {
            bool passed = _hasReceived && !_hasFaulted;
            _passed &= passed;
            Begin("result").Text("name", Tuner.Name).Flag("passed", passed)
                .Text("reason", _scanned == 0 ? "no firmware image for any band" : null);
            End();
        }

        _index++;
        _bearer = Bearer.None;
        _scanned = 0;
        _hasFaulted = false;
        _hasReceived = false;
    }

    private void TuneNext()
    {
        int frequencyKHz = Only.Bearer == Bearer.None ? BandPlan.FrequencyKHz(_bearer, _scanned) : Only.FrequencyKHz;
        Tune(frequencyKHz, Tuner.State == TunerState.Faulted);
    }

    private void Tune(int frequencyKHz, bool restart)
    {
        if (restart)
        {
            Tuner.Restart();
        }

        _sinceMs = NowMs;
        _fault = null;
        Tuner.Readings.DataServices = 0;
        _channel.Set(_bearer, frequencyKHz, 0);
        Tuner.Tune(_channel);
    }

    /// <summary>False while the channel is undecided.</summary>
    private bool Scan()
    {
        TunerState state = Tuner.State;
        if (state is TunerState.Tuning or TunerState.Locked && NowMs - _sinceMs < LongestStateMs)
        {
            return false;
        }

        if (_scanned++ == 0 && _fault == null)
        {
            Begin("chip").Text("name", Tuner.Name).Text("bearer", BearerNames.Of(_bearer)).Number("part", Tuner.Readings.Part)
                .Sid("version", Tuner.Readings.Version);
            End();
        }

        if (state is TunerState.NoService or TunerState.Receiving)
        {
            Signal("station");
        }

        // The states are in the order of progress. A fault ranks highest, so that it is the one to be recorded.
        int rank = ((int)state << 9) + Tuner.Readings.LevelDbuV;
        if (rank > _bestRank)
        {
            _bestRank = rank;
            _bestKHz = _channel.FrequencyKHz;
        }

        if (_scanned < ChannelCount && _fault == null)
        {
            TuneNext();
            return true;
        }

        _step = Step.Listen;
        _bytes = 0;
        _components = 0;
        _hasMessage = false;
        _isOpen = false;
        _crcErrorsBefore = firmware.Injected.Counters.CrcErrors;
        _overLimitBefore = firmware.Injected.Counters.OverLimit;
        firmware.Injected.Reset();
        Tune(_bestKHz, true);
        Begin("listen").Text("name", Tuner.Name).Place(_channel).Number("scanned", _scanned);
        End();
        busLines.Record(true);
        return true;
    }

    /// <summary>False while there is more to wait for.</summary>
    private bool Listen()
    {
        TunerState state = Tuner.State;
        if (state == TunerState.Receiving && !_isOpen)
        {
            _isOpen = true;
            _sinceMs = NowMs;
        }

        // The decoder of a small board may have no room for the component, but its header's CRC has held.
        if (!_hasMessage && firmware.Injected.Counters.OverLimit != _overLimitBefore)
        {
            _hasMessage = true;
            Remark("TPEG arrives, too long for the self-test to decode");
        }

        int waitMs = state is TunerState.Faulted or TunerState.NoService ? 0
            : state == TunerState.NoSignal ? LongestWaitForSignalMs
            : _hasMessage ? ShortestListeningMs
            : LongestStateMs;
        if (NowMs - _sinceMs < waitMs)
        {
            return false;
        }

        busLines.Record(false);
        Signal("signal");
        for (int bit = 0; Tuner.Readings.Oddities >> bit != 0; bit++)
        {
            if (((Tuner.Readings.Oddities >> bit) & 1) != 0)
            {
                Remark(Findings.Of((Oddity)bit));
            }
        }

        Begin("frames").Number("bytes", _bytes).Number("components", _components)
            .Number("crcErrors", firmware.Injected.Counters.CrcErrors - _crcErrorsBefore)
            .Text("reason", _hasMessage || _fault != null ? null : Findings.WhyNoMessage(state, _bytes, _components));
        End();
        Tuner.Readings.Oddities = 0;
        _hasReceived |= _hasMessage;
        _step = Step.NextBand;

        // A chip that has never answered would fail in the same way on its other bands.
        if (_fault != null && Tuner.Readings.Part == 0)
        {
            EndTuner();
        }

        return true;
    }

    private void Signal(string step)
    {
        Begin(step).Place(_channel).Number("levelDbuV", Tuner.Readings.LevelDbuV).Number("marginDb", Tuner.MarginDb)
            .Number("identity", Tuner.Identity).Number("dataServices", Tuner.Readings.DataServices)
            .Flag("tpeg", Tuner.State == TunerState.Receiving);
        End();
    }

    private void Remark(string reason)
    {
        Begin("remark").Text("reason", reason);
        End();
    }

    private ConsoleWriter Begin(string step) => firmware.Output.BeginEvent("selftest")
        .Seconds("t", NowMs - firmware.Events.StartedAtMs).Number("tuner", _index).Text("step", step);

    private void End() => firmware.Output.EndEvent();
}
