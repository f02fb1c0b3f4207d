using Receiver.Core.Boards;
using Receiver.Hal.Linux.Lines;

namespace Receiver.Boards.Linux;

/// <summary>The line of the console or the head unit. Without a port nothing comes in, and what goes out is dropped.</summary>
internal sealed class LinePort(LineReader? reader, LineSender? sender) : SerialLine
{
    // The sender wakes the loop when it has room.
    public override int RefillMs => 1000;

    public override int Connections => sender?.Openings ?? 0;

    public bool IsOpen => sender is { IsOpen: true };

    public long BytesRead { get; private set; }

    public bool HasInput => reader is { IsEmpty: false };

    /// <summary>Whether standard input has ended, and all of it has been read.</summary>
    public bool HasEnded => reader is { HasEnded: true, IsEmpty: true };

    public override int Read(byte[] buffer, int offset, int count)
    {
        int taken = reader?.Take(buffer.AsSpan(offset, count)) ?? 0;
        BytesRead += taken;
        return taken;
    }

    public override int Write(byte[] data, int offset, int count)
    {
        if (sender is not { HasEnded: false })
        {
            return count;
        }

        count = Math.Min(count, sender.Room);
        sender.TrySend(data.AsSpan(offset, count));
        return count;
    }

    public override void DiscardOutput() => sender?.Discard(alsoInKernel: true);

    /// <summary>A firmware starts. The one before may have left half a line.</summary>
    public void BeginAfresh() => sender?.Discard(alsoInKernel: false);
}
