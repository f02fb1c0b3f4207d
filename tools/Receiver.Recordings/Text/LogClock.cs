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

        Match stamp = Stamp().Match(Encoding.Latin1.GetString(line[..Math.Min(line.Length, LongestStamp)]));
        string text = stamp.Groups["stamp"].Value.Replace(',', '.');
        if (stamp.Groups["date"].Success)
        {
            // Without a zone it is the time of some computer, which is good for differences only.
            return DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time)
                ? Since(time - DateTimeOffset.UnixEpoch, stamp.Groups["zone"].Success ? time.UtcDateTime : null)
                : null;
        }

        if (stamp.Groups["seconds"].Success)
        {
            return Since(TimeSpan.FromSeconds(double.Parse(text, CultureInfo.InvariantCulture)), null);
        }

        // A time of day belongs to the day that puts it nearest to the line before.
        return TimeSpan.TryParse(text, CultureInfo.InvariantCulture, out TimeSpan timeOfDay)
            ? Since(timeOfDay + (Day * Math.Round((_first == null ? TimeSpan.Zero : _last - timeOfDay) / Day)), null)
            : null;
    }

    [GeneratedRegex("""
        ^\[(?<stamp>(?<seconds>\ *[0-9]{1,9}\.[0-9]+))[\]\ ]
        | ^\[?(?<stamp>(?<date>[0-9]{4}-[0-9]{2}-[0-9]{2}[T\ ])[0-9:]{8}([.,][0-9]+)?(?<zone>Z|[+-][0-9]{2}:?[0-9]{2})?)
        | ^\[?(?<stamp>([01][0-9]|2[0-3])(:[0-5][0-9]){2}([.,][0-9]{1,7})?)(?!:[0-9a-fA-F])
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Stamp();

    private RecordingTime Since(TimeSpan time, DateTime? utc)
    {
        _last = time;
        return new RecordingTime(time - (_first ??= time), utc);
    }
}
