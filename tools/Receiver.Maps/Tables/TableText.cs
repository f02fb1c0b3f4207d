using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using Receiver.IO.Files;

namespace Receiver.Maps.Tables;

/// <summary>Decodes a table's files. Their encoding differs from file to file, and README.DAT may name the wrong one.</summary>
internal static partial class TableText
{
    // It has all the letters of ISO 8859-1, and is what Windows writes when it claims that.
    private const int WesternCodePage = 1252;

    public static Encoding Western => CodePagesEncodingProvider.Instance.GetEncoding(WesternCodePage)!;

    /// <summary>The code page that README.DAT names, or null if it names none or a form of Unicode.</summary>
    public static Encoding? DeclaredIn(string readme)
    {
        Match match = CodePageName().Match(readme);
        string name = match.Groups["iso"].Success ? $"iso-8859-{match.Groups["iso"]}" : $"windows-{match.Groups["windows"]}";
        return name == "iso-8859-1" ? Western : CodePagesEncodingProvider.Instance.GetEncoding(name);
    }

    /// <summary>A line that is not UTF-8 is read by the code page, since editors mix the two in one file.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes, string path, Func<Encoding> codePage)
    {
        if (Utf8.IsValid(bytes) || bytes is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] or [0, ..] or [_, 0, ..])
        {
            return TextFile.Decode(bytes, path);
        }

        var text = new StringBuilder(bytes.Length);
        Encoding legacy = codePage();
        foreach (Range line in bytes.Split((byte)'\n'))
        {
            text.Append((Utf8.IsValid(bytes[line]) ? Encoding.UTF8 : legacy).GetString(bytes[line])).Append('\n');
        }

        return TextFile.Decode(Encoding.UTF8.GetBytes(text.ToString(0, text.Length - 1)), path);
    }

    [GeneratedRegex(@"8859[-_ ]?(?<iso>[0-9]+)|(windows|cp)[-_ ]?(?<windows>125[0-8])", RegexOptions.IgnoreCase)]
    private static partial Regex CodePageName();
}
