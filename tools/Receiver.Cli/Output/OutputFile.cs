using System.CommandLine;
using System.Runtime.CompilerServices;
using Receiver.IO.Files;

namespace Receiver.Cli.Output;

internal static class OutputFile
{
    private static readonly ConditionalWeakTable<Option, StrongBox<int>> Options = [];

    /// <summary>Marks an option that names a file to write, so that <see cref="FileGuard"/> checks it before the work.</summary>
    /// <param name="option">The option.</param>
    /// <param name="clashStatus">The exit status if the file is also an input.</param>
    public static Option<T> Writes<T>(this Option<T> option, int clashStatus = ExitCode.Failed)
    {
        Options.Add(option, new(clashStatus));
        return option;
    }

    /// <summary>Null for an option that names no output.</summary>
    public static int? ClashStatusOf(Option option) =>
        Options.TryGetValue(option, out StrongBox<int>? status) ? status.Value : null;

    /// <summary>Refuses a file that cannot be written, and leaves it as it is.</summary>
    public static void Check(string path) => Explaining(path, () =>
    {
        // Opening a named pipe would wait for its reader, and then end that reader's input.
        if (!File.Exists(path))
        {
            new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.None, 0, FileOptions.DeleteOnClose).Dispose();
        }
        else if (SystemCalls.IdentityOf(path) != null)
        {
            new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite).Dispose();
        }
    });

    /// <summary>Creates or replaces a file. A failure names it and the cause, and leaves an earlier result as it was.</summary>
    public static void Write(string path, Action<Stream> write) => Explaining(path, () =>
    {
        using FileStream? draft = TryCreateDraft(path);
        if (draft == null)
        {
            using var file = new FileStream(path, FileMode.Create, FileAccess.Write);
            write(file);
            return;
        }

        try
        {
            write(draft);
            draft.Dispose();
            File.Move(draft.Name, path, overwrite: true);
        }
        finally
        {
            File.Delete(draft.Name);
        }
    });

    /// <summary>Null where there is nothing to lose, or where another file cannot take the old one's place.</summary>
    private static FileStream? TryCreateDraft(string path)
    {
        if (OperatingSystem.IsWindows() || SystemCalls.IdentityOf(path) == null || new FileInfo(path).LinkTarget != null)
        {
            return null;
        }

        try
        {
            return new FileStream($"{path}.{Environment.ProcessId}.part", new FileStreamOptions
            {
                Mode = FileMode.CreateNew,
                Access = FileAccess.Write,
                UnixCreateMode = File.GetUnixFileMode(path),
            });
        }
        catch (Exception error) when (error is UnauthorizedAccessException or PathTooLongException)
        {
            return null;
        }
    }

    private static void Explaining(string path, Action work)
    {
        try
        {
            work();
        }
        catch (Exception error) when (TextFile.IsFileError(error))
        {
            throw TextFile.Explain(path, error);
        }
    }
}
