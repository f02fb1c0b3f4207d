using System.CommandLine;
using System.Globalization;

namespace Receiver.Cli.Commands;

/// <summary>The zone for readable times: a name from the system's zone data, or a fixed offset, which needs none.</summary>
internal sealed class ZoneOption : Option<TimeZoneInfo?>
{
    private const int MostHours = 14;

    public ZoneOption()
        : base("--zone")
    {
        Description = "Print readable times in this zone, such as Europe/Berlin, +01:00 or UTC. The default is the computer's.";
        HelpName = "ZONE";
        CustomParser = result =>
        {
            TimeZoneInfo? zone = Find(result.Tokens[0].Value.Trim());
            if (zone == null)
            {
                FilterOptions.Refuse<int>(result, "UTC, an offset such as +01:00, or a zone that this computer knows by name");
            }

            return zone;
        };
    }

    private static TimeZoneInfo? Find(string text)
    {
        string offsetText = text.StartsWith("UTC", StringComparison.OrdinalIgnoreCase) ? text[3..] : text;
        if (text != "" && offsetText is "" or "Z")
        {
            return TimeZoneInfo.Utc;
        }

        if (offsetText is ['+' or '-', ..])
        {
            string[] forms = [@"h\:mm", "hhmm", "%h"];
            return TimeSpan.TryParseExact(offsetText[1..], forms, CultureInfo.InvariantCulture, out TimeSpan size)
                && size.TotalHours <= MostHours
                    ? TimeZoneInfo.CreateCustomTimeZone(text, offsetText[0] == '-' ? -size : size, text, text)
                    : null;
        }

        return TimeZoneInfo.TryFindSystemTimeZoneById(text, out TimeZoneInfo? zone) ? zone : null;
    }
}
