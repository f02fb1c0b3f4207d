using System.Text;
using Receiver.Core.Dab;
using Receiver.Messages;

namespace Receiver.Recordings.Dab;

/// <summary>The text of a FIG type 1 label, in the character sets of TS 101 756 table 1.</summary>
internal static class Label
{
    public const int Length = 16;

    private const int Utf16 = 6;
    private const int Utf8 = 15;

    public static string Decode(ReadOnlySpan<byte> text, int charset) => (charset switch
    {
        Utf16 => Encoding.BigEndianUnicode.GetString(text),
        Utf8 => Encoding.UTF8.GetString(text),
        _ => EbuLatin.Decode(text),
    }).Trim(' ', '\0');
}
