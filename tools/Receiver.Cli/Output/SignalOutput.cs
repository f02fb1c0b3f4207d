using System.Diagnostics;
using Receiver.IO.Files;
using Receiver.Simulation.Signals;

namespace Receiver.Cli.Output;

/// <summary>Writes a test signal to a file at once, or to a pipe in real time until its reader leaves.</summary>
/// <param name="frames">Gives the frames, once it is known whether they go to a pipe.</param>
/// <param name="isPaced">False leaves the pace of a pipe to its reader.</param>
internal sealed class SignalOutput(Func<bool, IEnumerable<byte[]>> frames, bool isPaced)
{
    private const int BrokenPipe = 32;
    private const int LastFrameMs = 500;

    /// <param name="path">Null for standard output.</param>
    /// <param name="terminal">The command's streams.</param>
    public void Write(string? path, Terminal terminal)
    {
        using var ending = new Ending(terminal, needsOutput: path == null);
        if (path != null && (!File.Exists(path) || SystemCalls.IdentityOf(path) != null))
        {
            OutputFile.Write(path, file =>
            {
                WriteFrames(file, isPipe: false, ending.Token);
                if (ending.IsInterrupted)
                {
                    throw new InputException($"{path}: interrupted before the signal was whole");
                }
            });
            return;
        }

        // A pipe that nobody reads blocks its writer, and that must not keep Ctrl-C from ending the program.
        bool isPipe =
            terminal.IsOfProcess ? SystemCalls.IdentityOf(SystemCalls.StandardOutput) == null : !terminal.Output.CanSeek;
        Task writing = Task.Factory.StartNew(
            path == null
                ? () => WriteFrames(ending.Terminal.Output, isPipe, ending.Token)
                : () => WriteToDevice(path, ending.Token),
            TaskCreationOptions.LongRunning);
        WaitHandle finished = ((IAsyncResult)writing).AsyncWaitHandle;
        WaitHandle.WaitAny([finished, ending.Token.WaitHandle]);
        if (finished.WaitOne(LastFrameMs))
        {
            writing.GetAwaiter().GetResult();
        }

        if (ending.OutputFault is string fault)
        {
            throw new InputException(fault);
        }
    }

    private void WriteToDevice(string path, CancellationToken ending)
    {
        try
        {
            using var device = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
            WriteFrames(device, isPipe: !device.CanSeek, ending);
        }
        catch (IOException error) when (error.HResult == BrokenPipe)
        {
            // The reader has had enough.
        }
        catch (Exception error) when (TextFile.IsFileError(error))
        {
            throw TextFile.Explain(path, error);
        }
    }

    // Each frame's time counts from the first, so that late wake-ups do not add up.
    private void WriteFrames(Stream output, bool isPipe, CancellationToken ending)
    {
        var clock = new Stopwatch();
        long dueMs = 0;
        foreach (byte[] frame in frames(isPipe).TakeWhile(_ => !ending.IsCancellationRequested))
        {
            output.Write(frame);
            clock.Start();
            dueMs += MuxFrame.Ms;
            if (isPipe && isPaced && dueMs - clock.ElapsedMilliseconds is > 0 and long earlyMs)
            {
                ending.WaitHandle.WaitOne((int)earlyMs);
            }
        }
    }
}
