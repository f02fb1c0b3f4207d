using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml;
using static System.Globalization.CultureInfo;

namespace Receiver.Guide.Spi.Forms;

/// <summary>The value types of clause 5.2, read as broadcasters write them.</summary>
internal static partial class SpiValues
{
    private static readonly string[] TimeFormats =
    [
        .. from form in (string[])["yyyy-M-d'T'H:m:s.FFFFFFF", "yyyy-M-d'T'H:m", "yyyyMMdd'T'HHmmss.FFFFFFF", "yyyyMMdd'T'HHmm"]
           from zone in (string[])["K", "zz"]
           select form + zone,
    ];

    public static ValueRule Time { get; } = new("a time such as 2026-03-01T08:00:00+01:00", ReadTime);

    public static ValueRule Duration { get; } = new("a duration such as PT1H30M", ReadDuration);

    public static ValueRule AnyUri { get; } = Plain("a URI", text => IsUri(text) ? text : null);

    public static ValueRule BearerId { get; } = new("a bearer URI", ReadBearer);

    public static ValueRule Crid { get; } = new("a CRID", (string text, out string? mended) =>
    {
        mended = IsUri(text) ? null : "should start with a domain name";
        return CridPattern().IsMatch(text) ? text : null;
    });

    public static ValueRule LanguageTag { get; } = Matching("a language tag", LanguagePattern());

    public static ValueRule MimeType { get; } = Matching("a MIME type", MimePattern());

    public static ValueRule Label { get; } = Plain("an XML name", text =>
        text.Length > 0 && XmlConvert.IsStartNCNameChar(text[0]) && text.All(XmlConvert.IsNCNameChar) ? text : null);

    public static ValueRule Country { get; } = Plain("a two-letter country code", text =>
        text.Length == 2 && text.All(char.IsAsciiLetter) ? text.ToUpperInvariant() : null);

    public static ValueRule ServiceIdentifier { get; } = new("1 to 16 letters and digits", (string text, out string? mended) =>
    {
        mended = text.Any(char.IsAsciiLetterUpper) ? "should be in lower case" : null;
        return text.Length is > 0 and <= 16 && text.All(char.IsAsciiLetterOrDigit) ? text.ToLowerInvariant() : null;
    });

    public static ValueRule Truth { get; } = new("true or false", (string text, out string? mended) =>
    {
        mended = text is "true" or "false" or "1" or "0" ? null : "should be true or false";
        return text.ToUpperInvariant() switch { "TRUE" or "1" or "YES" => "true", "FALSE" or "0" or "NO" => "false", _ => null };
    });

    /// <summary>A text that is too long is kept whole, and cut only when it is written.</summary>
    public static ValueRule Text(int longest = int.MaxValue) => new(
        "a text",
        (string text, out string? mended) =>
        {
            mended = text.Length > longest && text.EnumerateRunes().Count() > longest
                ? $"is longer than {longest} characters"
                : null;
            return text;
        },
        longest);

    public static ValueRule Whole(int least, int most = int.MaxValue) => Plain(
        most == int.MaxValue ? $"a whole number from {least}" : $"a whole number from {least} to {most}",
        text => int.TryParse(text, NumberStyles.AllowLeadingSign, InvariantCulture, out int value) && value >= least
            && value <= most
            ? value.ToString(InvariantCulture)
            : null);

    public static ValueRule OneOf(params string[] words) => new(
        $"one of {string.Join(", ", words)}",
        (string text, out string? mended) =>
        {
            string? word = Array.Find(words, word => word.Equals(text, StringComparison.OrdinalIgnoreCase));
            mended = word == text ? null : $"should be {word}";
            return word;
        });

    public static ValueRule Coordinates(int fewestPairs, int mostPairs) => Plain(
        mostPairs == 1 ? "a latitude and a longitude" : $"{fewestPairs} or more pairs of latitude and longitude",
        text => ParsePoints(text) is { } points && points.Count >= fewestPairs && points.Count <= mostPairs
            ? string.Join(' ', points.Select(point => string.Create(InvariantCulture, $"{point.Latitude} {point.Longitude}")))
            : null);

