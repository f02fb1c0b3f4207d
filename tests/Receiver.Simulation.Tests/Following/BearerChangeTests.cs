using Receiver.Core.Following;
using Receiver.Core.Tuning;
using Receiver.Encoder.Streams;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Scenarios;
using static Receiver.Simulation.Tests.Following.Network;

namespace Receiver.Simulation.Tests.Following;

/// <summary>The longest interruptions, each over losses at ten moments within the second and at three speeds.</summary>
public class BearerChangeTests
{
    private static IEnumerable<Curve> Losses =>
        from seconds in new[] { 0.01, 1, 15 }
        from tenth in Enumerable.Range(0, 10)
        select new Curve((0, 20), (20 + (tenth / 10.0), 20), (20 + (tenth / 10.0) + seconds, -10));

    private static byte[] ToHd(uint transmitter, params (uint, int)[] stations) =>
        SniWriter.Link(Sid, SniWriter.HdRadio(transmitter, stations));

    [Fact]
    [Trait("Speed", "Slow")]
    public void Free_second_tuner_keeps_the_gap_within_2_5_s() => Assert.All(Losses, loss =>
    {
        var trip = Trip.Of(
            From(Ensemble(A, loss, Frame([Tec()], [To(B)])),
            Ensemble(B, Strong, Frame([Tec()]))) with
            { Seconds = 45, Tuners = ["si4689", "si4684"] });

        Assert.Equal(["A", "B"], trip.Sources);
        Assert.InRange(trip.Result.LongestGapSeconds, 0, 2.5);
    });

    [Fact]
    [Trait("Speed", "Slow")]
    public void Dab_to_hd_radio_on_one_chip_takes_at_most_10_s() => Assert.All(Losses, loss =>
    {
        var trip = Trip.Of(
            From(Ensemble(A, loss, Frame([Tec()], [ToHd(1, (2, 98500))])),
            Hd("FM", 98500, 2, Strong, Frame([Tec()], payload: 900))) with
            { Seconds = 45 });

        Assert.Equal(["A", "FM"], trip.Sources);
        Assert.InRange(trip.Result.LongestGapSeconds, 5.2, 10);
    });

    [Fact]
    [Trait("Speed", "Slow")]
    public void Hd_fm_to_hd_am_past_a_wrong_station_takes_at_most_13_s() => Assert.All(Losses, loss =>
    {
        Scenario scenario = From(
            Hd("FM", 98500, 1, loss, Frame([Tec()], [ToHd(1, (2, 101100), (3, 1010))])),
            Hd("Wrong", 101100, 9, Strong, Frame([Tec()])),
            Hd("AM", 1010, 3, Strong, Frame([Tec()])));

        var trip = Trip.Of(scenario with { Seconds = 50, Follow = new Memory(Sid, Bearer.HdFm, 98500) });

        Assert.Equal(["FM", "AM"], trip.Sources);
        Assert.Equal([Reason.WrongIdentity], trip.Reasons(DecisionKind.Refused));
        Assert.InRange(trip.Result.LongestGapSeconds, 9.2, 13);
    });

    [Theory]
    [InlineData(1, true)]
    [InlineData(7, false)]
    public void Station_without_an_id_is_confirmed_by_acid(int contentId, bool followed) => Assert.Equal(
        followed ? ["A", "FM"] : ["A"],
        Trip.Of(From(Ensemble(A, Fading, Frame([Tec()], [ToHd(1, (2, 98500))])),
            Hd("FM", 98500, 0, Strong, Frame([Tec(contentId: contentId)])))).Sources);

    [Fact]
    public void Hd_list_of_another_transmitter_is_not_used()
    {
        Scenario scenario = From(
            Hd("FM", 98500, 1, Fading, Frame([Tec()], [ToHd(5, (2, 101100)), ToHd(1, (3, 103300))])),
            Hd("Far", 101100, 2, Strong, Frame([Tec()])),
            Hd("Near", 103300, 3, Strong, Frame([Tec()])));

        Assert.Equal(["FM", "Near"], Trip.Of(scenario with { Follow = new Memory(Sid, Bearer.HdFm, 98500) }).Sources);
    }

    [Theory]
    [InlineData("si4689")]
    [InlineData("si4689", "si4689")]
    [Trait("Speed", "Slow")]
    public void Tunnel_of_any_length_up_to_half_a_minute_causes_no_handover(params string[] tuners) =>
        Assert.All(Enumerable.Range(0, 40), step =>
    {
        double exit = 23 + (0.67 * step);
        var tunnel = new Curve((0, 15), (20, 15), (20.1, -20), (exit, -20), (exit + 0.1, 15));
        byte[] frame = Frame([Tec()], [To(A), To(B), To(C)]);

        var trip = Trip.Of(
            From(Ensemble(A, tunnel, frame), Ensemble(B, tunnel, frame), Ensemble(C, tunnel, frame)) with { Tuners = tuners });

        Assert.Equal(["A"], trip.Sources);
        Assert.InRange(trip.Result.LongestGapSeconds, exit - 20, exit - 20 + 7);
    });

    [Fact]
    public void Dead_candidates_are_tried_ever_less_often_while_the_signal_is_only_weak()
    {
        var trip = Trip.Of(From(Ensemble(A, Curve.Level(1.8), Frame([Tec()], [To(B), To(C)], payload: 300))) with { Seconds = 600 });

        Assert.InRange(trip.Reasons(DecisionKind.Lost).Count(), 5, 11);
    }
}
