using Receiver.Core.Logging;
using Receiver.Core.Tuning;

namespace Receiver.Core.Shell;

/// <summary>Prints a log on the console in Base64, as fast as the port takes it.</summary>
internal sealed class RecordLines(ConsoleOutput output, Recorder recorder)
{
    // A line of text then fits 80 columns.
    private const int BytesPerLine = 48;
    private const int LinesPerPoll = 64;

    private readonly byte[] _line = new byte[BytesPerLine];

    public Recorder Recorder => recorder;

    /// <summary>Whether nothing waits that is worth a line.</summary>
    public bool IsIdle => recorder.Queue.Count < BytesPerLine && !recorder.HasSealedBytes;

    // A line that is dropped would be a gap in the log, and the rest of the queue is for replies and decisions.
    private bool HasRoom => !output.IsDropping && output.Queue.Count < output.Queue.Capacity / 4;

    /// <summary>Returns when it next wants to run, if that is before the port asks for more.</summary>
    public long Poll(long nowMs)
    {
        output.Queue.Send();
        for (int lines = 0; !IsIdle && HasRoom; lines++)
        {
            if (lines == LinesPerPoll)
            {
                return nowMs;
            }

            int count = Numbers.Min(recorder.Queue.Count, BytesPerLine);
            for (int i = 0; i < count; i++)
            {
                _line[i] = recorder.Queue.Take();
            }

            output.BeginEvent("record").Base64("data", _line, count);
            output.EndEvent();
            output.Queue.Send();
        }

        return Tuner.Never;
    }
}
