using Receiver.Boards.Linux.BoardFiles;
using Receiver.Core;
using Receiver.Core.Boards;
using Receiver.Core.Logging;
using Receiver.Hal.Linux;

namespace Receiver.Boards.Linux;

/// <summary>Records the firmware. The loop only adds to a queue, and a thread of its own waits for the disk.</summary>
internal sealed class RecordWorker : IDisposable
{
    // Eight minutes at 16 kbit/s, in case the disk stalls.
    private const int QueueBytes = 1 << 20;

    // A power cut costs this much of the log, and a shorter time wears an SD card.
    private const int WriteEveryMs = 2000;
    private const int LongestShutdownMs = 5000;

    private readonly Recorder _recorder;
    private readonly Signal _closing = new();
    private readonly Thread _thread;
    private volatile bool _isClosed;

    /// <summary>The firmware must not have been polled yet.</summary>
    public RecordWorker(RecordSettings settings, Firmware firmware, Action<string> warn)
    {
        _recorder = new Recorder(firmware.Receiver, firmware.Board.Name, QueueBytes, firmware.Memory);
        _thread = new Thread(() => Run(settings, warn)) { Name = "record", IsBackground = true };
        _thread.Start();
    }

    /// <summary>Call from the loop's thread.</summary>
    public void Dispose()
    {
        _recorder.Close();
        _isClosed = true;
        _closing.Set();
        _thread.Join(LongestShutdownMs);
    }

    private void Run(RecordSettings settings, Action<string> warn)
    {
        using var folder = new RecordFolder(settings, warn);
        ByteQueue queue = _recorder.Queue;
        for (int overflows = 0; ; _closing.Wait(WriteEveryMs))
        {
            bool isLast = _isClosed;
            while (queue.OldestBytes is { IsEmpty: false } bytes)
            {
                folder.Write(bytes);
                queue.Remove(bytes.Length);
            }

            folder.Sync();
            if (overflows != _recorder.Overflows)
            {
                overflows = _recorder.Overflows;
                warn("record: the disk was too slow, so the log has a gap");
            }

            if (isLast)
            {
                return;
            }
        }
    }
}
