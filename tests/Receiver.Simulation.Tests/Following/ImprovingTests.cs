using Receiver.Core.Following;
using Receiver.Encoder.Streams;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Scenarios;
using static Receiver.Simulation.Tests.Following.Network;

namespace Receiver.Simulation.Tests.Following;

/// <summary>Something better is on air than what the receiver has, and it must get there although that is hard to see.</summary>
[Trait("Speed", "Slow")]
public class ImprovingTests
{
    private const int TestSid = 0x000107;

    private static readonly byte[] Traffic = Frame([Tec()]);
    private static readonly byte[] Parking = Frame([Pki()], sid: OtherSid);
    private static readonly byte[] Test = Frame([Tec()], sid: TestSid);

    [Theory]
    [InlineData(30)]
    [InlineData(45)]
    [InlineData(60)]
    public void Scan_finds_the_service_in_a_long_cycle_of_strangers(int cycleSeconds) => AssertReaches(
        "C", 450, From(Ensemble(A, Fading, Traffic), Ensemble(C, Strong, Cycle(Traffic, Parking, cycleSeconds - 1))));

    [Fact]
    public void Test_service_gives_way_to_one_on_another_band() => AssertReaches(
        "Coast", 400, From(Ensemble(A, Strong, Test), Hd("Coast", 99100, 1, Strong, Traffic)) with { Follow = null });

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Service_without_traffic_events_gives_way_to_a_weak_but_clean_one(bool isTest) => AssertReaches(
        "C", 500, From(Ensemble(A, Strong, isTest ? Test : Parking), Ensemble(C, Rising(4), Traffic)) with { Follow = null });

    [Fact]
    public void Spare_tuner_waits_for_the_rare_tables_of_a_stranger_while_the_driver_has_no_traffic_events()
    {
        byte[] rareTables = Cycle(Traffic, WithoutSni(1), 9);
        Scenario scenario = From(Ensemble(A, Curve.Level(9), Parking), Ensemble(C, Rising(20), rareTables));

        AssertReaches("C", 300, scenario with { Follow = null, Tuners = ["si4684", "si4684"] });
    }

    [Fact]
    public void Look_listens_for_a_whole_cycle_where_a_link_may_lead_to_more() => AssertReaches("C", 2400, From(
        Ensemble(A, Strong, Frame([Tec()], [To(C)])),
        Ensemble(C, Strong, Cycle(Frame([Tec(), Pki()]), Frame([Tec()], sid: OtherSid), 14))));

    [Fact]
    public void Look_waits_for_the_rare_tables_of_a_source_with_further_components() => AssertReaches("C", 3000, From(
        Ensemble(A, Strong, Cycle(Frame([Tec()], [To(C)]), WithoutSni(1), 19)),
        Ensemble(C, Strong, Cycle(Frame([Tec(), Pki()]), WithoutSni(1, 2), 19))));

    [Fact]
    public void Fast_source_is_returned_to_though_it_was_heard_only_briefly()
    {
        var tunnel = new Curve((20, 20), (20.1, -10), (50, -10), (50.1, 20));

        AssertReaches("A", 300, From(Ensemble(A, tunnel, Frame([Tec()], payload: 1900)), Ensemble(C, Strong, Traffic)));
    }

    private static Curve Rising(double marginDb) => new((100, -10), (105, marginDb));

    private static byte[] WithoutSni(params int[] scids) =>
        FrameWriter.Service(Sid, [.. scids.Select(scid => FrameWriter.Component(scid, new byte[22]))]);

    private static void AssertReaches(string transmitter, int seconds, Scenario scenario)
    {
        var trip = Trip.Of(scenario with { Seconds = seconds, Alongside = Alongside.None });

        Assert.Equal((transmitter, true), (trip.Sources.Last(), trip.Sources.Count() > 1));
    }
}
