using System;

namespace Receiver.Hal.Si468x;

/// <summary>Hands commands for the chip's flash to the patched boot loader, one at a time.</summary>
internal sealed class FlashAccess(CommandPort port) : Activity(port)
{
    /// <summary>A block's header and 64 bytes, without the opcode.</summary>
    public const int LongestCommand = 15 + 64;

    // The CRC of a whole image takes seconds.
    private const int LongestCommandMs = 20000;
    private const int LongestPauseMs = 60000;

    private readonly byte[] _command = new byte[LongestCommand];
    private int _length;
    private long _endsAtMs;

    /// <summary>Whether the chip is kept in its boot loader.</summary>
    public bool IsOpen { get; private set; }

    public bool IsBusy => IsOpen && _length > 0;

    /// <summary>Why the last command failed, or null.</summary>
    public string? Failure { get; private set; }

    public void Submit(byte[] command, int length)
    {
        Array.Copy(command, 0, _command, 0, length);
        _length = length;
        IsOpen = true;
        Failure = null;
        Fault = null;
    }

    public void Close(string? failure)
    {
        IsOpen = false;
        Failure = failure;
    }

    public override long Act(long nowMs)
    {
        if (IsBusy)
        {
            Array.Copy(_command, 0, Reply.Buffer, 1, _length);
            Port.SendLong(nowMs, Opcode.FlashLoad, 1 + _length, LongestCommandMs);
        }
        else if (nowMs >= _endsAtMs)
        {
            IsOpen = false;
        }

        return _endsAtMs;
    }

    public override void OnReply(long nowMs)
    {
        _length = 0;
        _endsAtMs = nowMs + LongestPauseMs;
        Failure = Reply.IsError ? "refused by the chip" : null;
    }
}
