using System.Text;
using System.Text.Unicode;

namespace Receiver.IO.Files;

/// <summary>Reads the files that users write, however their editor saved them.</summary>
internal static class TextFile
{
    public const int LongestBytes = 64 << 20;

    /// <summary>Is told each file before it is read, and may refuse it. So a tool learns of files that files name.</summary>
    public static AsyncLocal<Action<string>?> BeforeRead { get; } = new();

    public static byte[] ReadBytes(string path)
    {
        BeforeRead.Value?.Invoke(path);
        try
        {
            using FileStream file = File.OpenRead(path);
            return ReadBytes(file, path);
        }
        catch (Exception error) when (IsFileError(error))
        {
            throw Explain(path, error);
        }
    }

    public static byte[] ReadBytes(Stream stream, string name)
    {
        using var bytes = new MemoryStream();
        byte[] buffer = new byte[16384];
        for (int count; (count = stream.Read(buffer)) > 0;)
        {
            bytes.Write(buffer, 0, count);
            if (bytes.Length > LongestBytes)
            {
                throw new InputException($"{name}: larger than the limit of {LongestBytes >> 20} MiB");
            }
        }

        return bytes.ToArray();
    }

    public static string Read(string path) => Decode(ReadBytes(path), path);

    /// <summary>
    /// UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. A legacy code page cannot be told, so it is refused.
    /// </summary>
    public static string Decode(ReadOnlySpan<byte> bytes, string name)
    {
        Encoding? wide = WideEncodingOf(bytes);
        if (wide == null && !Utf8.IsValid(bytes))
        {
            Utf8.ToUtf16(bytes, new char[bytes.Length], out int valid, out _, replaceInvalidSequences: false);
            throw new InputException(
                $"{name}, line {bytes[..valid].Count((byte)'\n') + 1}: "
                + $"byte 0x{bytes[valid]:X2} is not UTF-8; save the file as UTF-8");
        }

        // Some DOS-era tools end a file with Ctrl-Z.
        return (wide ?? Encoding.UTF8).GetString(bytes).TrimStart('\uFEFF').TrimEnd('\u001A', '\0').Replace(
            "\r\n", "\n").Replace('\r', '\n');
    }

    /// <summary>UTF-16 or UTF-32, if the first four bytes of a text are; otherwise null.</summary>
    public static Encoding? WideEncodingOf(ReadOnlySpan<byte> start) => start switch
    {
        [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
        [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    public static bool IsFileError(Exception error) => error is IOException or UnauthorizedAccessException or ArgumentException;

    public static InputException Explain(string path, Exception error) => new(error switch
    {
        _ when Directory.Exists(path) => $"{path}: is a folder, not a file",
        FileNotFoundException or DirectoryNotFoundException => $"{path}: no such file or folder",
        UnauthorizedAccessException => $"{path}: permission denied",
        ArgumentException => $"\"{path}\" is not a file name",
        _ => $"{path}: {error.Message}",
    });
}
