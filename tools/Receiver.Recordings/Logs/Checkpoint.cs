using Receiver.Core;
using Receiver.Core.Logging;

namespace Receiver.Recordings.Logs;

/// <summary>The records from a mark to its first seal, which hold all that a reader needs to start there.</summary>
internal sealed class Checkpoint
{
    private const int MostTuners = 16;

    private string? _release;
    private string _board = "";
    private Limits? _limits;
    private int _sharedRingBytes;
    private byte[] _state = [];

    public int Number { get; private set; }

    public int CrcBefore { get; private set; }

    /// <summary>The board's clock at its first poll, or -1 before that.</summary>
    public long FirstPollMs { get; private set; }

    public long ClockMs { get; private set; }

    public uint UtcSeconds { get; private set; }

    public InputFields Inputs { get; } = new();

    public List<TunerFields> Tuners { get; } = [];

    /// <summary>Those whose effect the saved state lacks.</summary>
    public List<LoggedCommand> Commands { get; } = [];

    /// <summary>Null if a record is missing.</summary>
    public LogStart? Start => _release == null || _limits == null || ClockMs < 0 ? null : new LogStart(
        _board, _release, Number == 0, _limits, _sharedRingBytes, _state,
        [.. Tuners.Select(tuner => (tuner.Name, tuner.Reading))]);

    public void Take(RecordKind kind, RecordBody body)
    {
        switch (kind)
        {
            case RecordKind.Checkpoint:
                (Number, CrcBefore, FirstPollMs, ClockMs) = (body.Number(), body.Number(), body.Time(), body.Time());
                (UtcSeconds, _release) = ((uint)body.Number(), body.Text());
                break;
            case RecordKind.Board:
                _board = body.Text();
                break;
            case RecordKind.Limits:
                _limits = body.Limits(out _sharedRingBytes);
                break;
            case RecordKind.State:
                _state = body.Rest();
                break;
            case RecordKind.Inputs:
                Inputs.Update(body);
                break;
            case RecordKind.Tuner:
                body.Number(Tuners.Count, Math.Min(Tuners.Count, MostTuners));
                Tuners.Add(new TunerFields(body.Text()) { Channel = body.Channel() });
                break;
            case RecordKind.ReadingBetweenCalls:
                Tuners.ElementAtOrDefault(body.Number(0, Tuners.Count - 1))?.Update(body);
                break;
            case RecordKind.Command:
                Commands.Add(body.Command());
                break;
        }
    }
}
