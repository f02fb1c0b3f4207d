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
        (TryParseUtc(text, out time) || DateTimeOffset.TryParseExact(
            text.ToUpperInvariant(), Formats, CultureInfo.InvariantCulture,
            DateTimeStyles.AssumeUniversal | DateTimeStyles.AllowWhiteSpaces, out time))
        && time.ToUnixTimeSeconds() is >= 0 and <= uint.MaxValue;

    // The form that Format writes is by far the commonest, and is read many times faster on its own.
    private static bool TryParseUtc(string text, out DateTimeOffset time)
    {
        time = default;
        return text is [.., 'Z'] && text.Length == "2026-03-01T08:00:00Z".Length
            && DateTimeOffset.TryParseExact(
                $"{text.AsSpan(..^1)}.0000000Z", "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out time);
    }
}
