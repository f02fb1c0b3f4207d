namespace Receiver.Hal.Linux.Lines;

/// <summary>
/// A thread that does a line's waiting, so that the receiver's loop never does. It reopens a port that went away.
/// </summary>
/// <param name="line">Closed when the thread ends.</param>
/// <param name="onTrouble">Told the errno, on this thread, once for each way in which the port is unusable.</param>
internal abstract class LineWorker(Line line, Action<int> onTrouble) : IDisposable
{
    /// <summary>How long one wait lasts, and so how soon the thread notices that it is disposed.</summary>
    protected const int WaitMs = 500;

    private volatile bool _disposed;
    private volatile bool _ended;
    private int _openings;
    private int _reportedError;

    /// <summary>Whether a standard stream has ended.</summary>
    public bool HasEnded => _ended;

    public bool IsOpen => line.IsOpen;

    /// <summary>Goes up each time that the port is opened, or a named pipe gets another reader.</summary>
    public int Openings => Volatile.Read(ref _openings);

    public void Start(string name)
    {
        // The first try is made here, so that nothing sent to an open port meets the terminal's echo.
        TryOpen(waitMs: 0);
        new Thread(Run) { Name = name, IsBackground = true }.Start();
    }

    public void Dispose() => _disposed = true;

    /// <summary>Moves some bytes, or waits for at most <see cref="WaitMs"/>.</summary>
    protected abstract void Work(Line open);

    protected virtual void OnEnded()
    {
    }

    protected virtual void OnOpened(Line open)
    {
    }

    protected void CountOpening() => Interlocked.Increment(ref _openings);

    private void Run()
    {
        while (!_disposed && (line.IsOpen || line.CanReopen))
        {
            if (line.IsOpen)
            {
                Work(line);
            }
            else
            {
                TryOpen(WaitMs);
            }
        }

        line.Dispose();
        _ended = true;
        OnEnded();
    }

    private void TryOpen(int waitMs)
    {
        if (line.IsOpen || line.TryOpen(waitMs))
        {
            _reportedError = 0;
            CountOpening();
            OnOpened(line);
        }
        else if (line.Error != _reportedError && line.Error != 0)
        {
            _reportedError = line.Error;
            onTrouble(line.Error);
        }
    }
}
