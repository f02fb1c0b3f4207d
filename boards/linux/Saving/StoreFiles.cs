using Receiver.Hal.Linux;
using Receiver.IO.Files;

namespace Receiver.Boards.Linux.Saving;

/// <summary>
/// The saved messages in the files messages.0 and messages.1. A save overwrites the older one, so a power cut leaves the other
/// whole. The loop fills <see cref="Chunk"/> and hands it over, and a thread does the waiting for the disk.
/// </summary>
internal sealed class StoreFiles : IDisposable
{
    private readonly FileStream[] _files;
    private readonly Action _wake;
    private readonly Action<string> _warn;
    private readonly Signal _handedOver = new();
    private volatile bool _isBusy;
    private volatile bool _disposed;
    private int _newest = 1;
    private long _position;
    private int _count;
    private bool _isLast;
    private bool _hasWarned;

    private StoreFiles(FileStream[] files, Action wake, Action<string> warn)
    {
        (_files, _wake, _warn) = (files, wake, warn);
        new Thread(Run) { Name = "messages", IsBackground = true }.Start();
    }

    /// <summary>The caller's while not <see cref="IsBusy"/>.</summary>
    public byte[] Chunk { get; } = GC.AllocateUninitializedArray<byte>(2 * SavedStore.LongestRecordBytes);

    public bool IsBusy => _isBusy;

    /// <summary>Whether the last chunk could not be written, which ends its save.</summary>
    public bool HasFailed { get; private set; }

    /// <summary>The number of the newest whole save.</summary>
    public uint Sequence { get; private set; }

    /// <summary>Null, after a warning, if the files cannot be opened. <paramref name="wake"/> follows each chunk.</summary>
    public static StoreFiles? TryOpen(string folder, Action wake, Action<string> warn)
    {
        FileStream? first = null;
        try
        {
            first = Open(folder, "messages.0");
            return new StoreFiles([first, Open(folder, "messages.1")], wake, warn);
        }
        catch (Exception error) when (TextFile.IsFileError(error))
        {
            first?.Dispose();
            warn($"saved messages: {error.Message.TrimEnd('.')}. Until that is mended, no message outlasts a restart.");
            return null;
        }
    }

    /// <summary>Has the newest whole file read, if there is one. Any newer one is named in a warning.</summary>
    public void Load(Action<Stream, SaveTime> read)
    {
        var first = HeaderOf(0);
        var second = HeaderOf(1);

        // A difference stays right when the number wraps. A file without a header goes first, so that its damage is reported.
        int newer = first.Version == 0 || (second.Version != 0 && (int)(first.Sequence - second.Sequence) > 0) ? 0 : 1;
        if (!TryLoad(newer, read))
        {
            TryLoad(1 - newer, read);
        }
    }

    /// <summary>Has the start of <see cref="Chunk"/> written as the next piece of a save.</summary>
    public void Write(int count, bool isLast)
    {
        (_count, _isLast) = (count, isLast);
        _isBusy = true;
        _handedOver.Set();
    }

    public void WaitUntilIdle() => SpinWait.SpinUntil(() => !_isBusy);

    public void Erase()
    {
        WaitUntilIdle();
        _position = 0;
        foreach (FileStream file in (FileStream[])[_files[1 - _newest], _files[_newest]])
        {
            try
            {
                file.SetLength(0);
                file.Flush(flushToDisk: true);
            }
            catch (Exception error) when (TextFile.IsFileError(error))
            {
                _warn($"saved messages: {file.Name} cannot be erased: {error.Message}");
            }
        }
    }

    public void Dispose()
    {
        WaitUntilIdle();
        _disposed = true;
        _handedOver.Set();
        Array.ForEach(_files, file => file.Dispose());
    }

    private static FileStream Open(string folder, string name) =>
        new(Path.Combine(folder, name), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, bufferSize: 0);

    private (int Version, uint Sequence) HeaderOf(int index)
    {
        try
        {
            return SavedStore.ReadHeader(_files[index]);
        }
        catch (IOException)
        {
            // TryLoad meets the error again, and reports it.
            return default;
        }
    }

    private bool TryLoad(int index, Action<Stream, SaveTime> read)
    {
        FileStream file = _files[index];
        try
        {
            var buffered = new BufferedStream(file, 16384);
            (int version, uint sequence) = SavedStore.ReadHeader(buffered);
            if (SavedStore.Check(buffered, Chunk) is SaveTime time)
            {
                (_newest, Sequence) = (index, sequence);
                read(buffered, time);
                return true;
            }

            if (file.Length > 0)
            {
                string cause = version > SavedStore.Version ? "comes from a later release" : "is damaged or was cut short";
                _warn($"saved messages: {file.Name} {cause}, and is passed over.");
            }
        }
        catch (IOException error)
        {
            _warn($"saved messages: {file.Name} cannot be read, and is passed over: {error.Message}");
        }

        return false;
    }

    private void Run()
    {
        while (!_disposed)
        {
            _handedOver.Wait(Timeout.Infinite);
            if (_isBusy)
            {
                HasFailed = !TryWrite(_files[1 - _newest]);
                _position = HasFailed || _isLast ? 0 : _position + _count;
                _isBusy = false;
                _wake();
            }
        }
    }

    private bool TryWrite(FileStream file)
    {
        try
        {
            file.Position = _position;
            file.Write(Chunk, 0, _count);
            if (_isLast)
            {
                file.SetLength(_position + _count);
                file.Flush(flushToDisk: true);
                (_newest, Sequence, _hasWarned) = (1 - _newest, Sequence + 1, false);
            }

            return true;
        }
        catch (Exception error) when (TextFile.IsFileError(error))
        {
            if (!_hasWarned)
            {
                _warn($"saved messages: {file.Name} cannot be written: {error.Message.TrimEnd('.')}. Reception goes on.");
            }

            _hasWarned = true;
            return false;
        }
    }
}
