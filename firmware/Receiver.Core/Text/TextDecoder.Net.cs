using System.Text;

namespace Receiver.Core.Text;

public sealed partial class TextDecoder
{
    /// <summary>The whole text as a string. This allocates, so it is for output and not for the receive path.</summary>
    public static string Decode(byte[] data, int offset, int length, int characterEncoding)
    {
        if (characterEncoding == Utf8)
        {
            return Encoding.UTF8.GetString(data, offset, length);
        }

        var decoder = new TextDecoder();
        var text = new StringBuilder(length);
        decoder.Open(data, offset, length, characterEncoding);
        for (int character = decoder.Next(); character != End; character = decoder.Next())
        {
            text.Append(char.ConvertFromUtf32(character));
        }

        return text.ToString();
    }

    /// <summary>The text with white space controls as spaces and all other controls as U+FFFD, safe for a terminal.</summary>
    public static string Printable(string text) => string.Create(text.Length, text, static (printable, source) =>
    {
        for (int i = 0; i < source.Length; i++)
        {
            char character = source[i];
            printable[i] = !IsControl(character) ? character : character is '\t' or '\n' or '\r' ? ' ' : (char)Replacement;
        }
    });
}
