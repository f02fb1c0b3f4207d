using Receiver.Hal.Dab.Tuning;
using Receiver.Hal.Linux.Processes;

namespace Receiver.Boards.Linux.Chips.Eti;

/// <summary>
/// Runs a board file's command. It is made ready for every block at start-up, so that a retune allocates nothing.
/// </summary>
internal sealed class EtiProgram(string[] command) : IEtiProgram, IDisposable
{
    public const string BlockMark = "{block}";

    private readonly ChildProcess _process = new();
    private readonly StringVector[] _commands = [.. DabBlocks.All.Select(
        block => new StringVector([.. command.Select(word => word.Replace(BlockMark, DabBlocks.NameOf(block)))]))];

    public int? ExitStatus => _process.ExitStatus;

    public bool TryStart(int block) => _process.TryStart(_commands[block]);

    public int Read(Span<byte> buffer) => _process.Read(buffer);

    public int ReadErrors(Span<byte> buffer) => _process.ReadErrors(buffer);

    public void Interrupt() => _process.Interrupt();

    public void AskToEnd() => _process.AskToEnd();

    public void Kill() => _process.Kill();

    public void Dispose() => _process.Dispose();
}
