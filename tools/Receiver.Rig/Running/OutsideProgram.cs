using System.ComponentModel;
using System.Diagnostics;

namespace Receiver.Rig.Running;

/// <summary>Runs one of the bench's own programs to its end.</summary>
internal static class OutsideProgram
{
    // A program may leave another running that keeps its output open, so the end of the output is not waited for longer.
    private const int LastWordsMs = 1000;

    /// <param name="what">Names it in a failure.</param>
    /// <param name="start">If its streams are redirected, it reads nothing, and a failure quotes its last complaint.</param>
    /// <param name="timeout">After this it is killed.</param>
    public static void Run(string what, ProcessStartInfo start, TimeSpan timeout)
    {
        using var process = new Process { StartInfo = start };
        (string? lastOutput, string? lastError) = (null, null);
        try
        {
            process.Start();
        }
        catch (Win32Exception error)
        {
            throw new StepFailure($"{what} cannot be started: {error.Message}");
        }

        Thread[] readers = [];
        if (start.RedirectStandardOutput)
        {
            process.StandardInput.Close();
            readers =
                [Read(process.StandardOutput, line => lastOutput = line), Read(process.StandardError, line => lastError = line)];
        }

        if (!process.WaitForExit(timeout))
        {
            process.Kill(entireProcessTree: true);
            throw new StepFailure(FormattableString.Invariant($"{what} did not end within {timeout.TotalSeconds} s"));
        }

        if (process.ExitCode != 0)
        {
            Array.ForEach(readers, reader => reader.Join(LastWordsMs));
            throw new StepFailure(
                $"{what} ended with status {process.ExitCode}{((lastError ?? lastOutput) is string said ? $": {said}" : "")}");
        }
    }

    // On a thread of its own, since a busy thread pool would bring the last words too late.
    private static Thread Read(StreamReader output, Action<string> take)
    {
        void ReadAll()
        {
            using (output)
            {
                while (output.ReadLine() is string line)
                {
                    if (!string.IsNullOrWhiteSpace(line))
                    {
                        take(line);
                    }
                }
            }
        }

        var reader = new Thread(ReadAll) { IsBackground = true };
        reader.Start();
        return reader;
    }
}
