using Receiver.Core;
using Receiver.Core.Logging;

namespace Receiver.Simulation.Replays;

/// <summary>Writes the log of a simulated drive, as a board would.</summary>
internal sealed class DriveRecording(TpegReceiver receiver, Stream file)
{
    private const int QueueBytes = 1 << 20;

    private readonly Recorder _recorder = new(receiver, "drive", QueueBytes, memory: null);

    /// <summary>Call after each poll. The writing is no part of the firmware.</summary>
    public void Write()
    {
        using var _ = AllocationMeter.Exclude();
        for (ByteQueue queue = _recorder.Queue; queue.Count > 0; queue.Remove(queue.OldestBytes.Length))
        {
            file.Write(queue.OldestBytes);
        }
    }

    public void Close()
    {
        _recorder.Close();
        Write();
    }
}
