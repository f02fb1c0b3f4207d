using System.Text;

namespace Receiver.IO;

internal static class OneLine
{
    /// <summary>With single spaces, and without control characters or what stands for damaged ones.</summary>
    public static string Of(string? text) => string.Join(' ', string.Concat((text ?? "").EnumerateRunes()
        .Where(rune => Rune.IsWhiteSpace(rune) || !(Rune.IsControl(rune) || rune.Value is >= 0xFFFD and <= 0xFFFF)))
        .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
}
