using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Receiver.Boards.Linux.BoardFiles;
using Receiver.Boards.Linux.Devices;
using Receiver.Boards.Linux.Saving;
using Receiver.Hal.Linux;
using Receiver.IO.Files;

namespace Receiver.Boards.Linux;

/// <summary>Opens what a board file names, and runs the firmware on it until it is told to stop.</summary>
internal static class Startup
{
    // Expiry and a stale position are noticed at least this often.
    private const int LongestSleepMs = 1000;

    public static int Check(BoardFile board, Log log)
    {
        var troubles = new List<string>();
        try
        {
            TunerSet.Open(board, () => { }, troubles.Add).Dispose();
        }
        catch (InputException error)
        {
            troubles.Add(error.Message);
        }

        troubles.AddRange(Ports.Check(board));
        using FileStorage? storage = OpenStorage(board.StateFolder, troubles.Add);
        using StoreFiles? messages = storage == null ? null : StoreFiles.TryOpen(board.StateFolder, () => { }, troubles.Add);
        if (board.Record != null && RecordFolder.Trouble(board.Record.Folder) is string trouble)
        {
            troubles.Add(trouble);
        }

        log.Warn(troubles.Count > 0 ? string.Join('\n', troubles) : "every device, image and folder of the board file is there");
        return troubles.Count > 0 ? ExitCode.Missing : ExitCode.Done;
    }

    public static int Run(BoardFile board, Log log)
    {
        var wake = new Signal();
        using var stop = new CancellationTokenSource();
        void Stop(PosixSignalContext signal)
        {
            signal.Cancel = true;
            stop.Cancel();
            wake.Set();
        }

        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        using var service = ServiceManager.FromEnvironment();
        using FileStorage? storage = OpenStorage(board.StateFolder, log.Warn);
        using StoreFiles? messages = storage == null ? null : StoreFiles.TryOpen(board.StateFolder, wake.Set, log.Warn);
        using var ports = new Ports(board, wake.Set, log.Warn);
        try
        {
            while (RunUntilRestart(board, ports, storage, messages, log, service, wake, stop.Token))
            {
                // Gives back the old firmware's memory before the new one takes its own.
                GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            }

            return ExitCode.Done;
        }
        catch (InputException error)
        {
            log.Warn(error.Message);
            return ExitCode.Missing;
        }
    }

    private static bool RunUntilRestart(
        BoardFile file, Ports ports, FileStorage? storage, StoreFiles? messages, Log log, ServiceManager service, Signal wake,
        CancellationToken stop)
    {
        using var tuners = TunerSet.Open(file, wake.Set, log.Warn);
        using var board = new LinuxBoard(
            file.Name, tuners.Tuners, tuners.Trace, tuners.Guide, ports, storage, log, tuners.Bridge != null, tuners.Commands);
        ReadableApplication.Apply(file.Applications, board.Firmware.Receiver.Applications);
        if (!RuntimeFeature.IsDynamicCodeCompiled)
        {
            StartupPages.Release();
        }

        // Only now, or a full store would be resident together with those pages.
        if (messages != null)
        {
            board.Restore(messages, TimeProvider.System);
        }

        using RecordWorker? record = file.Record == null ? null : new RecordWorker(file.Record, board.Firmware, log.Warn);

        service.Ready();
        while (!stop.IsCancellationRequested && !board.WantsRestart && !board.IsFinished)
        {
            long nowMs = ClockMs();
            long nextMs = Math.Min(service.Poll(nowMs), board.Poll(nowMs, tuners.Bridge));
            wake.Wait((int)Math.Clamp(nextMs - ClockMs(), 0, LongestSleepMs));
        }

        board.SaveMessages();
        if (!board.WantsRestart)
        {
            board.ShutDown();
        }

        return board.WantsRestart;
    }

    // Environment.TickCount64 may move in steps of 10 ms, longer than DARC's polls.
    private static long ClockMs() => Stopwatch.GetTimestamp() / (Stopwatch.Frequency / 1000);

    private static FileStorage? OpenStorage(string folder, Action<string> warn)
    {
        try
        {
            return new FileStorage(folder);
        }
        catch (Exception error) when (TextFile.IsFileError(error))
        {
            string cause = error is UnauthorizedAccessException ? "permission denied" : error.Message.TrimEnd('.');
            warn($"saved state: {folder}: {cause}. Name a folder of your own with --state; until then nothing outlasts a restart.");
            return null;
        }
    }
}
