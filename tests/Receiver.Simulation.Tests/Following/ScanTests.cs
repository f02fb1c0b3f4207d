using Receiver.Core.Tuning;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Chips.Si468x;
using Receiver.Simulation.Drives;
using Receiver.Simulation.Scenarios;
using static Receiver.Simulation.Tests.Following.Network;

namespace Receiver.Simulation.Tests.Following;

/// <summary>What a scan of the FM band may pass over, and what it may not.</summary>
public class ScanTests
{
    private const int HomeKHz = 88100;
    private const int NextKHz = 107100;

    private static IEnumerable<Transmitter> Analogue => Enumerable.Range(0, 10).Select(i => new Transmitter
    {
        Name = "Analogue",
        Bearer = Bearer.Darc,
        FrequencyKHz = 90100 + (1000 * i),
        Margin = Strong,
    });

    [Theory]
    [InlineData(300, 45)]
    [InlineData(2000, 110)]
    [InlineData(int.MaxValue, 130)]
    public void Analogue_stations_are_passed_as_fast_as_the_chips_flag_allows(int flagMs, double longestGapSeconds)
    {
        var trip = Trip.Of(OnFm(200, Fading, Strong), drive => SetFlagDelay(drive, flagMs));

        Assert.Equal(["Home", "Next"], trip.Sources);
        Assert.InRange(trip.Result.LongestGapSeconds, 10, longestGapSeconds);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Station_whose_flag_is_slower_than_any_before_is_found_in_the_end()
    {
        var trip = Trip.Of(OnFm(900, Fading, Strong), drive =>
        {
            drive.RunUntil(20_000);
            SetFlagDelay(drive, int.MaxValue);
        });

        Assert.Equal(["Home", "Next"], trip.Sources);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Station_that_was_too_weak_for_a_lock_is_not_passed_over() => Assert.All(Enumerable.Range(0, 5), step =>
    {
        // Until it is there for good, it is heard again and again for less than a lock takes.
        double strongAt = 200 + (7 * step);
        var flickering = new Curve(
        [
            .. Enumerable.Range(0, (int)strongAt / 4).SelectMany(
                i => new (double, double)[] { (4 * i, 1), ((4 * i) + 3.8, 1), ((4 * i) + 3.81, -5), ((4 * i) + 3.99, -5) }),
            (strongAt, 15),
        ]);
        var home = new Curve((strongAt + 60, 10), (strongAt + 61, -10));

        var trip = Trip.Of(OnFm(strongAt + 90, home, flickering) with { Tuners = ["si4689", "si4689"] });

        Assert.Equal(["Home", "Next"], trip.Sources);
        Assert.InRange(trip.Result.LongestGapSeconds, 0, 2.5);
    });

    [Fact]
    [Trait("Speed", "Slow")]
    public void Station_whose_analogue_signal_came_first_is_not_passed_over() => Assert.All(Enumerable.Range(0, 5), step =>
    {
        double digitalAt = 100 + (17 * step);
        Scenario scenario = OnFm(digitalAt + 150, new Curve((digitalAt + 120, 10), (digitalAt + 121, -10)),
            new Curve((digitalAt, -10), (digitalAt + 1, 15)));
        Transmitter host = new() { Name = "Host", Bearer = Bearer.Darc, FrequencyKHz = NextKHz, Margin = Strong };

        var trip = Trip.Of(scenario with { Tuners = ["si4689", "si4689"], Transmitters = [.. scenario.Transmitters, host] });

        Assert.Equal(["Home", "Next"], trip.Sources);
        Assert.InRange(trip.Result.LongestGapSeconds, 0, 2.5);
    });

    private static void SetFlagDelay(Drive drive, int flagMs) =>
        ((Si468xFrontEndModel)drive.Bench.FrontEnds[0]).Chip.Behaviour = new Si468xBehaviour { HdFlagMs = flagMs };

    private static Scenario OnFm(double seconds, Curve home, Curve next) => new()
    {
        Seconds = seconds,
        Follow = new Memory(Sid, Bearer.HdFm, HomeKHz),
        Transmitters =
        [
            Hd("Home", HomeKHz, HomeKHz, home, Frame([Tec()])), Hd("Next", NextKHz, NextKHz, next, Frame([Tec()])), .. Analogue,
        ],
    };
}
