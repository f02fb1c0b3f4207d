using System.Globalization;

namespace Receiver.Messages;

/// <summary>A SID as people write it: "38.51.34".</summary>
public static class ServiceId
{
    /// <summary>Writes a SID, whose three bytes are one number, with dots.</summary>
    public static string Format(int sid) =>
        string.Create(CultureInfo.InvariantCulture, $"{(sid >> 16) & 0xFF}.{(sid >> 8) & 0xFF}.{sid & 0xFF}");

    /// <summary>Writes at most 11 bytes of UTF-8 and returns their number.</summary>
    internal static int Format(int sid, Span<byte> utf8)
    {
        int length = 0;
        for (int shift = 16; shift >= 0; shift -= 8)
        {
            ((byte)(sid >> shift)).TryFormat(utf8[length..], out int written, default, CultureInfo.InvariantCulture);
            length += written;
            if (shift > 0)
            {
                utf8[length++] = (byte)'.';
            }
        }

        return length;
    }

    /// <summary>Reads three numbers from 0 to 255 with dots between them.</summary>
    public static bool TryParse(string text, out int sid)
    {
        sid = 0;
        string[] parts = text.Trim().Split('.');
        foreach (string part in parts)
        {
            if (!byte.TryParse(part, NumberStyles.None, CultureInfo.InvariantCulture, out byte value))
            {
                return false;
            }

            sid = (sid << 8) | value;
        }

        return parts.Length == 3;
    }
}
