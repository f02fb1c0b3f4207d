using System.Globalization;
using Iot.Device.Nmea0183;
using Iot.Device.Nmea0183.Sentences;

namespace Receiver.Boards.Linux.Position;

internal static class RmcSentence
{
    /// <summary>Has the library build its tables now, so that those pages are released with the rest of start-up's.</summary>
    public static void Prepare() => Parse("$GPRMC,000000,A,0000.0,N,00000.0,E,0,0,010100,,*1D");

    /// <summary>The fix in an RMC sentence of any satellite system; null for any other, damaged or void line.</summary>
    public static Fix? Parse(string line)
    {
        // The library takes a sentence without checksum on trust, makes up a missing date, and carries 25 o'clock over.
        if (line is not ['$', _, _, 'R', 'M', 'C', ',', .., '*', _, _] ||
            TalkerSentence.FromSentenceString(line, out _) is not { } sentence ||
            sentence.Fields.ToArray() is not
                [{ Length: >= 6 } time, "A", not "", "N" or "S", not "", "E" or "W", _, _, string date, ..])
        {
            return null;
        }

        try
        {
            var fix = new RecommendedMinimumNavigationInformation(sentence, DateTimeOffset.UnixEpoch);
            bool isSound = fix.Valid && fix.DateTime > DateTimeOffset.UnixEpoch &&
                fix.DateTime.ToString("ddMMyyHHmmss", CultureInfo.InvariantCulture) == date + time[..6];
            return isSound ? Fix.From(fix.Position.Latitude, fix.Position.Longitude, fix.DateTime) : null;
        }
        catch (Exception error)
            when (error is ArgumentException or FormatException or InvalidOperationException or OverflowException)
        {
            return null;
        }
    }
}
