using System.Text;
using Receiver.Boards.Linux.Position;
using static Receiver.Boards.Tests.ParkedCar;

namespace Receiver.Boards.Tests;

/// <summary>The right time is eight o'clock at the ignition, and the messages are valid until nine.</summary>
public sealed class WildTimeTests : IDisposable
{
    private const uint Nine = Eight + 3600;
    private const uint Ten = Eight + 7200;
    private const uint NextDecade = Eight + (3650 * 86400);

    private readonly TempFolder _folder = new();
    private ParkedCar _car;

    public WildTimeTests() => _car = OperatingSystem.IsLinux() ? new ParkedCar(_folder) : null;

    public static TheoryData<string> Sources => ["gpsd", "nmea"];

    private uint Shown => _car.Board.Firmware.Receiver.UtcSeconds;

    [LinuxTheory]
    [MemberData(nameof(Sources))]
    public void Source_that_gives_one_wrong_time_and_goes_away_expires_nothing_and_the_air_counts_again(string source)
    {
        _car.AirTime = seconds => Eight + seconds;
        _car.Hear(Until(1, Nine)).Run(40);

        // gpsd reports each fix several times.
        _car.Run(3, () => Give(source, Ten));

        Assert.Equal("1 2", _car.Hear(Until(2, Nine)).Run(45).Messages);
        Assert.Equal(Eight + _car.Seconds - 1, Shown);
        Assert.Equal("", _car.Run(3600).Messages);
    }

    [LinuxTheory]
    [MemberData(nameof(Sources))]
    public void Wrong_time_that_is_the_only_one_ever_given_expires_nothing(string source)
    {
        _car.Hear(Until(1, Nine)).Run(1, () => Give(source, NextDecade));

        Assert.Equal("1 2", _car.Run(700).Hear(Until(2, Nine)).Messages);
    }

    [LinuxTheory]
    [MemberData(nameof(Sources))]
    public void Wrong_time_among_right_ones_expires_nothing(string source)
    {
        _car.Hear(Until(1, Nine)).Run(100, () => Give(source, (_car.Seconds % 20 == 0 ? Ten : Eight) + _car.Seconds));

        Assert.Equal("1", _car.Messages);
    }

    [LinuxTheory]
    [MemberData(nameof(Sources))]
    public void Wrong_time_expires_no_restored_message_and_is_not_saved(string source)
    {
        _car.Hear(Until(1, Nine)).Run(2, () => Give(source, Eight + _car.Seconds));
        Restart().Run(1, () => Give(source, Ten)).Run(5);

        Assert.Equal("1*", _car.Messages);
        Assert.Equal("1*", Restart().Run(5).Messages);
    }

    [LinuxTheory]
    [MemberData(nameof(Sources))]
    public void Second_reading_confirms_a_leap_of_the_time(string source)
    {
        _car.AirTime = seconds => Eight + seconds;
        _car.Hear(Until(1, Nine)).Run(40).Run(2, () => Give(source, Ten + _car.Seconds));

        Assert.Equal("", _car.Messages);
    }

    [LinuxTheory]
    [InlineData(1)]
    [InlineData(61)]
    public void One_wrong_time_from_the_air_expires_nothing(uint wrongAt)
    {
        _car.AirTime = seconds => seconds == wrongAt ? Ten : Eight + seconds;

        Assert.Equal("1", _car.Hear(Until(1, Nine)).Run(100).Messages);
        Assert.Equal(Eight + _car.Seconds - 1, Shown);
    }

    [LinuxFact]
    public void Air_that_is_always_wrong_is_passed_over_through_a_tunnel()
    {
        _car.AirTime = seconds => Ten + seconds;
        _car.Run(2, () => Give("nmea", Eight + _car.Seconds));

        Assert.Equal("1", _car.Hear(Until(1, Nine)).Run(500).Messages);
    }

    [LinuxFact]
    public void Air_mends_the_time_that_a_source_got_wrong_for_a_while_even_after_a_restart()
    {
        _car.Run(5, () => Give("gpsd", NextDecade + _car.Seconds));
        _car.AirTime = seconds => Eight + seconds;
        Assert.Equal("1", _car.Run(700).Hear(Until(1, Nine)).Messages);

        _car.Run(5, () => Give("gpsd", NextDecade + _car.Seconds));
        Restart().AirTime = seconds => Eight + seconds;
        Assert.Equal("2", _car.Run(40).Hear(Until(2, Nine)).Messages);
    }

    [LinuxFact]
    public void First_reading_counts_at_once_if_the_system_clock_has_come_as_far()
    {
        Restart(systemSeconds: Ten).Hear(Until(1, Nine)).Run(1, () => Give("nmea", Ten));

        Assert.Equal("", _car.Messages);
    }

    public void Dispose()
    {
        _car?.Dispose();
        _folder.Dispose();
    }

    private ParkedCar Restart(uint systemSeconds = 1000)
    {
        _car.ShutDown();
        return _car = new ParkedCar(_folder, systemSeconds);
    }

    private void Give(string source, uint utcSeconds)
    {
        DateTime time = DateTime.UnixEpoch.AddSeconds(utcSeconds);
        string report = $$"""{"class":"TPV","mode":2,"time":"{{time:s}}Z","lat":52.5,"lon":13.4}""";
        Fix fix = source == "gpsd"
            ? GpsdReport.Parse(Encoding.ASCII.GetBytes(report))
            : RmcSentence.Parse(NmeaTests.Sentence($"GPRMC,{time:HHmmss},A,5230.0,N,01324.0,E,10.5,90.0,{time:ddMMyy},3.1,E"));
        Assert.Equal(utcSeconds, fix.UtcSeconds);
        _car.Ports.Position.Set(fix);
    }
}
