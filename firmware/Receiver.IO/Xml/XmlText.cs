using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using Receiver.IO.Files;

namespace Receiver.IO.Xml;

/// <summary>
/// Turns a document's bytes into text. Editors change the encoding and leave the declaration, so the bytes count first.
/// </summary>
internal static partial class XmlText
{
    private const int LongestDeclaration = 1024;

    public static string Decode(ReadOnlySpan<byte> bytes, string source, Action<int, string>? warn)
    {
        string text;
        try
        {
            text = CodePageOf(bytes, source, warn) is { } codePage
                ? TextFile.Decode(Encoding.UTF8.GetBytes(codePage.GetString(bytes)), source)
                : TextFile.Decode(bytes, source);
        }
        catch (InputException error)
        {
            throw new InputException($"{error.Message}, or declare its encoding");
        }

        // The declaration has done its work. Without it, blank lines before it do no harm; its line ends stay for the count.
        Match declaration = Declaration().Match(text, 0, Math.Min(text.Length, LongestDeclaration));
        return declaration.Success
            ? string.Concat(new string('\n', declaration.ValueSpan.Count('\n')), text.AsSpan(declaration.Length))
            : text;
    }

    /// <summary>Whether the bytes start as XML does, in any encoding.</summary>
    public static bool LooksLikeXml(ReadOnlySpan<byte> bytes) =>
        bytes.TrimStart<byte>([0xEF, 0xBB, 0xBF, 0xFF, 0xFE, 0, 9, 10, 13, 32]) is [(byte)'<', ..];

    /// <summary>The code page that a declaration at the start of the bytes names; null for none, and for Unicode.</summary>
    public static string? DeclaredCodePage(ReadOnlySpan<byte> bytes)
    {
        // A byte-order mark or a wide encoding does not match here, and speaks for itself.
        Match declaration = Declaration().Match(Encoding.Latin1.GetString(bytes[..Math.Min(bytes.Length, LongestDeclaration)]));
        string name = EncodingName().Match(declaration.Value).Groups[1].Value;
        return name.Length == 0 || name.StartsWith("utf", StringComparison.OrdinalIgnoreCase) ? null : name;
    }

    /// <summary>Files that say Latin-1 often hold the quotes and dashes that Windows put in its unused codes.</summary>
    public static Encoding? FindCodePage(string name) => CodePagesEncodingProvider.Instance.GetEncoding(
        name.ToUpperInvariant() is "ISO-8859-1" or "ISO8859-1" or "ISO_8859-1" or "LATIN1" or "LATIN-1" or "CP1252"
            ? "windows-1252"
            : name);

    private static Encoding? CodePageOf(ReadOnlySpan<byte> bytes, string source, Action<int, string>? warn)
    {
        if (DeclaredCodePage(bytes) is not string name)
        {
            return null;
        }

        if (!Ascii.IsValid(bytes) && Utf8.IsValid(bytes))
        {
            warn?.Invoke(1, $"declares {name} but is UTF-8; read as UTF-8");
            return null;
        }

        return FindCodePage(name) ?? (Ascii.IsValid(bytes) ? null : throw new InputException(
            $"{source}, line 1: cannot be read in the declared encoding \"{name}\"; save the file as UTF-8"));
    }

    [GeneratedRegex(@"\A[ \t\r\n]*<\?xml\s[^<>]*\?>")]
    private static partial Regex Declaration();

    [GeneratedRegex("""encoding\s*=\s*["']([A-Za-z0-9._:-]+)["']""")]
    private static partial Regex EncodingName();
}
