using System.Buffers;
using System.Text;

namespace Receiver.Recordings.Logs;

/// <summary>The lines in which a board prints its log on the console, as text or as JSON.</summary>
internal static class RecordLine
{
    private const string TextStart = "! record data=";
    private const string JsonStart = "\"event\":\"record\",\"data\":\"";

    private static readonly byte[][] Starts = [Encoding.ASCII.GetBytes(TextStart), Encoding.ASCII.GetBytes(JsonStart)];

    // PowerShell saves a program's output as UTF-16.
    private static readonly byte[][] Signs =
        [.. Starts, Encoding.Unicode.GetBytes(TextStart), Encoding.Unicode.GetBytes(JsonStart)];

    private static readonly SearchValues<byte> Digits =
        SearchValues.Create("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"u8);

    /// <summary>The offset of such a line in [from, end), or -1.</summary>
    public static int Find(byte[] data, int from, int end)
    {
        foreach (byte[] sign in Signs)
        {
            if (data.AsSpan(from..end).IndexOf(sign) is >= 0 and int at)
            {
                return from + at;
            }
        }

        return -1;
    }

    /// <summary>Null for any other line. The log's own checksums show if a line is damaged or missing.</summary>
    public static byte[]? Decode(ReadOnlySpan<byte> line)
    {
        foreach (byte[] start in Starts)
        {
            if (line.IndexOf(start) is >= 0 and int at)
            {
                ReadOnlySpan<byte> rest = line[(at + start.Length)..];
                int length = rest.IndexOfAnyExcept(Digits) is >= 0 and int end ? end : rest.Length;

                // The board leaves out the padding. Digits of the value 0 in its place decode whatever the line's length.
                string digits = Encoding.ASCII.GetString(rest[..length]).PadRight((length + 3) / 4 * 4, 'A');
                return Convert.FromBase64String(digits)[..(length * 6 / 8)];
            }
        }

        return null;
    }
}
