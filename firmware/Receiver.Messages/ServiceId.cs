using System.Globalization;

namespace Receiver.Messages;

/// <summary>A SID as people write it: "38.51.34".</summary>
public static class ServiceId
{
    public static string Format(int sid) => string.Create(CultureInfo.InvariantCulture, $"{(sid >> 16) & 0xFF}.{(sid >> 8) & 0xFF}.{sid & 0xFF}");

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
