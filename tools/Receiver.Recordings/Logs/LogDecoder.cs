using Receiver.Core.Logging;

namespace Receiver.Recordings.Logs;

/// <summary>
/// Divides a log's sealed records into the runs of a board. At each checkpoint it tells whether the log goes on, has a gap or
/// belongs to another run.
/// </summary>
internal sealed class LogDecoder(Func<LogStart, LogListener?> open)
{
    private readonly RecordBody _body = new();

    // The checkpoint that is being read, and the last that was whole.
    private Checkpoint? _next;
    private Checkpoint? _last;
    private CallBuilder? _calls;
    private LogListener? _listener;

    // Unless this is null, records are passed over up to the next checkpoint.
    private LogBreak? _break = LogBreak.Cut;
    private int _crcBefore;

    public int Runs { get; private set; }

    public int Gaps { get; private set; }

    /// <summary><paramref name="crcBefore"/> is the CRC's register over what was read since the mark before.</summary>
    public void BeginCheckpoint(int crcBefore) => (_next, _crcBefore) = (new Checkpoint(), crcBefore);

    public void TakePoll(int elapsedMs)
    {
        if (_next != null)
        {
            Break(LogBreak.Damage);
        }
        else if (_break == null)
        {
            _calls!.TakePoll(elapsedMs);
        }
    }

    public void Take(RecordKind kind, byte[] data, int offset, int count)
    {
        _body.Open(data, offset, count);
        if (kind is RecordKind.End or RecordKind.Overflow)
        {
            Break(kind == RecordKind.End ? LogBreak.Closed : LogBreak.Overflow);
        }
        else if (_next != null && kind == RecordKind.Seal)
        {
            EndCheckpoint(_next);
        }
        else if (_next != null)
        {
            _next.Take(kind, _body);
        }
        else if (_break == null)
        {
            _calls!.Take(kind, _body);
        }

        if (_body.Failed)
        {
            Break(LogBreak.Damage);
        }
    }

    public void Break(LogBreak cause)
    {
        _next = null;
        if (_break == null)
        {
            _break = cause;
            _calls!.EndCall(isCut: cause != LogBreak.Closed);
        }
    }

    public void Finish()
    {
        Break(LogBreak.Cut);
        _listener?.OnEnd(_break!.Value);
    }

    private void EndCheckpoint(Checkpoint next)
    {
        _next = null;
        if (next.Start is not LogStart start)
        {
            Break(LogBreak.Damage);
            return;
        }

        bool isSameRun = _last != null && _break != LogBreak.Closed && next.Number > _last.Number
            && (_last.FirstPollMs < 0 || _last.FirstPollMs == next.FirstPollMs)
            && next.Tuners.Count == _last.Tuners.Count && _calls!.MayJumpTo(next.ClockMs);
        if (isSameRun && _break == null && next.Number == _last!.Number + 1 && next.CrcBefore == _crcBefore)
        {
            _calls!.Continue(next);
        }
        else if (isSameRun)
        {
            Break(LogBreak.Damage);
            Gaps++;
            _listener?.OnGap(_break == LogBreak.Overflow ? LogBreak.Overflow : LogBreak.Damage);
            _calls!.Resume(next);
        }
        else
        {
            Finish();
            Runs++;
            _listener = open(start);
            _calls = new CallBuilder(_listener);
            _calls.Resume(next);
        }

        (_last, _break) = (next, null);
    }
}
