using Receiver.Core.Logging;
using Receiver.Core.Tuning;
using Receiver.Recordings.Logs;

namespace Receiver.Simulation.Replays;

/// <summary>
/// Plays one tuner of a log. If the follower sends it elsewhere than the board did, it hears what any of the board's tuners heard
/// there at that moment, and otherwise nothing.
/// </summary>
internal sealed class ReplayTuner(int index, string name, TunerReading first, Action<LoggedStep> onOrder) : Tuner
{
    // What a chip takes to find a channel empty.
    private const int EmptyChannelMs = 100;

    private readonly Queue<TunerEvent> _orders = [];
    private TunerReading _shown = first;
    private TunerCall? _own;
    private TunerCall? _heard;
    private LoggedChannel? _channel;
    private long _nowMs;
    private long _tunedAtMs;

    public override string Name => name;

    /// <summary>Whether it is on a channel of which the log knows nothing at this moment.</summary>
    public bool IsOffTheLog => _channel != null && _heard == null;

    public void Begin(LoggedCall call)
    {
        (_own, _nowMs) = (call.Tuners[index], call.AtMs);
        _orders.Clear();
        _own.Events.FindAll(one => one.IsOrder).ForEach(_orders.Enqueue);
        _heard = _own.Channel?.Place == _channel?.Place ? _own
            : _channel == null ? null
            : Array.Find(call.Tuners, other => other.Channel?.Place == _channel.Place);
        if (_heard != null)
        {
            ShowHeard(_heard.Before);
        }
        else
        {
            ShowNothing();
        }
    }

    /// <summary>Bytes are missing from the log.</summary>
    public void LoseStream() => Enter(State == TunerState.Receiving ? TunerState.Locked : State);

    public override bool Supports(Bearer bearer) => _shown.Supports(bearer);

    public override int TuneCostMs(Bearer bearer) => _shown.CostsMs.ElementAtOrDefault(bearer - Bearer.Dab);

    public override void Tune(Channel channel)
    {
        (_channel, _tunedAtMs) = (LoggedChannel.Of(channel), _nowMs);
        if (Obey(RecordKind.Tune, _channel) == null)
        {
            ShowNothing();
        }
    }

    public override bool NextStream() => Obey(RecordKind.NextStream, null) is { Number: not 0 };

    public override void Stop()
    {
        if (State == TunerState.Idle)
        {
            return;
        }

        _channel = null;
        if (Obey(RecordKind.Stop, null) == null)
        {
            ShowNothing();
        }
    }

    // The log has the times of the polls.
    public override long Poll(long nowMs)
    {
        foreach (TunerEvent report in _heard?.Events.TakeWhile(one => !one.IsOrder) ?? [])
        {
            ShowHeard(report.Reading);
            Pass(report, Listener!);
        }

        return Never;
    }

    // Null unless the board gave the same order here.
    private TunerEvent? Obey(RecordKind kind, LoggedChannel? channel)
    {
        onOrder(LoggedStep.Order(index, kind, channel));
        if (!_orders.TryPeek(out TunerEvent? order) || order.Kind != kind || order.Channel?.Place != channel?.Place)
        {
            return null;
        }

        Show(order.Reading);
        return _orders.Dequeue();
    }

    private void Pass(TunerEvent report, TunerListener listener)
    {
        switch (report.Kind)
        {
            case RecordKind.Bytes or RecordKind.Packet:
                Deliver(report.Bytes, 0, report.Bytes.Length, report.Kind == RecordKind.Packet);
                break;
            case RecordKind.Gap:
                // The reading has counted it already.
                listener.OnGap();
                break;
            case RecordKind.Time:
                ReportTime((uint)report.Number);
                break;
            case RecordKind.Alternative:
                ReportAlternative(report.Number);
                break;
            case RecordKind.OtherEnsemble:
                ReportOtherEnsemble(report.Identity, report.Number);
                break;
            case RecordKind.Neighbour:
                ReportNeighbour(report.Identity, report.Number);
                break;
            case RecordKind.OverLimit:
                ReportOverLimit(report.Text);
                break;
            case RecordKind.Fault:
                ReportFault(report.Text);
                break;
        }
    }

    private void ShowHeard(TunerReading reading) =>
        Show(ReferenceEquals(_heard, _own) ? reading : reading with { Bearers = _shown.Bearers, CostsMs = _shown.CostsMs });

    private void ShowNothing()
    {
        TunerState state = _channel == null ? TunerState.Idle
            : _nowMs - _tunedAtMs < EmptyChannelMs ? TunerState.Tuning
            : TunerState.NoSignal;
        Show(_shown with { State = state, MarginDb = 0, Identity = 0, Stream = 0, HearsAnalogue = false });
    }

    private void Show(TunerReading reading)
    {
        // A stream may have ended and another begun between two readings.
        if (reading.StreamEnds != _shown.StreamEnds)
        {
            Enter(TunerState.Receiving);
            Enter(TunerState.Tuning);
        }

        Enter(reading.State);
        (MarginDb, Identity, Stream) = (reading.MarginDb, reading.Identity, reading.Stream);
        (DamagedBlocks, HearsAnalogue, _shown) = (reading.DamagedBlocks, reading.HearsAnalogue, reading);
    }
}
