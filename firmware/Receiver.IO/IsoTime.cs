using System.Globalization;

namespace Receiver.IO;

/// <summary>Times as ISO 8601 in UTC, within what TPEG's 32 bits of seconds can hold.</summary>
internal static class IsoTime
{
    private static readonly string[] Formats =
    [
        "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK", "yyyy-MM-dd'T'HH:mmK", "yyyy-MM-dd HH:mm:ss.FFFFFFFK", "yyyy-MM-dd HH:mmK", "yyyy-MM-dd",
    ];

    public static string Format(uint utcSeconds) =>
        DateTime.UnixEpoch.AddSeconds(utcSeconds).ToString("s", CultureInfo.InvariantCulture) + "Z";

    /// <summary>A time without a zone is UTC. Orders other than year first are ambiguous, and refused.</summary>
    public static bool TryParse(string text, out DateTimeOffset time) =>
        DateTimeOffset.TryParseExact(text.ToUpperInvariant(), Formats, CultureInfo.InvariantCulture,
            DateTimeStyles.AssumeUniversal | DateTimeStyles.AllowWhiteSpaces, out time)
        && time.ToUnixTimeSeconds() is >= 0 and <= uint.MaxValue;
}
