using Receiver.Core.Following;
using Receiver.Core.Logging;

namespace Receiver.Recordings.Logs;

/// <summary>Gathers the records of one run into calls, and keeps their time.</summary>
internal sealed class CallBuilder(LogListener? listener)
{
    // A board is polled many times a second, and at the least whenever a key is pressed.
    private const long LongestPauseMs = 86_400_000;
    private const long LongestRunMs = 3660 * LongestPauseMs;

    // A time has whole seconds, so a smaller difference is no correction.
    private static readonly TimeSpan UtcTolerance = TimeSpan.FromSeconds(2);

    private InputFields _inputs = new();
    private List<TunerFields> _tuners = [];
    private LoggedCall? _call;
    private long _clockMs;
    private long _lastPollMs;
    private long? _firstPollMs;
    private DateTime? _utcAtStart;

    private TimeSpan Elapsed => TimeSpan.FromMilliseconds(_lastPollMs - (_firstPollMs ?? _lastPollMs));

    public bool MayJumpTo(long clockMs) => _firstPollMs == null
        ? clockMs >= 0
        : clockMs >= _clockMs && clockMs - _clockMs <= LongestPauseMs && clockMs - _firstPollMs <= LongestRunMs;

    /// <summary>Takes a checkpoint before which nothing is missing.</summary>
    public void Continue(Checkpoint checkpoint)
    {
        EndCall(isCut: false);
        (_inputs, _tuners) = (checkpoint.Inputs, checkpoint.Tuners);
        _lastPollMs = _clockMs = checkpoint.ClockMs;
        NoteUtc(checkpoint.UtcSeconds);
    }

    /// <summary>Takes the first checkpoint, or one after a gap.</summary>
    public void Resume(Checkpoint checkpoint)
    {
        Continue(checkpoint);
        checkpoint.Commands.ForEach(BeginCall);
    }

    public void TakePoll(int elapsedMs)
    {
        _lastPollMs = _clockMs += elapsedMs;
        _firstPollMs ??= _clockMs;
        BeginCall(null);
    }

    public void Take(RecordKind kind, RecordBody body)
    {
        switch (kind)
        {
            case RecordKind.Clock:
                long clockMs = body.Time();
                _clockMs = body.Require(MayJumpTo(clockMs)) ? clockMs : _clockMs;
                break;
            case RecordKind.Inputs:
                _inputs.Update(body);
                break;
            case RecordKind.Command:
                BeginCall(body.Command());
                break;
            case >= RecordKind.ReadingBetweenCalls and <= RecordKind.Decision:
                int tuner = body.Number(0, _tuners.Count - 1);
                if (!body.Failed)
                {
                    TakeOfTuner(kind, tuner, body);
                }

                break;
        }
    }

    public void EndCall(bool isCut)
    {
        if (_call is LoggedCall call)
        {
            (_call, call.IsCut) = (null, isCut);
            listener?.OnCall(call);
        }
    }

    private static TunerEvent ReadEvent(RecordKind kind, TunerReading reading, RecordBody body) => kind switch
    {
        RecordKind.Bytes or RecordKind.Packet => new(kind, reading) { Bytes = body.Rest() },
        RecordKind.Time or RecordKind.NextStream => new(kind, reading) { Number = body.Number() },
        RecordKind.Alternative => new(kind, reading) { Number = body.FrequencyKHz() },
        RecordKind.OtherEnsemble or RecordKind.Neighbour =>
            new(kind, reading) { Number = body.FrequencyKHz(), Identity = (uint)body.Number() },
        RecordKind.OverLimit or RecordKind.Fault => new(kind, reading) { Text = body.Text() },
        RecordKind.Tune => new(kind, reading) { Channel = body.Channel() },
        _ => new(kind, reading),
    };

    private void BeginCall(LoggedCommand? command)
    {
        EndCall(isCut: false);
        if (command?.Kind is ReceiverCommand.SetTime or ReceiverCommand.OfferTime)
        {
            NoteUtc((uint)command.Value);
        }

        _call = new LoggedCall(
            _lastPollMs, new RecordingTime(Elapsed, _utcAtStart + Elapsed), command, _inputs.Values,
            [.. _tuners.Select(tuner => new TunerCall(tuner.Channel, tuner.Reading))]);
    }

    private void TakeOfTuner(RecordKind kind, int index, RecordBody body)
    {
        if (kind is RecordKind.Reading or RecordKind.ReadingBetweenCalls)
        {
            _tuners[index].Update(body);
        }

        if (kind == RecordKind.Decision)
        {
            string word = new Decision { Kind = (DecisionKind)body.Number() }.KindName;
            (int sid, string reason) = (body.Number(), body.Text());
            _call?.Steps.Add(new LoggedStep(index, word, body.Channel(), sid, reason));
        }
        else if (kind != RecordKind.ReadingBetweenCalls && _call != null)
        {
            Add(index, ReadEvent(kind, _tuners[index].Reading, body), _call);
        }
    }

    private void Add(int index, TunerEvent added, LoggedCall call)
    {
        List<TunerEvent> events = call.Tuners[index].Events;
        if (added.Kind == RecordKind.Reading && events is [.., { IsOrder: true } order])
        {
            events[^1] = order with { Reading = added.Reading };
            return;
        }

        events.Add(added);
        if (added.IsOrder)
        {
            call.Steps.Add(LoggedStep.Order(index, added.Kind, added.Channel));
        }

        if (added.Kind is RecordKind.Tune or RecordKind.Stop)
        {
            _tuners[index].Channel = added.Channel;
        }
        else if (added.Kind == RecordKind.Time && _utcAtStart == null)
        {
            NoteUtc((uint)added.Number);
        }
    }

    private void NoteUtc(uint utcSeconds)
    {
        DateTime atStart = DateTime.UnixEpoch.AddSeconds(utcSeconds) - Elapsed;
        if (utcSeconds != 0 && (_utcAtStart is not DateTime known || (atStart - known).Duration() > UtcTolerance))
        {
            _utcAtStart = atStart;
        }
    }
}
