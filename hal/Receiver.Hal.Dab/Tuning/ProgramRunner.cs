namespace Receiver.Hal.Dab.Tuning;

/// <summary>Runs a demodulator one start at a time, passes on its output, and says what has gone wrong with it.</summary>
internal sealed class ProgramRunner(IEtiProgram program, EtiFramer framer, int timeoutMs)
{
    /// <summary>eti-cmdline looks once a second whether it has been interrupted.</summary>
    public const int InterruptedForMs = 1500;

    public const int KillAfterMs = 500;
    public const int MostErrorBytesPerSecond = 1 << 16;
    public const int MostBytesWithoutFrame = 1 << 19;

    // Twice the rate of raw ETI. That catches up after a delay, and a program that writes without end cannot hold the loop.
    private const int MostBytesPerMs = 2 * 6144 / 24;
    private const int MostBytesPerPoll = 1 << 16;

    // eti-cmdline's statuses. It ends with 1 or 2 on an empty block, and sets 4 aside for one that it cannot tune.
    private const int NoDeviceStatus = 3;
    private const int UnknownBlockStatus = 4;

    // Wrong arguments give the same status as an empty block, only sooner and on all of them.
    private const int QuickEndMs = 1000;

    private readonly byte[] _buffer = new byte[1 << 13];
    private long _startedAtMs;
    private long _readAtMs;
    private long _signalledAtMs;
    private bool _isOnlyInterrupted;
    private long _errorsSinceMs;
    private int _errorBytes;
    private int _bytesWithoutFrame;
    private int _quickEnds;

    /// <summary>The block that the program runs on, or <see cref="DabBlocks.None"/>.</summary>
    public int Block { get; private set; } = DabBlocks.None;

    public bool IsEnding { get; private set; }

    public bool HasFrames { get; private set; }

    /// <summary>When the last frame came, or else when the program was started.</summary>
    public long HeardAtMs { get; private set; }

    /// <summary>From the last start to its latest frame.</summary>
    public long FramesForMs => HeardAtMs - _startedAtMs;

    /// <summary>Returns the fault, if there is one.</summary>
    public string? Start(int block, long nowMs)
    {
        HeardAtMs = _startedAtMs = _readAtMs = _errorsSinceMs = nowMs;
        if (!program.TryStart(block))
        {
            return EtiFaults.Missing;
        }

        framer.Reset();
        (Block, HasFrames, _errorBytes, _bytesWithoutFrame) = (block, false, 0, 0);
        return null;
    }

    public void NoteFrame() => (HasFrames, HeardAtMs, _bytesWithoutFrame, _quickEnds) = (true, _readAtMs, 0, 0);

    /// <summary>Returns the fault, if there is one. A program that has found its block empty ends without one.</summary>
    public string? Read(long nowMs)
    {
        int allowed = (int)Math.Min((nowMs - _readAtMs) * MostBytesPerMs, MostBytesPerPoll);
        _readAtMs = nowMs;
        while (allowed > 0 && program.Read(_buffer.AsSpan(0, Math.Min(allowed, _buffer.Length))) is > 0 and int count)
        {
            allowed -= count;
            _bytesWithoutFrame += count;
            framer.Write(_buffer.AsSpan(0, count));
        }

        if (program.ExitStatus is int status)
        {
            Block = DabBlocks.None;
            return JudgeEnd(status, nowMs);
        }

        return FloodsErrors(nowMs) ? EtiFaults.Floods
            : _bytesWithoutFrame > MostBytesWithoutFrame ? EtiFaults.Rubbish
            : nowMs - HeardAtMs <= timeoutMs ? null
            : _bytesWithoutFrame > EtiFrame.Longest ? EtiFaults.Rubbish
            : EtiFaults.Hangs;
    }

    /// <summary>
    /// A stick that is closed in order powers down. That may take a second, which is not worth waiting for when the next start is
    /// about to open it again.
    /// </summary>
    public void End(long nowMs, bool isUrgent)
    {
        if (Block == DabBlocks.None)
        {
            return;
        }

        (Block, IsEnding) = (DabBlocks.None, true);
        if (isUrgent || !HasFrames)
        {
            Terminate(nowMs);
        }
        else
        {
            program.Interrupt();
            (_isOnlyInterrupted, _signalledAtMs) = (true, nowMs);
        }
    }

    /// <summary>Until the program is gone it holds the stick, and it may not go while its output waits.</summary>
    public void AwaitEnd(long nowMs, bool isUrgent)
    {
        for (int left = MostBytesPerPoll; left > 0 && program.Read(_buffer) + program.ReadErrors(_buffer) is > 0 and int count;)
        {
            left -= count;
        }

        if (_isOnlyInterrupted && (isUrgent || nowMs - _signalledAtMs >= InterruptedForMs))
        {
            Terminate(nowMs);
        }
        else if (!_isOnlyInterrupted && nowMs - _signalledAtMs >= KillAfterMs)
        {
            program.Kill();
        }

        IsEnding = program.ExitStatus == null;
    }

    private void Terminate(long nowMs)
    {
        program.AskToEnd();
        (_isOnlyInterrupted, _signalledAtMs) = (false, nowMs);
    }

    private bool FloodsErrors(long nowMs)
    {
        if (nowMs - _errorsSinceMs >= 1000)
        {
            (_errorsSinceMs, _errorBytes) = (nowMs, 0);
        }

        while (_errorBytes <= MostErrorBytesPerSecond && program.ReadErrors(_buffer) is > 0 and int count)
        {
            _errorBytes += count;
        }

        return _errorBytes > MostErrorBytesPerSecond;
    }

    private string? JudgeEnd(int status, long nowMs)
    {
        if (HasFrames)
        {
            return EtiFaults.Ended;
        }

        _quickEnds = nowMs - _startedAtMs < QuickEndMs ? _quickEnds + 1 : 0;
        if (_quickEnds > DabBlocks.Count)
        {
            _quickEnds = 0;
            return EtiFaults.AlwaysEnds;
        }

        return status == NoDeviceStatus ? EtiFaults.NoDevice
            : status is < 0 or > UnknownBlockStatus ? EtiFaults.Failed
            : _bytesWithoutFrame > EtiFrame.Longest ? EtiFaults.Rubbish
            : null;
    }
}
