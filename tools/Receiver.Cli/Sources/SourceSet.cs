using Receiver.Recordings;

namespace Receiver.Cli.Sources;

/// <summary>Reads one source's bytes to their end.</summary>
internal interface ISourceReader : ISourceSink
{
    /// <summary>Passes on what is still held. Returns why the source had nothing usable, if it had not.</summary>
    string? Finish();
}

/// <summary>
/// The open sources of a command, with the file that they are saved in. Regular files are read first, in their order. Each other
/// source then waits for its bytes on a thread of its own, and they take turns in the readers, which may so share a store.
/// </summary>
internal sealed class SourceSet : IDisposable
{
    private readonly Lock _turn = new();

    public List<Source> Sources { get; } = [];

    public SavedFile? Saving { get; set; }

    public bool AreAllFiles => Sources.TrueForAll(source => source.Length != null);

    /// <summary>Reads until all sources have ended, or until it is told to end.</summary>
    /// <param name="open">Makes a source's reader.</param>
    /// <param name="onComplaint">Is told at once when a source fails, or ends without anything usable.</param>
    /// <param name="ending">Also leaves a source that is blocked in a read, such as a pipe.</param>
    public void Read(Func<Source, ISourceReader> open, Action<string> onComplaint, CancellationToken ending)
    {
        foreach (Source file in Sources.Where(source => source.Length != null))
        {
            new Turns(this, file, open(file), onComplaint).Run(ending);
        }

        Turns[] others =
            [.. from source in Sources where source.Length == null select new Turns(this, source, open(source), onComplaint)];
        List<Task> running = [.. others.Select(turns => Start(() => turns.Run(ending)))];
        while (running.Count > 0 && WaitForAny(running, ending) is Task ended)
        {
            ended.GetAwaiter().GetResult();
            running.Remove(ended);
        }

        Array.ForEach(others, turns => turns.Finish(null));
    }

    public void Dispose()
    {
        Sources.ForEach(source => source.Dispose());
        Saving?.Dispose();
    }

    private static Task Start(Action work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private static Task? WaitForAny(List<Task> tasks, CancellationToken ending)
    {
        try
        {
            return tasks[Task.WaitAny([.. tasks], ending)];
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    /// <summary>Lets a source reach its reader only in its turn, and not at all once that has finished.</summary>
    private sealed class Turns(SourceSet set, Source source, ISourceReader reader, Action<string> onComplaint) : ISourceSink
    {
        private bool _isFinished;

        public void Run(CancellationToken ending)
        {
            string? failure = null;
            try
            {
                source.Run(this, ending);
            }
            catch (Exception) when (ending.IsCancellationRequested)
            {
                // However a source learns that it is to end, or is closed under its hands, that is no failure.
            }
            catch (IOException error)
            {
                failure = error.Message;
            }

            Finish(failure);
        }

        public bool Write(byte[] data, int count)
        {
            lock (set._turn)
            {
                return !_isFinished && reader.Write(data, count);
            }
        }

        public void Tick()
        {
            lock (set._turn)
            {
                if (!_isFinished)
                {
                    reader.Tick();
                }
            }
        }

        public PartEnd EndPart(bool isWhole)
        {
            lock (set._turn)
            {
                return _isFinished ? PartEnd.Other : reader.EndPart(isWhole);
            }
        }

        public void Finish(string? failure)
        {
            lock (set._turn)
            {
                if (_isFinished)
                {
                    return;
                }

                _isFinished = true;
                string? complaint = reader.Finish();
                if ((failure ?? complaint) is string told)
                {
                    onComplaint(told);
                }
            }
        }
    }
}
