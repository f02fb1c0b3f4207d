using Receiver.Hal.Buses;

namespace Receiver.Simulation.Devices;

/// <summary>A write of a bus trace with the reads that followed it. A read without bytes is a transfer that failed.</summary>
internal sealed record RecordedCommand(long AtMs, byte[] Bytes)
{
    public List<(long AtMs, byte[]? Bytes)> Reads { get; } = [];
}

/// <summary>The time of a replay, as the recording counts it.</summary>
internal sealed class ReplayClock(long startMs)
{
    public long NowMs { get; private set; } = startMs;

    /// <summary>What the driver sees, which is not moved by <see cref="SkipTo"/>.</summary>
    public long DriverMs { get; private set; } = 1;

    public void Step(long stepMs)
    {
        NowMs += stepMs;
        DriverMs += stepMs;
    }

    public void SkipTo(long atMs) => NowMs = Math.Max(NowMs, atMs);
}

/// <summary>
/// Answers a driver as a chip once did. A command gets its next recorded answer once that is due, and until then the last one
/// again. So the recording still serves a driver that has been changed to ask in another order or more often.
/// </summary>
internal sealed class RecordedBus(IReadOnlyList<RecordedCommand> commands, ReplayClock clock)
{
    public const int UsualTransferBytes = 4096;

    private readonly Dictionary<string, Answers> _byBytes = Group(commands, int.MaxValue);
    private readonly Dictionary<string, Answers> _byOpcode = Group(commands, 1);
    private RecordedCommand? _current = commands is [{ Bytes: [] } first, ..] ? first : null;
    private long _writtenAtMs = clock.DriverMs;

    public IReadOnlyList<RecordedCommand> Commands => commands;

    /// <summary>Commands of the driver for which the recording has not even the same first byte.</summary>
    public SortedSet<string> Unrecorded { get; } = [];

    public bool HasAnswer => _current != null;

    public bool HasDueAnswer(ReadOnlySpan<byte> command) => Find(command)?.Next?.AtMs <= clock.NowMs;

    /// <param name="command">What the driver writes.</param>
    /// <param name="neverRepeat">For a command whose every answer counts, so that the next is given even if it is early.</param>
    public bool Write(ReadOnlySpan<byte> command, bool neverRepeat = false)
    {
        Answers? answers = Find(command);
        if (answers == null)
        {
            Unrecorded.Add(Convert.ToHexString(command));
        }
        else if (answers.Next is RecordedCommand next && (answers.Given == 0 || neverRepeat || next.AtMs <= clock.NowMs))
        {
            // A real board is slower, above all while it loads an image.
            clock.SkipTo(next.AtMs);
            answers.Given++;
        }

        (_current, _writtenAtMs) = (answers?.Last, clock.DriverMs);
        return _current?.Reads is not [(_, null), ..];
    }

    /// <summary>Every read starts at the reply's first byte, so a short one leaves the rest as it was.</summary>
    public bool Read(Span<byte> reply)
    {
        reply.Clear();
        foreach (var (atMs, bytes) in _current?.Reads ?? [])
        {
            if (atMs - _current!.AtMs > clock.DriverMs - _writtenAtMs)
            {
                break;
            }

            if (bytes == null)
            {
                return false;
            }

            bytes.AsSpan(0, Math.Min(bytes.Length, reply.Length)).CopyTo(reply);
        }

        return true;
    }

    private static Dictionary<string, Answers> Group(IReadOnlyList<RecordedCommand> commands, int keyBytes) =>
        commands.GroupBy(command => Convert.ToHexString(command.Bytes, 0, Math.Min(keyBytes, command.Bytes.Length)))
            .ToDictionary(group => group.Key, group => new Answers([.. group]));

    // Settings and images differ between the board and the replay, so the first byte alone is the second choice.
    private Answers? Find(ReadOnlySpan<byte> command) =>
        _byBytes.GetValueOrDefault(Convert.ToHexString(command))
            ?? _byOpcode.GetValueOrDefault(Convert.ToHexString(command[..1]));

    private sealed class Answers(RecordedCommand[] recorded)
    {
        public int Given { get; set; }

        public RecordedCommand? Next => recorded.ElementAtOrDefault(Given);

        public RecordedCommand Last => recorded[Given - 1];
    }
}

internal sealed class RecordedSpiBus(RecordedBus recording) : SpiBus
{
    public override int MaxTransferBytes => RecordedBus.UsualTransferBytes;

    public override bool Write(byte[] data, int offset, int count) => recording.Write(data.AsSpan(offset, count));

    public override bool Exchange(byte[] data, int offset, int count) => recording.Read(data.AsSpan(offset, count));
}

internal sealed class RecordedI2cBus(RecordedBus recording) : I2cBus
{
    public override int MaxTransferBytes => RecordedBus.UsualTransferBytes;

    public override bool Write(byte[] data, int offset, int count) => recording.Write(data.AsSpan(offset, count));

    public override bool Read(byte[] data, int offset, int count) => recording.Read(data.AsSpan(offset, count));
}

/// <summary>A pin that leads nowhere, since a recording does not react to it.</summary>
internal sealed class UnconnectedPin : OutputPin
{
    public override void Write(bool high)
    {
    }
}
