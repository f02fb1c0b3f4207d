using Receiver.Hal.Dab.Tuning;

namespace Receiver.Simulation.Recordings;

/// <summary>What a demodulator does on one block. Without a <paramref name="Status"/> it stays after its output.</summary>
internal sealed record EtiRun(byte[] Output, int? Status = null, int DelayMs = 0, int ErrorBytesPerMs = 0);

/// <summary>
/// A demodulator in simulated time, at the rate of raw ETI. On a block without a run it finds no signal. Like eti-cmdline it
/// takes the N blocks for 5A, and closes its stick only when it is interrupted while frames flow.
/// </summary>
internal sealed class EtiProgramModel : IEtiProgram
{
    private const int Signalled = -1;
    private const int NormalEnd = 1;
    private const int NoticesInterruptMs = 1000;

    private readonly EtiRun _emptyBlock = new([], Status: 1, DelayMs: 5000);
    private readonly string[] _names =
        [.. DabBlocks.All.Select(DabBlocks.NameOf).Select(name => name.EndsWith('N') ? "5A" : name)];
    private EtiRun? _run;
    private long _startedAtMs;
    private int _outputRead;
    private long _errorsRead;
    private int? _status;
    private long _closesAtMs = long.MaxValue;

    public long NowMs { get; set; }

    public Dictionary<string, EtiRun> Runs { get; } = [];

    public bool IsInstalled { get; set; } = true;

    /// <summary>Whether only killing ends it.</summary>
    public bool IsStubborn { get; set; }

    public int Starts { get; private set; }

    public bool IsRunning => _run != null && ExitStatus == null;

    public bool HasClosedStick => _status is null or NormalEnd && NowMs >= _closesAtMs;

    public int? ExitStatus => _status ?? (HasClosedStick ? NormalEnd : IsOutputRead ? _run!.Status : null);

    private bool IsOutputRead => ElapsedMs >= 0 && _outputRead == _run!.Output.Length;

    private long ElapsedMs => NowMs - _startedAtMs - _run!.DelayMs;

    public bool TryStart(int block)
    {
        if (IsRunning)
        {
            throw new InvalidOperationException("the stick is still in use");
        }

        Starts++;
        _run = IsInstalled ? Runs.GetValueOrDefault(_names[block], _emptyBlock) : null;
        (_startedAtMs, _outputRead, _errorsRead, _status, _closesAtMs) = (NowMs, 0, 0, null, long.MaxValue);
        return IsInstalled;
    }

    public int Read(Span<byte> buffer)
    {
        long due = _status != null ? 0 : Math.Min(ElapsedMs / 24 * 6144, _run!.Output.Length);
        int count = (int)Math.Clamp(due - _outputRead, 0, buffer.Length);
        _run!.Output.AsSpan(_outputRead, count).CopyTo(buffer);
        _outputRead += count;
        return count;
    }

    public int ReadErrors(Span<byte> buffer)
    {
        int count = _status != null ? 0 : (int)Math.Clamp((ElapsedMs * _run!.ErrorBytesPerMs) - _errorsRead, 0, buffer.Length);
        _errorsRead += count;
        return count;
    }

    public void Interrupt()
    {
        if (!IsStubborn && _outputRead > 0)
        {
            _closesAtMs = NowMs + NoticesInterruptMs;
        }
    }

    public void AskToEnd()
    {
        if (!IsStubborn)
        {
            Kill();
        }
    }

    public void Kill() => _status = ExitStatus ?? Signalled;
}
