using Receiver.Core.Following;
using Receiver.Core.Tuning;
using Receiver.Encoder.Streams;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Drives;
using Receiver.Simulation.Scenarios;
using static Receiver.Simulation.Tests.Following.Network;

namespace Receiver.Simulation.Tests.Following;

/// <summary>When a tuner stays where it is, and when it goes. On HD Radio each needless retune costs 12 s.</summary>
public class StayingTests
{
    private const int HomeKHz = 88100;
    private const int NextKHz = 107100;

    private static readonly ServiceTable First = new(1, 1, 2, 1);
    private static readonly string[] TwoTuners = ["si4689", "si4689"];

    [Theory]
    [InlineData(0.3)]
    [InlineData(1.5)]
    [InlineData(3)]
    public void Dip_does_not_cost_a_retune_where_tables_are_rare(double seconds)
    {
        var dip = new Curve((100, 15), (100.01, -15), (100 + seconds, -15), (100.01 + seconds, 15));

        var trip = Trip.Of(From(150, Station(HomeKHz, dip, Service(30)), Station(NextKHz, Strong, Service(30))));

        Assert.Equal([HomeKHz], trip.Steps.Select(step => step.FrequencyKHz).Distinct());
    }

    [Theory]
    [InlineData(40, 9)]
    [InlineData(200, 5)]
    public void Earlier_bridge_delays_a_handover_briefly_and_an_old_one_not_at_all(int endSeconds, double longestGap)
    {
        var signal = new Curve((20, 15), (20.01, -15), (20.5, -15), (20.51, 15), (endSeconds, 15), (endSeconds + 0.01, -15));
        var road = Network.From(Ensemble(A, signal, Frame([Tec()], [To(B)])), Ensemble(B, Strong, Frame([Tec()])));

        var trip = Trip.Of(road with { Seconds = endSeconds + 30 });

        Assert.InRange(trip.Result.LongestGapSeconds, 2, longestGap);
    }

    [Fact]
    public void First_burst_is_not_taken_for_a_steady_stream() => Assert.All(Enumerable.Range(0, 10), seed =>
    {
        var trip = Trip.Of(From(90, Station(HomeKHz, Strong, Service(1) with { Shape = FrameShape.All[3] }, seed)));

        Assert.Empty(trip.Reasons(DecisionKind.Lost));
    });

    [Fact]
    public void Standby_that_is_still_weak_is_kept_while_it_rises()
    {
        var trip = Trip.Of(From(90,
            Station(HomeKHz, new Curve((45, 15), (46, -15)), Service(1)),
            Station(NextKHz, new Curve((40, 3.2), (45, 8)), Service(1))) with
        { Tuners = TwoTuners });

        Assert.DoesNotContain(Reason.NoStronger, trip.Reasons(DecisionKind.Refused));
        Assert.InRange(trip.Result.LongestGapSeconds, 0, 2.5);
    }

    [Fact]
    public void Link_that_changed_its_content_first_is_tried_again_once_ours_has_changed_too()
    {
        ServiceTable changed = First with { Version = 2, ContentId = 7 };

        var trip = Trip.Of(From(150,
            Station(HomeKHz, new Curve((120, 15), (121, -15)), Service(1) with { Change = (changed, 60, 150) }),
            Station(NextKHz, Strong, Service(1) with { Table = changed })) with
        { Tuners = TwoTuners });

        Assert.Contains(Reason.WrongContent, trip.Reasons(DecisionKind.Refused));
        Assert.Equal([HomeKHz, NextKHz], trip.Sources.Select(int.Parse));
        Assert.InRange(trip.Result.LongestGapSeconds, 0, 2.5);
    }

    private static ServiceStream Service(int sniSeconds) => new(Sid, FrameShape.Small, sniSeconds, First)
    {
        Links = [SniWriter.Link(Sid, SniWriter.HdRadio(HomeKHz, (NextKHz, NextKHz)))],
    };

    private static Transmitter Station(int frequencyKHz, Curve margin, ServiceStream stream, int seed = 1) => new()
    {
        Name = $"{frequencyKHz}",
        Bearer = Bearer.HdFm,
        FrequencyKHz = frequencyKHz,
        StationId = (uint)frequencyKHz,
        ListSeconds = 8,
        Margin = margin,
        Feed = stream.Build(new Random(seed)),
    };

    private static Scenario From(double seconds, params Transmitter[] transmitters) =>
        new() { Seconds = seconds, Follow = new Memory(Sid, Bearer.HdFm, HomeKHz), Transmitters = transmitters };
}
