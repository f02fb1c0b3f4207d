using System.Globalization;
using System.Text;

namespace Receiver.Guide.Spi.Forms;

/// <summary>
/// Turns the values of the binary encoding into their XML form. Each gives null for bytes that are no such value.
/// </summary>
internal static class BinaryValues
{
    private const int UnixEpochMjd = 40587;

    public static long Unsigned(ReadOnlySpan<byte> bytes)
    {
        long value = 0;
        foreach (byte next in bytes)
        {
            value = (value << 8) | next;
        }

        return value;
    }

    // r:1 MJD:17 r:1 hasOffset:1 long:1 hour:5 minute:6 [second:6 r:10] [r:2 negative:1 halfHours:5]; the time is UTC.
    public static string? Time(ReadOnlySpan<byte> bytes)
    {
        long bits = bytes.Length < 4 ? 0 : Unsigned(bytes[..4]);
        bool hasOffset = (bits & 0x1000) != 0;
        bool hasSeconds = (bits & 0x0800) != 0;
        if (bytes.Length != 4 + (hasSeconds ? 2 : 0) + (hasOffset ? 1 : 0))
        {
            return null;
        }

        (long hour, long minute, int second) = ((bits >> 6) & 31, bits & 63, hasSeconds ? bytes[4] >> 2 : 0);
        int halfHours = hasOffset ? (bytes[^1] & 31) * ((bytes[^1] & 0x20) != 0 ? -1 : 1) : 0;
        long days = ((bits >> 14) & 0x1FFFF) - UnixEpochMjd;
        return hour > 23 || minute > 59 || second > 60 ? null : SpiValues.Format(DateTimeOffset
            .FromUnixTimeSeconds((days * 86400) + (hour * 3600) + (minute * 60) + second)
            .ToOffset(TimeSpan.FromMinutes(Math.Abs(halfHours) > 28 ? 0 : 30 * halfHours)));
    }

    // r:1 hasEnsemble:1 xpad:1 longSId:1 SCIdS:4 [ECC:8 EId:16] SId:16 or 32 [X-PAD application:8]; DRM has its three bytes.
    public static string? Bearer(ReadOnlySpan<byte> bytes, uint tunedEnsemble)
    {
        int flags = bytes.IsEmpty ? 0 : bytes[0];
        int sidAt = (flags & 0x40) != 0 ? 4 : 1;
        int sidLength = (flags & 0x10) != 0 ? 4 : 2;
        if (bytes.Length > 9 || bytes.IndexOf("://"u8) > 1)
        {
            return Encoding.UTF8.GetString(bytes);
        }

        if (bytes.Length != sidAt + sidLength + ((flags & 0x20) != 0 ? 1 : 0))
        {
            return bytes.Length == 3 ? $"drm:{Convert.ToHexStringLower(bytes)}" : null;
        }

        long ensemble = sidAt == 4 ? Unsigned(bytes[1..4]) : tunedEnsemble;
        return LegacyForm.BearerUriOf(
            $"{Ensemble(ensemble)}.{Convert.ToHexStringLower(bytes.Slice(sidAt, sidLength))}.{flags & 15:x}");
    }

    public static string Ensemble(long eccAndEid) => $"{eccAndEid >> 16:x2}.{eccAndEid & 0xFFFF:x4}";

    // r:4 scheme:4 and up to three levels; some encoders send the URN as text.
    public static string? Genre(ReadOnlySpan<byte> bytes) =>
        bytes.StartsWith("urn:"u8) ? Encoding.UTF8.GetString(bytes)
        : bytes.Length is > 0 and <= 5 ? SpiGenres.HrefOf(string.Join('.', [bytes[0] & 15, .. bytes[1..]]))
        : null;

    // Signed 24-bit pairs: latitude in 1/92000 and longitude in 1/46000 of a degree.
    public static string Points(ReadOnlySpan<byte> bytes)
    {
        var text = new StringBuilder();
        for (int at = 0; at + 3 <= bytes.Length; at += 3)
        {
            int units = (int)Unsigned(bytes.Slice(at, 3)) << 8 >> 8;
            text.Append(CultureInfo.InvariantCulture, $"{Math.Round(units / (at % 6 == 0 ? 92000.0 : 46000.0), 6)} ");
        }

        return text.ToString();
    }
}
