using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace Receiver.Guide.Spi;

/// <summary>Saves files whose names came off the air. Whatever the name, the file is directly in the folder.</summary>
internal static partial class ContentFolder
{
    private const int LongestName = 120;

    /// <summary>A plain name stays. Any other becomes letters, digits and a mark that keeps it apart from similar ones.</summary>
    public static string FileName(string contentName, string extension)
    {
        if (PlainName().IsMatch(contentName) && Encoding.UTF8.GetByteCount(contentName) <= 2 * LongestName
            && !DeviceName().IsMatch(contentName) && contentName.EndsWith(extension, StringComparison.Ordinal))
        {
            return contentName;
        }

        string words =
            string.Concat(contentName.TakeLast(LongestName).Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '_'));
        return $"{words}-{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(contentName)), 0, 4)}{extension}";
    }

    /// <returns>The file's path.</returns>
    public static string Save(string folder, string contentName, string extension, ReadOnlySpan<byte> bytes)
    {
        Directory.CreateDirectory(folder);
        string path = Path.Combine(folder, FileName(contentName, extension));

        // Moving replaces a link of that name instead of writing through it, and leaves no half-written file.
        string part = Path.Combine(folder, $".{Path.GetRandomFileName()}");
        try
        {
            File.WriteAllBytes(part, bytes);
            File.Move(part, path, overwrite: true);
        }
        finally
        {
            File.Delete(part);
        }

        return path;
    }

    [GeneratedRegex(@"^[\p{L}0-9_][\p{L}0-9_.-]{0,120}\z")]
    private static partial Regex PlainName();

    [GeneratedRegex(@"^(con|prn|aux|nul|com[0-9]|lpt[0-9])\.", RegexOptions.IgnoreCase)]
    private static partial Regex DeviceName();
}
