using Microsoft.Win32.SafeHandles;
using Receiver.Core.Saving;

namespace Receiver.Hal.Linux;

/// <summary>
/// The saved state in the files state.0 and state.1. An SD card can take a second to confirm a write, so a thread waits
/// for that, and the other slot is not touched before it has.
/// </summary>
internal sealed class FileStorage : StateStorage, IDisposable
{
    private readonly SafeFileHandle[] _files;
    private readonly Signal _written = new();
    private readonly PreallocatedLock _syncing = new();
    private SafeFileHandle? _unsynced;
    private volatile bool _disposed;

    /// <exception cref="IOException">Also if another receiver uses the folder.</exception>
    public FileStorage(string folder)
    {
        Directory.CreateDirectory(folder);
        _files = [Open(folder, "state.0"), Open(folder, "state.1")];

        // A thread's first wait and first call may allocate, which would otherwise be in the loop.
        using (_syncing.Enter())
        {
            _ = Libc.WriteAt(_files[0], [], 0, 0);
        }

        // A new file outlasts a power cut only once its folder is written too.
        int descriptor = Libc.Open(Libc.ToCString(folder), Libc.ReadOnly);
        new Thread(() => Run(descriptor)) { Name = "storage", IsBackground = true }.Start();
    }

    public override int SlotBytes => 8192;

    /// <summary>Whether <see cref="Write"/> itself waits for the disk: for when a person or a shutdown asked for it.</summary>
    public bool WaitsForDisk { get; set; }

    public override int Read(int slot, byte[] buffer) => (int)Math.Max(0, Libc.ReadAt(_files[slot], buffer, buffer.Length, 0));

    public override bool Write(int slot, byte[] data, int count)
    {
        using (_syncing.Enter())
        {
            if (!Sync() || Libc.WriteAt(_files[slot], data, count, 0) != count)
            {
                return false;
            }

            _unsynced = _files[slot];
            _written.Set();
            return !WaitsForDisk || Sync();
        }
    }

    public void Dispose()
    {
        using (_syncing.Enter())
        {
            Sync();
            _unsynced = null;
            _disposed = true;
            Array.ForEach(_files, file => file.Dispose());
        }

        _written.Set();
    }

    private static SafeFileHandle Open(string folder, string name) =>
        File.OpenHandle(Path.Combine(folder, name), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);

    private void Run(int folder)
    {
        _ = Libc.Sync(folder);
        _ = Libc.Close(folder);
        while (!_disposed)
        {
            _written.Wait(Timeout.Infinite);
            using (_syncing.Enter())
            {
                Sync();
            }
        }
    }

    private bool Sync()
    {
        if (_unsynced != null && Libc.Sync(_unsynced.DangerousGetHandle()) == 0)
        {
            _unsynced = null;
        }

        return _unsynced == null;
    }
}
