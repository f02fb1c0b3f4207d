using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Receiver.Recordings.Text;

/// <summary>Reads the time stamps that terminal programs put at the start of lines.</summary>
internal sealed partial class LogClock
{
    private const int LongestStamp = 40;

    private static readonly TimeSpan Day = TimeSpan.FromDays(1);

    private TimeSpan? _first;
    private TimeSpan _last;

    /// <summary>Null if the line has no stamp.</summary>
    public RecordingTime? Read(ReadOnlySpan<byte> line)
    {
        line = line.TrimStart<byte>([0xEF, 0xBB, 0xBF, 0xFF, 0xFE]);
        if (line is not ([(byte)'[', ..] or [_, _, (byte)':', ..] or [_, _, _, _, (byte)'-', ..]))
        {
            return null;
        }

        bool isInBrackets = line[0] == '[';
        Span<char> text = stackalloc char[LongestStamp];
        text = text[..Encoding.Latin1.GetChars(line[(isInBrackets ? 1 : 0)..Math.Min(line.Length, LongestStamp)], text)];
        if (isInBrackets && Measure(Seconds(), text) is > 0 and int digits)
        {
            return Since(TimeSpan.FromSeconds(double.Parse(text[..digits], CultureInfo.InvariantCulture)), null);
        }

        text.Replace(',', '.');
        if (Measure(DateAndTime(), text) is > 0 and int length)
        {
            // Without a zone it is the time of some computer, which is good for differences only.
            int zone = Measure(Zone(), text[length..]);
            return DateTimeOffset.TryParse(
                text[..(length + zone)], CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out DateTimeOffset time)
                ? Since(time - DateTimeOffset.UnixEpoch, zone > 0 ? time.UtcDateTime : null)
                : null;
        }

        // A time of day belongs to the day that puts it nearest to the line before.
        return TimeSpan.TryParse(text[..Measure(TimeOfDay(), text)], CultureInfo.InvariantCulture, out TimeSpan timeOfDay)
            ? Since(timeOfDay + (Day * Math.Round((_first == null ? TimeSpan.Zero : _last - timeOfDay) / Day)), null)
            : null;
    }

    /// <summary>The length of the match, or 0. Groups would allocate for each line.</summary>
    private static int Measure(Regex pattern, ReadOnlySpan<char> text)
    {
        Regex.ValueMatchEnumerator matches = pattern.EnumerateMatches(text);
        return matches.MoveNext() ? matches.Current.Length : 0;
    }

    [GeneratedRegex(@"^ *[0-9]{1,9}\.[0-9]+(?=[\] ])")]
    private static partial Regex Seconds();

    [GeneratedRegex(@"^[0-9]{4}-[0-9]{2}-[0-9]{2}[T ][0-9:]{8}(?:\.[0-9]+)?")]
    private static partial Regex DateAndTime();

    [GeneratedRegex("^(?:Z|[+-][0-9]{2}:?[0-9]{2})")]
    private static partial Regex Zone();

    [GeneratedRegex(@"^(?:[01][0-9]|2[0-3])(?::[0-5][0-9]){2}(?:\.[0-9]{1,7})?(?!:[0-9a-fA-F])")]
    private static partial Regex TimeOfDay();

    private RecordingTime Since(TimeSpan time, DateTime? utc)
    {
        _last = time;
        return new RecordingTime(time - (_first ??= time), utc);
    }
}
