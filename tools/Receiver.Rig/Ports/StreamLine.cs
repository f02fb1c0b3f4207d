using Receiver.Core;
using Receiver.Core.Boards;

namespace Receiver.Rig.Ports;

/// <summary>A serial line that never waits, made of two streams that do: each has a thread and a queue of fixed size.</summary>
internal sealed class StreamLine : SerialLine, IDisposable
{
    private const int QueueBytes = 1 << 16;

    private readonly object _gate = new();
    private readonly ByteQueue _input = new(QueueBytes);
    private readonly ByteQueue _output = new(QueueBytes);
    private readonly Thread _writer;
    private bool _inputEnded;
    private bool _isClosed;
    private bool _hasNews;

    public StreamLine(Stream input, Stream output)
    {
        new Thread(() => ReadAll(input)) { IsBackground = true }.Start();
        _writer = new Thread(() => WriteAll(output)) { IsBackground = true };
        _writer.Start();
    }

    /// <summary>While it is set, no input is given out.</summary>
    public bool IsPaused { get; set; }

    /// <summary>Whether the line may have no reader, so that its end must not wait for one.</summary>
    public bool MayBeUnread { get; init; }

    /// <summary>Whether the input has ended and all of it has been read.</summary>
    public bool HasEnded => Locked(() => _inputEnded && _input.Count == 0);

    public override int Read(byte[] buffer, int offset, int count) =>
        IsPaused ? 0 : Change(() => _input.MoveTo(buffer.AsSpan(offset, count)));

    public override int Write(byte[] data, int offset, int count) => Change(() =>
    {
        int taken = Math.Min(count, _output.Room);
        _output.Add(data, offset, taken);
        return taken;
    });

    public override void DiscardOutput() => Signal(() => _output.Remove(_output.Count));

    /// <summary>Waits for input, or for output to leave.</summary>
    public void AwaitActivity(int timeoutMs)
    {
        lock (_gate)
        {
            _ = _hasNews || Monitor.Wait(_gate, timeoutMs);
            _hasNews = false;
        }
    }

    public void AwaitRoom(int timeoutMs)
    {
        lock (_gate)
        {
            _ = _output.Count < QueueBytes / 2 || Monitor.Wait(_gate, timeoutMs);
        }
    }

    /// <summary>Returns when all output has been written.</summary>
    public void Dispose()
    {
        Signal(() => _isClosed = true);
        _writer.Join(MayBeUnread ? 0 : Timeout.Infinite);
    }

    private T Locked<T>(Func<T> work)
    {
        lock (_gate)
        {
            return work();
        }
    }

    private int Change(Func<int> move)
    {
        lock (_gate)
        {
            int moved = move();
            if (moved > 0)
            {
                Monitor.PulseAll(_gate);
            }

            return moved;
        }
    }

    private void Signal(Action change, Func<bool>? when = null)
    {
        lock (_gate)
        {
            while (when != null && !when())
            {
                Monitor.Wait(_gate);
            }

            change();
            _hasNews = true;
            Monitor.PulseAll(_gate);
        }
    }

    private void ReadAll(Stream input)
    {
        byte[] buffer = new byte[4096];
        byte last = (byte)'\n';
        try
        {
            int count = input.Read(buffer);

            // An editor's byte-order mark at the start of a script is not line noise.
            for (int from = buffer.AsSpan(0, count).StartsWith("\uFEFF"u8) ? 3 : 0; count > 0;
                count = input.Read(buffer), from = 0)
            {
                byte[] bytes = buffer[from..count];
                last = buffer[count - 1];
                Signal(() => _input.TryAdd(bytes), when: () => _input.Room > bytes.Length);
            }
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException)
        {
            // A terminal that has gone is the end of the input.
        }

        Signal(() =>
        {
            _input.TryAdd(last is (byte)'\r' or (byte)'\n' ? [] : "\r"u8);
            _inputEnded = true;
        });
    }

    private void WriteAll(Stream output)
    {
        byte[] buffer = new byte[QueueBytes];
        for (int count = 1; count > 0;)
        {
            Signal(() => count = _output.MoveTo(buffer), when: () => _output.Count > 0 || _isClosed);
            try
            {
                output.Write(buffer, 0, count);
                output.Flush();
            }
            catch (Exception error) when (error is IOException or ObjectDisposedException)
            {
                // Like a UART with no cable, the line goes on taking bytes.
            }
        }
    }
}
