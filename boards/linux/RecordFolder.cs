using System.Globalization;
using Receiver.Boards.Linux.BoardFiles;
using Receiver.Core.Logging;
using Receiver.Hal.Linux;
using Receiver.IO.Files;

namespace Receiver.Boards.Linux;

/// <summary>
/// Writes one run's log into a folder, in files that each begin with a checkpoint, and deletes the oldest files to make room.
/// It allocates only when it begins a file. A disk that fails costs a gap in the log.
/// </summary>
internal sealed class RecordFolder(RecordSettings settings, Action<string> warn) : IDisposable
{
    private const int FilesPerFolder = 8;

    // From the oldest on, without the one that is being written.
    private readonly Queue<(string Path, long Bytes)> _older = [];
    private FileStream? _file;
    private long _fileBytes;
    private long _olderBytes;
    private int _run;
    private int _part;
    private bool _hasWarned;

    private long FileLimit => settings.Bytes / FilesPerFolder;

    /// <summary>Null if a log can be written there.</summary>
    public static string? Trouble(string folder)
    {
        try
        {
            Directory.CreateDirectory(folder);
            File.Create(Path.Combine(folder, $"check.{Environment.ProcessId}"), 1, FileOptions.DeleteOnClose).Dispose();
            return null;
        }
        catch (Exception error) when (TextFile.IsFileError(error))
        {
            return Explain(folder, error);
        }
    }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            ReadOnlySpan<byte> piece = bytes[..(int)Math.Min(bytes.Length, FileLimit)];
            piece = piece[1..].IndexOf(LogMark.Bytes) is >= 0 and int next ? piece[..(next + 1)] : piece;
            bytes = bytes[piece.Length..];
            try
            {
                WritePiece(piece);
            }
            catch (Exception error) when (TextFile.IsFileError(error))
            {
                GiveUpFile(error);
            }
        }
    }

    /// <summary>Waits until the disk has all that was written.</summary>
    public void Sync()
    {
        if (_file != null)
        {
            _ = Libc.Sync(_file.SafeFileHandle.DangerousGetHandle());
        }
    }

    public void Dispose()
    {
        Sync();
        _file?.Dispose();
        (_file, _fileBytes) = (null, 0);
    }

    private static string Explain(string folder, Exception error) =>
        $"record: {folder}: {(error is UnauthorizedAccessException ? "permission denied" : error.Message.TrimEnd('.'))}";

    private static bool IsLog(FileInfo file) =>
        string.Concat(file.Name.Select(letter => char.IsAsciiDigit(letter) ? '0' : letter)) == NameOf(0, 0);

    private static string NameOf(int run, int part) => $"{run:000000}-{part:000000}.tpeglog";

    // A log says where the car has been, so only its owner and group may read it.
    private static FileStream Create(string path)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write, BufferSize = 0 };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.GroupRead;
        }

        return new FileStream(path, options);
    }

    private void WritePiece(ReadOnlySpan<byte> piece)
    {
        // A file that has no checkpoint for a long time is ended all the same, or it could fill the folder.
        if (piece.StartsWith(LogMark.Bytes) ? _file == null || _fileBytes >= FileLimit : _fileBytes >= 2 * FileLimit)
        {
            BeginFile();
        }

        if (_file == null)
        {
            return;
        }

        while (_olderBytes + _fileBytes + piece.Length > settings.Bytes && _older.TryPeek(out var oldest))
        {
            File.Delete(oldest.Path);
            _olderBytes -= _older.Dequeue().Bytes;
        }

        _file.Write(piece);
        _fileBytes += piece.Length;
    }

    // The folder is listed each time, since it may be on a stick that comes and goes, and people take logs out of it.
    private void BeginFile()
    {
        Dispose();
        FileInfo[] logs = Array.FindAll(Directory.CreateDirectory(settings.Folder).GetFiles(), IsLog);
        Array.Sort(logs, (a, b) => string.CompareOrdinal(a.Name, b.Name));
        _older.Clear();
        _olderBytes = logs.Sum(log => log.Length);
        foreach (FileInfo log in logs)
        {
            // A full disk would otherwise collect an empty file at each checkpoint.
            if (log.Length == 0)
            {
                log.Delete();
            }
            else
            {
                _older.Enqueue((log.FullName, log.Length));
            }
        }

        if (_run == 0)
        {
            _run = logs is [.., FileInfo last] ? int.Parse(last.Name.Split('-')[0], CultureInfo.InvariantCulture) + 1 : 1;
        }

        _file = Create(Path.Combine(settings.Folder, NameOf(_run, ++_part)));
    }

    private void GiveUpFile(Exception error)
    {
        Dispose();
        if (!_hasWarned)
        {
            warn($"{Explain(settings.Folder, error)}. Reception goes on, and so does the log as soon as it can be written.");
        }

        _hasWarned = true;
    }
}
