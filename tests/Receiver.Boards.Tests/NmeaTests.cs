using System.Text;
using Receiver.Boards.Linux.Position;
using Receiver.Core;
using Receiver.Hal.Linux.Lines;

namespace Receiver.Boards.Tests;

public sealed class NmeaTests
{
    private const string Berlin = "GNRMC,080000.00,A,5230.00000,N,01324.00000,E,0.004,,010326,,,A,V";

    [Theory]
    [InlineData(Berlin, 52_500_000, 13_400_000, 1772352000u)]
    [InlineData("GPRMC,235959,A,3351.600,S,07039.000,W,022.4,084.4,311226,003.1,W", -33_860_000, -70_650_000, 1798761599u)]
    [InlineData("GPRMC,080000.000,A,0000.0000,N,00000.6000,W,0.00,0.00,010326,,,D", 0, -10_000, 1772352000u)]
    public void Fix_gives_position_and_time(string body, int latitude, int longitude, uint utcSeconds) =>
        Assert.Equal(new Fix(latitude, longitude, utcSeconds), RmcSentence.Parse(Sentence(body)));

    [Theory]
    [InlineData(",A,52", ",V,52")]
    [InlineData("5230.00000", "")]
    [InlineData("5230.00000", "9930.00000")]
    [InlineData("5230.00000", "NaN")]
    [InlineData("5230.00000", "52x0")]
    [InlineData("010326", "")]
    [InlineData("010326", "320326")]
    [InlineData("080000.00", "250000.00")]
    [InlineData("GNRMC", "GNGGA")]
    public void Void_or_senseless_sentence_gives_nothing(string right, string wrong) =>
        Assert.Null(RmcSentence.Parse(Sentence(Berlin.Replace(right, wrong))));

    [Fact]
    public void Sentence_with_a_wrong_checksum_or_none_gives_nothing() =>
        Assert.All([$"${Berlin}", Sentence(Berlin).Replace("5230", "5231")], line => Assert.Null(RmcSentence.Parse(line)));

    [Fact]
    public void No_change_of_a_character_throws_or_leaves_the_globe()
    {
        IEnumerable<string> changed = Enumerable.Range(0, Berlin.Length)
            .SelectMany(at => "9.,-e *$\0ÿ".Select(character => Berlin.Remove(at, 1).Insert(at, $"{character}")));

        Fix[] fixes = [.. changed.Select(body => RmcSentence.Parse(Sentence(body))).OfType<Fix>()];

        Assert.NotEmpty(fixes);
        Assert.All(fixes, fix => Assert.True(Math.Abs(fix.LatitudeMicrodegrees) <= 90e6 && Math.Abs(fix.LongitudeMicrodegrees) <= 180e6));
    }

    [Fact]
    public void Fix_among_noise_reaches_the_receiver_and_is_forgotten_after_a_minute()
    {
        var board = new BareBoard();
        TpegReceiver receiver = board.Firmware.Receiver;
        var latest = new LatestFix();
        using var reader = new NmeaReader(Line.StandardInput(), latest, _ => { });

        reader.Add(Encoding.Latin1.GetBytes($"{new string('µ', 500)}$GPGSV,1{Sentence(Berlin)}\r\n$GPGSV,1,1,00*79\r\n"));
        latest.Apply(receiver, 1000);
        latest.Apply(receiver, 60_999);
        Assert.Equal(1772352000u, receiver.UtcSeconds);
        Assert.Contains("known=true latitude=52.5", board.Ask("position"));

        latest.Apply(receiver, 61_000);
        Assert.Contains("known=false", board.Ask("position"));
    }

    internal static string Sentence(string body) => $"${body}*{body.Aggregate(0, (sum, character) => sum ^ character):X2}";
}
