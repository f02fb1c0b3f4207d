using Receiver.Core;
using Receiver.Core.Following;
using Receiver.Core.Sni;
using Receiver.Encoder.Streams;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Scenarios;
using static Receiver.Simulation.Tests.Following.Network;

namespace Receiver.Simulation.Tests.Following;

/// <summary>What the tables say about a component decides whether a candidate is worth following.</summary>
public class ContentRuleTests
{
    // 2026-03-01T08:00:00Z, a Sunday.
    private const uint Start = 1772352000;

    private static Trip PastB(byte[] frameOfB, Route route = null) => Trip.Of(
        From(Ensemble(A, Fading, Frame([Tec()], [To(B), To(C)])), Ensemble(B, Strong, frameOfB),
            Ensemble(C, Strong, Frame([Tec()]))) with
        { Route = route });

    private static void AssertVerdict(Trip trip, Reason refusal)
    {
        Assert.Equal(["A", refusal == Reason.None ? "B" : "C"], trip.Sources);
        Assert.Equal(refusal == Reason.None ? [] : [refusal], trip.Reasons(DecisionKind.Refused));
    }

    [Theory]
    [InlineData(1000, 2000, Reason.OffAir)]
    [InlineData(-1000, 1000, Reason.None)]
    [InlineData(-2000, -1000, Reason.OffAir)]
    [InlineData(2000, 1000, Reason.None)]
    [InlineData(1000, -1000, Reason.OffAir)]
    [InlineData(-1000, -2000, Reason.OffAir)]
    public void Operating_time_counts_in_all_six_cases(int start, int stop, Reason refusal) =>
        AssertVerdict(PastB(Frame([SniWriter.Row(1, 1, Applications.Tec, time: ((uint)(Start + start), (uint)(Start + stop)))])), refusal);

    [Theory]
    [InlineData("01", false, Reason.None)]
    [InlineData("02", false, Reason.OffAir)]
    [InlineData("02", true, Reason.None)]
    public void Schedule_counts_unless_GST1_gives_a_time(string days, bool timeInGst1, Reason refusal) => AssertVerdict(
        PastB(Frame(
            [SniWriter.Row(1, 1, Applications.Tec, time: timeInGst1 ? (Start, Start + 3600) : null)],
            tables: SniWriter.Table(SniId.TimeSchedule, 1, Hex.Bytes($"01 000000 090101 {days} 9C10")))),
        refusal);

    [Theory]
    [InlineData(52.2, Reason.None)]
    [InlineData(48.0, Reason.OutOfCoverage)]
    [InlineData(null, Reason.None)]
    public void Coverage_counts_when_the_position_is_known(double? latitude, Reason refusal) => AssertVerdict(
        PastB(
            Frame([Tec()], tables: SniWriter.Table(SniId.GeographicalCoverage, 1, Hex.Bytes("01 0514 1482 0578 1450"))),
            latitude is double known ? new Route(Curve.Level(known), Curve.Level(13.4)) : null),
        refusal);

    [Fact]
    public void Component_encrypted_by_GST1_is_no_substitute() =>
        AssertVerdict(PastB(Frame([SniWriter.Row(1, 1, Applications.Tec, encryption: 130)])), Reason.Encrypted);

    [Fact]
    public void Component_under_conditional_access_by_GST6_is_no_substitute() =>
        AssertVerdict(PastB(Frame([Tec()], tables: SniWriter.Table(SniId.ConditionalAccess, 1, [1, 9]))), Reason.Encrypted);

    [Fact]
    public void Candidate_linked_for_more_components_is_tried_first()
    {
        var trip = Trip.Of(From(
            Ensemble(A, Fading, Frame([Tec(), Pki()], [To(B, scid: 1), To(C)])), Ensemble(B, Strong, Frame([Tec()])),
                Ensemble(C, Strong, Frame([Tec(), Pki()]))));

        Assert.Equal(["A", "C"], trip.Sources);
    }

    [Fact]
    public void Safety_component_outweighs_two_others()
    {
        byte[] safety = SniWriter.Row(3, 3, Applications.Eaw, safety: true);

        var trip = Trip.Of(From(
            Ensemble(A, Fading, Frame([Tec(), Pki(), safety], [To(B, scid: 1), To(B, scid: 2), To(C, scid: 3)])),
            Ensemble(B, Strong, Frame([Tec(), Pki()])),
            Ensemble(C, Strong, Frame([safety]))));

        Assert.Equal(["A", "C"], trip.Sources);
    }

    [Fact]
    public void Source_whose_operating_time_ends_is_left_though_its_signal_is_good()
    {
        var trip = Trip.Of(From(
            Ensemble(A, Strong, Frame([SniWriter.Row(1, 1, Applications.Tec, time: (Start, Start + 30))], [To(B)])),
                Ensemble(B, Strong, Frame([Tec()]))));

        Assert.Equal([Reason.OffAir], trip.Reasons(DecisionKind.Lost));
        Assert.InRange(trip.Deliveries.First(delivery => delivery.Transmitter == "B").Seconds, 31, 36);
    }

    [Fact]
    public void Service_that_pauses_for_long_is_left_once_at_most()
    {
        byte[] frame = Frame([Tec()], [To(B)]);
        (double, double)[] pauses = [.. Enumerable.Range(0, 10).Select(i => ((30.0 * i) + 15, (30.0 * i) + 30))];

        var trip = Trip.Of(From(Ensemble(A, Strong, frame, silent: pauses)) with { Seconds = 300 });

        Assert.Equal([Reason.ServiceSilent], trip.Reasons(DecisionKind.Lost));
    }

    [Fact]
    public void Suggested_channel_is_tried_after_the_links_and_confirmed_like_them()
    {
        var trip = Trip.Of(
            From(Ensemble(A, Fading, Frame([Tec()], [To(229072)])), Ensemble(B, Strong, Frame([Tec(contentId: 4)])),
            Ensemble(C, Strong, Frame([Tec()]))), drive =>
        {
            drive.RunUntil(1000);
            foreach (int frequencyKHz in new[] { B, C })
            {
                var channel = new Core.Tuning.Channel();
                channel.Set(Core.Tuning.Bearer.Dab, frequencyKHz, 0);
                drive.Receiver.Suggest(channel);
            }
        });

        Assert.Equal([A, 229072, B, C], trip.Steps.Where(step => step.Kind == DecisionKind.Trying).Select(step => step.FrequencyKHz));
        Assert.Equal(["A", "C"], trip.Sources);
    }
}
