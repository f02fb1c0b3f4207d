using System.Runtime.InteropServices;

namespace Receiver.Cli;

/// <summary>
/// Tells a command to stop reading and give its results so far: at Ctrl-C or SIGTERM, and when its output can go no further.
/// </summary>
internal sealed class Ending : IDisposable
{
    private readonly CancellationTokenSource _ending = new();
    private readonly CancellationTokenRegistration _interrupt;
    private readonly PosixSignalRegistration[] _signals;
    private readonly bool _needsOutput;

    /// <param name="terminal">The command's streams.</param>
    /// <param name="needsOutput">False if the work is worth finishing without its standard output.</param>
    public Ending(Terminal terminal, bool needsOutput)
    {
        _needsOutput = needsOutput;
        Terminal = terminal with { Output = new GuardedOutput(terminal.Output, this) };
        _interrupt = terminal.Interrupt.Register(Interrupt);
        _signals = terminal.IsOfProcess ? [Handle(PosixSignal.SIGINT), Handle(PosixSignal.SIGTERM)] : [];

        // .NET does not report a write to a closed pipe, and a carousel without news is not written at all.
        if (terminal.IsOfProcess && needsOutput && !terminal.OutputIsScreen)
        {
            new Thread(WatchOutput) { IsBackground = true, Name = "output" }.Start();
        }
    }

    /// <summary>The streams to use. Its output never throws; it notes the <see cref="OutputFault"/> and takes no more.</summary>
    public Terminal Terminal { get; }

    public CancellationToken Token => _ending.Token;

    public bool IsInterrupted { get; private set; }

    public string? OutputFault { get; private set; }

    // The token's source is left alone, since threads that wait for input may still look at it.
    public void Dispose()
    {
        _interrupt.Dispose();
        Array.ForEach(_signals, signal => signal.Dispose());
    }

    private void Interrupt()
    {
        IsInterrupted = true;
        _ending.Cancel();
    }

    // A second signal ends the process at once.
    private PosixSignalRegistration Handle(PosixSignal signal) => PosixSignalRegistration.Create(signal, context =>
    {
        context.Cancel = !IsInterrupted;
        Interrupt();
    });

    private void WatchOutput()
    {
        if (SystemCalls.WaitUntilClosed(SystemCalls.StandardOutput))
        {
            _ending.Cancel();
        }
    }

    private void Fail(IOException error)
    {
        OutputFault = $"standard output: {error.Message}";
        if (_needsOutput)
        {
            _ending.Cancel();
        }
    }

    private sealed class GuardedOutput(Stream output, Ending ending) : MemoryStream
    {
        public override bool CanSeek => false;

        public override void WriteByte(byte value) => Write([value]);

        public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

        public override void Write(ReadOnlySpan<byte> buffer)
        {
            try
            {
                if (ending.OutputFault == null)
                {
                    output.Write(buffer);
                    output.Flush();
                }
            }
            catch (IOException error)
            {
                ending.Fail(error);
            }
        }
    }
}
