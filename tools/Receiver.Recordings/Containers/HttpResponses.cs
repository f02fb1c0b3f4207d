using Receiver.Recordings.Detection;

namespace Receiver.Recordings.Containers;

/// <summary>Finds where a response starts among other bytes, by its status line and the letter after it.</summary>
internal static class HttpResponses
{
    private const int LongestReason = 64;

    // '#' stands for a digit.
    private static readonly string[] Shapes = ["HTTP/#.# ###", "HTTP/# ###"];

    /// <summary>The offset of the first, or -1. While more bytes may come, a start that is cut off counts too.</summary>
    public static int Find(ReadOnlySpan<byte> bytes, bool areAll, out bool isCertain)
    {
        ReadOnlySpan<byte> name = "HTTP/"u8;
        for (int at = 0; at < bytes.Length; at++)
        {
            int found = bytes[at..].IndexOf(name);
            at = found >= 0 ? at + found : Math.Max(at, bytes.Length - name.Length + 1);
            bool? starts = Starts(bytes[at..]);
            if (starts ?? !areAll)
            {
                isCertain = starts != null;
                return at;
            }
        }

        isCertain = false;
        return -1;
    }

    /// <summary>Null if the bytes are too few to tell.</summary>
    private static bool? Starts(ReadOnlySpan<byte> bytes)
    {
        string shape = Shapes[bytes is [_, _, _, _, _, _, (byte)' ', ..] ? 1 : 0];
        for (int at = 0; at < Math.Min(shape.Length, bytes.Length); at++)
        {
            if (shape[at] == '#' ? !char.IsAsciiDigit((char)bytes[at]) : shape[at] != bytes[at])
            {
                return false;
            }
        }

        ReadOnlySpan<byte> rest = bytes[Math.Min(shape.Length, bytes.Length)..];
        int end = rest[..Math.Min(rest.Length, LongestReason)].IndexOfAnyExceptInRange((byte)' ', (byte)'~');
        return end < 0 ? (rest.Length < LongestReason ? null : false) : rest[end..] switch
        {
            [(byte)'\r'] or [(byte)'\r', (byte)'\n'] or [(byte)'\n'] => null,
            [(byte)'\r', (byte)'\n', byte first, ..] => char.IsAsciiLetter((char)first) || first == '\r',
            [(byte)'\n', byte first, ..] => char.IsAsciiLetter((char)first),
            _ => false,
        };
    }
}

/// <summary>HTTP that begins inside a binary body. Any format that shows before the next header wins over it.</summary>
internal sealed class JoinedHttpFormat : Format
{
    public override Certainty Certainty => Certainty.Final;

    public override int Find(DetectionWindow window) =>
        !window.Statistics.IsPlain && HttpResponses.Find(window.All[window.BeforeFrom..window.To], areAll: true, out _) >= 0
            ? window.BeforeFrom
            : NotFound;

    public override FormatReader Open(Reading reading, DetectionWindow window) => new HttpReader(reading);
}
