using Receiver.IO.Files;

namespace Receiver.Cli.Output;

internal static class OutputFile
{
    /// <summary>Refuses a file that cannot be written before a live source has been read for an hour.</summary>
    public static void Check(string path, string source)
    {
        string? problem = path == "" ? "is not a file name"
            : Directory.Exists(path) ? "is a folder, not a file"
            : !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))) ? "no such file or folder"
            : File.Exists(source) && Path.GetFullPath(source) == Path.GetFullPath(path)
                ? "the output would replace its own source"
            : null;
        if (problem != null)
        {
            throw new InputException($"{path}: {problem}");
        }
    }

    /// <summary>Creates or replaces a file. A failure names it and the cause.</summary>
    public static void Write(string path, Action<Stream> write)
    {
        try
        {
            using var file = new FileStream(path, FileMode.Create, FileAccess.Write);
            write(file);
        }
        catch (Exception error) when (TextFile.IsFileError(error))
        {
            throw TextFile.Explain(path, error);
        }
    }
}
