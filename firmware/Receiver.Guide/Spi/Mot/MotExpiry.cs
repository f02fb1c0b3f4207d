using Receiver.Guide.Spi.Forms;

namespace Receiver.Guide.Spi.Mot;

/// <summary>When an object may no longer be used: at a time, or a while after a directory last listed it.</summary>
internal readonly record struct MotExpiry(DateTimeOffset? Time, TimeSpan? AfterListed)
{
    private const int UnixEpochMjd = 40587;

    private static readonly int[] StepMinutes = [2, 30, 120, 1440];

    /// <summary>Reads the Expiration parameter of EN 301 234. What is no such value never expires.</summary>
    public static MotExpiry Read(ReadOnlySpan<byte> value)
    {
        // granularity:2 interval:6
        if (value is [var relative] && (relative & 0x3F) != 0)
        {
            return new(null, TimeSpan.FromMinutes(StepMinutes[relative >> 6] * (relative & 0x3F)));
        }

        if (value.Length is not (4 or 6))
        {
            return default;
        }

        // valid:1 MJD:17 r:2 long:1 hour:5 minute:6 [second:6 ms:10]; without "valid" it means now
        long bits = BinaryValues.Unsigned(value[..4]);
        long minutes = ((((bits >> 14) & 0x1FFFF) - UnixEpochMjd) * 1440) + (((bits >> 6) & 31) * 60) + (bits & 63);
        int seconds = value.Length == 6 ? value[4] >> 2 : 0;
        return new(
            value[0] < 0x80 ? DateTimeOffset.MinValue : DateTimeOffset.FromUnixTimeSeconds((minutes * 60) + seconds), null);
    }

    /// <summary>False while the time is not known.</summary>
    public bool HasPassed(DateTimeOffset? now, DateTimeOffset? listedAt) => now >= Time || now - listedAt > AfterListed;
}
