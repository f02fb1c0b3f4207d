using System.Collections;
using static Receiver.Hal.Linux.Processes.ProcessCalls;

namespace Receiver.Hal.Linux.Processes;

/// <summary>
/// Runs one program at a time, without a shell and in a process group of its own. Unlike Process it neither allocates nor
/// blocks, and the whole group ends when this process does, even if that is killed.
/// </summary>
internal sealed class ChildProcess : IDisposable
{
    private const int Closed = -1;
    private const int NoProcess = 0;
    private const int Signalled = -1;
    private const int OutputBytes = 1 << 20;

    // eti-cmdline closes its device only on SIGINT, which it looks for once a second.
    private const int AfterInterruptMs = 1500;
    private const int AfterTerminateMs = 500;
    private const int AfterKillMs = 1500;
    private const int EndPollMs = 10;

    // The service manager's variables are meant for this process alone.
    private readonly StringVector _environment = new([.. Environment.GetEnvironmentVariables().Cast<DictionaryEntry>()
        .Where(entry => entry.Key is not ("NOTIFY_SOCKET" or "WATCHDOG_USEC" or "WATCHDOG_PID"))
        .Select(entry => $"{entry.Key}={entry.Value}")]);

    private int _processId = NoProcess;
    private int _status;
    private int _input = Closed;
    private int _output = Closed;
    private int _errors = Closed;

    // The runtime allocates when it binds a call into the C library, so each is made once now, in a way that does nothing.
    public ChildProcess()
    {
        TryStart(new StringVector([""]));
        _ = Control(Closed, SetFlags, 0);
        _ = Libc.Read(Closed, [], 0);
        _ = Wait(ByProcessId, Environment.ProcessId, stackalloc int[StructureLongs], Exited | NoWait);
        _ = ProcessCalls.Signal(Environment.ProcessId, 0);
    }

    /// <summary>Null until the program has ended and its output is read. Negative if a signal ended it.</summary>
    public int? ExitStatus => HasEnded() && _output == Closed ? _status : null;

    /// <summary>Whether a program of this name or path is there, as <see cref="TryStart"/> would look for it.</summary>
    public static bool Exists(string program) => program.Contains('/')
        ? File.Exists(program)
        : (Environment.GetEnvironmentVariable("PATH") ?? "/bin:/usr/bin").Split(':')
            .Any(folder => File.Exists(Path.Combine(folder, program)));

    /// <summary>The one before must have ended.</summary>
    public bool TryStart(StringVector command)
    {
        CloseAll();
        Span<int> pipes = stackalloc int[6];
        pipes.Fill(Closed);
        bool isStarted = Pipe(pipes, Libc.CloseOnExec) == 0 && Pipe(pipes[2..], Libc.CloseOnExec) == 0
            && Pipe(pipes[4..], Libc.CloseOnExec) == 0 && TrySpawn(command, pipes[0], pipes[3], pipes[5]);
        (_input, _output, _errors) = (pipes[1], pipes[2], pipes[4]);
        if (isStarted)
        {
            // Nothing is ever written to the program's input. When its other end closes, the kernel kills the group.
            _ = Control(pipes[0], SetOwner, -_processId);
            _ = Control(pipes[0], SetSignal, ProcessCalls.Kill);
            _ = Control(pipes[0], SetFlags, Signalling);
            _ = Control(_output, SetFlags, Libc.NonBlocking);
            _ = Control(_errors, SetFlags, Libc.NonBlocking);
            _ = Control(_output, SetPipeSize, OutputBytes);
        }
        else
        {
            CloseAll();
        }

        Close(ref pipes[0]);
        Close(ref pipes[3]);
        Close(ref pipes[5]);
        return isStarted;
    }

    /// <summary>Takes the output that is there.</summary>
    public int Read(Span<byte> buffer) => Read(ref _output, buffer);

    public int ReadErrors(Span<byte> buffer) => Read(ref _errors, buffer);

    public void Interrupt() => SignalGroup(ProcessCalls.Interrupt);

    public void AskToEnd() => SignalGroup(Terminate);

    /// <summary>Output that has not been read is lost.</summary>
    public void Kill()
    {
        SignalGroup(ProcessCalls.Kill);
        CloseAll();
    }

    /// <summary>Gives the program time to let go of its device, asking ever more firmly.</summary>
    public void Dispose()
    {
        Interrupt();
        AwaitEnd(AfterInterruptMs);
        AskToEnd();
        AwaitEnd(AfterTerminateMs);
        Kill();
        AwaitEnd(AfterKillMs);
    }

    private static int Read(ref int descriptor, Span<byte> buffer)
    {
        nint count = descriptor == Closed ? 0 : Libc.Read(descriptor, buffer, buffer.Length);
        if (count == 0)
        {
            Close(ref descriptor);
        }

        return (int)Math.Max(count, 0);
    }

    private static void Close(ref int descriptor)
    {
        if (descriptor != Closed)
        {
            _ = Libc.Close(descriptor);
            descriptor = Closed;
        }
    }

    private bool TrySpawn(StringVector command, int input, int output, int errors)
    {
        Span<long> actions = stackalloc long[StructureLongs];
        Span<long> attributes = stackalloc long[StructureLongs];
        Span<long> signals = stackalloc long[StructureLongs];
        if (InitActions(actions) != 0)
        {
            return false;
        }

        // .NET ignores SIGPIPE, and a program would inherit that.
        int processId = NoProcess;
        bool isStarted = AddDuplicate(actions, input, 0) == 0 && AddDuplicate(actions, output, 1) == 0
            && AddDuplicate(actions, errors, 2) == 0 && InitAttributes(attributes) == 0 && FillSignals(signals) == 0
            && SetDefaultSignals(attributes, signals) == 0 && SetAttributeFlags(attributes, OwnGroupAndSignals) == 0
            && Spawn(out processId, command.Pointers[0], actions, attributes, command.Pointers, _environment.Pointers) == 0;
        GC.KeepAlive(command);
        _ = DestroyActions(actions);
        _processId = isStarted ? processId : NoProcess;
        return isStarted;
    }

    // The output is read and dropped: a full pipe would block the program, and a closed one would kill it.
    private void AwaitEnd(int longestMs)
    {
        Span<byte> dropped = stackalloc byte[1 << 14];
        for (int waitedMs = 0; waitedMs < longestMs && !HasEnded(); waitedMs += EndPollMs)
        {
            Read(dropped);
            ReadErrors(dropped);
            Thread.Sleep(EndPollMs);
        }
    }

    private bool HasEnded()
    {
        if (_processId == NoProcess)
        {
            return true;
        }

        // Until it is waited for, its number cannot be another's, so that is the time to kill what it has left behind.
        Span<int> answer = stackalloc int[StructureLongs];
        bool isOurs = Wait(ByProcessId, _processId, answer, Exited | NoWait | LeaveWaitable) == 0;
        if (isOurs && answer[ProcessIdField] == NoProcess)
        {
            return false;
        }

        _status = answer[CodeField] == EndedByExit || !isOurs ? answer[StatusField] : Signalled;
        if (isOurs)
        {
            SignalGroup(ProcessCalls.Kill);
            _ = Wait(ByProcessId, _processId, answer, Exited | NoWait);
        }

        _processId = NoProcess;
        return true;
    }

    private void SignalGroup(int signal)
    {
        if (_processId != NoProcess)
        {
            _ = ProcessCalls.Signal(-_processId, signal);
        }
    }

    private void CloseAll()
    {
        Close(ref _input);
        Close(ref _output);
        Close(ref _errors);
    }
}
