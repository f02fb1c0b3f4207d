using Microsoft.Win32.SafeHandles;
using Receiver.Hal.Linux;
using Receiver.IO.Files;

namespace Receiver.Boards.Linux.Devices;

/// <summary>A chip's firmware image. The file stays open and is read as the chip boots, so it takes no memory.</summary>
internal sealed class ImageFile(SafeFileHandle handle, int imageBytes) : IDisposable
{
    public const string Cure = "The images are the chip vendor's and come with the board: see \"Chip images\" in linux-board.md.";

    private const int LargestBytes = 4 << 20;

    public int Length => imageBytes;

    public static ImageFile Open(string folder, string pattern) => OpenFound(Find(Path.Combine(folder, pattern)));

    public bool Read(int position, Span<byte> buffer) => Libc.ReadAt(handle, buffer, buffer.Length, position) == buffer.Length;

    public void Dispose() => handle.Dispose();

    /// <summary>The vendor's names carry a version, so a pattern may stand for them. It must leave no doubt.</summary>
    private static string Find(string pattern)
    {
        string folder = Path.GetDirectoryName(pattern) ?? "/";
        try
        {
            var anyCase = new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive, IgnoreInaccessible = false };
            string[] found = Directory.Exists(folder) ? Directory.GetFiles(folder, Path.GetFileName(pattern), anyCase) : [];
            Array.Sort(found, StringComparer.Ordinal);
            return found switch
            {
                [string only] => only,
                [] => throw new InputException($"{pattern} is missing; copy it there"),
                _ => throw new InputException($"{string.Join(" and ", found)} all match; keep one, or name one in the board file"),
            };
        }
        catch (Exception error) when (TextFile.IsFileError(error))
        {
            throw Unreadable(folder, error);
        }
    }

    private static ImageFile OpenFound(string path)
    {
        try
        {
            SafeFileHandle file = File.OpenHandle(path);
            long length = RandomAccess.GetLength(file);
            Span<byte> start = stackalloc byte[256];
            start = start[..RandomAccess.Read(file, start, 0)];
            string? flaw = length == 0 ? "is empty; copy it again"
                : length > LargestBytes ? "is too large to be an image; unpack it if it is an archive"
                : !start.ContainsAnyInRange<byte>(0, 8) ? "is text, such as a web page or a C header; download the binary file itself"
                : null;
            if (flaw != null)
            {
                file.Dispose();
                throw new InputException($"{path} {flaw}");
            }

            return new ImageFile(file, (int)length);
        }
        catch (Exception error) when (TextFile.IsFileError(error) || error is NotSupportedException)
        {
            throw Unreadable(path, error);
        }
    }

    private static InputException Unreadable(string path, Exception error) => error is UnauthorizedAccessException
        ? new InputException($"{path}: permission denied; allow it with: sudo chmod a+rX {path}")
        : new InputException($"{path}: {error.Message.TrimEnd('.')}");
}