    public static List<GeoPoint>? ParsePoints(string text)
    {
        List<GeoPoint> points = [];
        double? latitude = null;
        foreach (Range word in text.AsSpan().SplitAny(" \t\r\n"))
        {
            if (text.AsSpan(word).IsEmpty)
            {
                continue;
            }

            if (!double.TryParse(text.AsSpan(word), NumberStyles.Float, InvariantCulture, out double degrees)
                || !(Math.Abs(degrees) <= (latitude == null ? 90 : 180)))
            {
                return null;
            }

            if (latitude != null)
            {
                points.Add(new(latitude.Value, degrees));
            }

            latitude = latitude == null ? degrees : null;
        }

        return latitude == null ? points : null;
    }

    public static string Format(DateTimeOffset time) =>
        time.ToString(time.Offset == TimeSpan.Zero ? "yyyy-MM-dd'T'HH:mm:ss'Z'" : "yyyy-MM-dd'T'HH:mm:sszzz", InvariantCulture);

    public static string Format(TimeSpan span) =>
        $"PT{Part((int)span.TotalHours, 'H')}{Part(span.Minutes, 'M')}{(span.TotalSeconds < 1 ? "0S" : Part(span.Seconds, 'S'))}";

    private static string Part(int count, char unit) => count == 0 ? "" : $"{count}{unit}";

    private static ValueRule Plain(string what, Func<string, string?> read) => new(what, (string text, out string? mended) =>
    {
        mended = null;
        return read(text);
    });

    private static ValueRule Matching(string expected, Regex pattern) =>
        Plain(expected, text => pattern.IsMatch(text) ? text : null);

    public static bool IsUri(string text) =>
        text.Length > 0 && !text.Contains("##") && Uri.TryCreate(text, UriKind.RelativeOrAbsolute, out _);

    private static string? ReadBearer(string text, out string? mended)
    {
        mended = null;
        return BearerUri.TryParse(text, out BearerUri? bearer) && IsUri(text) ? bearer.ToString() : null;
    }

    private static string? ReadTime(string text, out string? mended)
    {
        string plain = text.ToUpperInvariant().Replace(' ', 'T');
        bool endOfDay = plain.Contains("T24:00:00");
        bool hasZone = plain.AsSpan().LastIndexOfAny('+', '-', 'Z') > plain.IndexOf('T');
        mended = !hasZone ? "has no time zone; read as UTC"
            : TimePattern().IsMatch(text) ? null
            : "should have the form 2026-03-01T08:00:00+01:00";
        plain = plain.Replace("T24:00:00", "T00:00:00");

        // The years are kept away from both ends of the calendar, so that adding any duration is safe.
        return DateTimeOffset.TryParseExact(
            plain, TimeFormats, InvariantCulture, DateTimeStyles.AssumeUniversal, out DateTimeOffset time)
            && time.Year is >= 1800 and <= 9000
            ? Format(endOfDay ? time.AddDays(1) : time)
            : null;
    }

    private static string? ReadDuration(string text, out string? mended)
    {
        Match parts = DurationPattern().Match(text);
        mended = text.StartsWith("PT", StringComparison.Ordinal) && !text.Any(letter => letter is '.' or >= 'a')
            ? null
            : "should have the form PT1H30M";
        long seconds = (((Number(1) * 24) + Number(2)) * 3600) + (Number(3) * 60) + Number(4);
        return parts.Success && text.Any(char.IsAsciiDigit) && seconds <= int.MaxValue
            ? Format(TimeSpan.FromSeconds(seconds))
            : null;

        long Number(int group) => parts.Groups[group].Success ? long.Parse(parts.Groups[group].ValueSpan, InvariantCulture) : 0;
    }

    [GeneratedRegex(@"^[0-9-]{10}T[0-9:]{8}(Z|[+-][0-9]{2}:[0-9]{2})\z")]
    private static partial Regex TimePattern();

    [GeneratedRegex(
        @"^P(?:0+Y)?(?:0+M)?(?:([0-9]{1,9})D)?(?:T(?:([0-9]{1,9})H)?(?:([0-9]{1,9})M)?(?:([0-9]{1,10})(?:\.[0-9]+)?S)?)?\z",
        RegexOptions.IgnoreCase)]
    private static partial Regex DurationPattern();

    [GeneratedRegex(@"^crid://[^/\r\n]*/[^\r\n]*\z", RegexOptions.IgnoreCase)]
    private static partial Regex CridPattern();

    [GeneratedRegex(@"^[A-Za-z]{1,8}(-[A-Za-z0-9]{1,8}){0,8}\z")]
    private static partial Regex LanguagePattern();

    [GeneratedRegex(@"^[!-.0-~]+/[!-.0-~]+\z")]
    private static partial Regex MimePattern();
}
