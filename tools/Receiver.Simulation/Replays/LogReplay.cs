using Receiver.Core;
using Receiver.Core.Boards;
using Receiver.Core.Following;
using Receiver.Recordings.Logs;
using Receiver.Simulation.Drives;

namespace Receiver.Simulation.Replays;

/// <summary>What only the board did during one call, and what only the replay did.</summary>
internal sealed record Difference(long AtMs, IReadOnlyList<LoggedStep> OnBoard, IReadOnlyList<LoggedStep> InReplay);

/// <summary>Why a replay can be compared with its log no further.</summary>
internal enum Parting
{
    /// <summary>The follower gave a tuner another order than the board's did.</summary>
    OtherOrder,

    /// <summary>The log begins after power-on.</summary>
    LateStart,
    Gap,
}

/// <summary>Runs today's follower on the log of one run of a board, and compares what the two do.</summary>
internal sealed class LogReplay : LogListener
{
    private readonly ReplayTuner[] _tuners;
    private readonly List<LoggedStep> _steps = [];
    private LoggedInputs? _inputs;
    private long _sampleAtMs;

    public LogReplay(LogStart start, ReceiverListener? listener)
    {
        Start = start;
        _tuners = [.. start.Tuners.Select((tuner, index) => new ReplayTuner(index, tuner.Name, tuner.Reading, _steps.Add))];
        Receiver = LoggedReceiver.Create(start, _tuners, new Tap(this, listener));
        Reception = new ReceptionLog(Receiver, () => NowMs);
        Parted = start.IsPowerOn ? null : (0, Parting.LateStart);
        Reception.Sample();
    }

    /// <summary>Is raised before each call, which is not run if the log breaks off inside it.</summary>
    public event Action<LoggedCall>? Calling;

    public event Action? AfterPoll;

    public event Action<Difference>? Differed;

    /// <summary>Is given the board's own decisions once they can no longer be compared.</summary>
    public event Action<LoggedStep>? BoardDecided;

    public LogStart Start { get; }

    public TpegReceiver Receiver { get; }

    public ReceptionLog Reception { get; }

    public LoggedTrack Track { get; } = new();

    public long NowMs { get; private set; }

    /// <summary>The board's decisions that the replay made too, in the same call.</summary>
    public int SameDecisions { get; private set; }

    public int Differences { get; private set; }

    public Difference? FirstDifference { get; private set; }

    /// <summary>Null while the replay's receiver knows and hears just what the board's did.</summary>
    public (long AtMs, Parting Cause)? Parted { get; private set; }

    /// <summary>How long some tuner was on a channel of which the log knows nothing.</summary>
    public long OffTheLogMs { get; private set; }

    /// <summary>The gaps in the log, each with the time of the last call before it.</summary>
    public List<(long AtMs, LogBreak Cause)> Gaps { get; } = [];

    public LogBreak Ending { get; private set; }

    public override void OnCall(LoggedCall call)
    {
        Track.Take(call);
        Calling?.Invoke(call);
        if (call.IsCut)
        {
            return;
        }

        OffTheLogMs += _tuners.Any(tuner => tuner.IsOffTheLog) ? call.AtMs - NowMs : 0;
        NowMs = call.AtMs;
        Run(call);
        if (Parted == null)
        {
            Compare(call.Steps);
        }
        else
        {
            call.Steps.FindAll(step => !step.IsOrder).ForEach(step => BoardDecided?.Invoke(step));
        }

        if (NowMs >= _sampleAtMs)
        {
            _sampleAtMs = NowMs - (NowMs % DriveMeter.SampleMs) + DriveMeter.SampleMs;
            Reception.Sample();
        }
    }

    public override void OnGap(LogBreak cause)
    {
        Gaps.Add((NowMs, cause));
        Parted ??= (NowMs, Parting.Gap);
        Array.ForEach(_tuners, tuner => tuner.LoseStream());
    }

    public override void OnEnd(LogBreak cause)
    {
        Ending = cause;
        Reception.Sample();
    }

    private static List<LoggedStep> Without(List<LoggedStep> steps, List<LoggedStep> others)
    {
        List<LoggedStep> rest = [.. steps];
        others.ForEach(other => rest.Remove(other));
        return rest;
    }

    private void Run(LoggedCall call)
    {
        _steps.Clear();
        Array.ForEach(_tuners, tuner => tuner.Begin(call));
        if (!ReferenceEquals(call.Inputs, _inputs))
        {
            Receiver.Take(_inputs = call.Inputs);
        }

        if (call.Command != null)
        {
            Receiver.Take(call.Command);
        }
        else
        {
            Receiver.Poll(call.ClockMs);
            AfterPoll?.Invoke();
        }
    }

    private void Compare(List<LoggedStep> logged)
    {
        if (logged.SequenceEqual(_steps))
        {
            SameDecisions += logged.Count(step => !step.IsOrder);
            return;
        }

        var difference = new Difference(NowMs, Without(logged, _steps), Without(_steps, logged));
        if (difference is { OnBoard: [], InReplay: [] })
        {
            // Only the order differs.
            difference = new Difference(NowMs, logged, [.. _steps]);
        }

        SameDecisions += logged.Count(step => !step.IsOrder) - difference.OnBoard.Count(step => !step.IsOrder);
        Differences++;
        FirstDifference ??= difference;
        Parted = difference.OnBoard.Concat(difference.InReplay).Any(step => step.IsOrder) ? (NowMs, Parting.OtherOrder) : null;
        Differed?.Invoke(difference);
    }

    private sealed class Tap(LogReplay replay, ReceiverListener? next) : ForwardingListener(next)
    {
        public override void OnDecision(Decision decision)
        {
            replay._steps.Add(LoggedStep.Of(decision));
            replay.Reception.Note(decision);
            base.OnDecision(decision);
        }

        public override void OnComponent(Component component)
        {
            replay.Reception.Note(component);
            base.OnComponent(component);
        }
    }
}
