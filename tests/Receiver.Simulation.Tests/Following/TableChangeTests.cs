using Receiver.Core;
using Receiver.Core.Following;
using Receiver.Core.Tuning;
using Receiver.Encoder.Streams;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Drives;
using Receiver.Simulation.Scenarios;
using static Receiver.Simulation.Tests.Following.Network;

namespace Receiver.Simulation.Tests.Following;

/// <summary>Tables that are rare, lost or changed unheard.</summary>
public class TableChangeTests
{
    private static readonly ServiceTable First = new(1, 1, 2, 1);
    private static readonly ServiceTable Swapped = new(2, 2, 1, 1);

    [Theory]
    [InlineData(5)]
    [InlineData(30)]
    [InlineData(60)]
    [Trait("Speed", "Slow")]
    public void Scids_that_swap_around_a_break_are_never_mixed_up(int sniSeconds)
    {
        // The swap comes before, in and after breaks from a dip to a long tunnel.
        var drives =
            from breakSeconds in new[] { 0.3, 3, 20, 100 }
            from seed in Enumerable.Range(0, 8)
            let at = 200 + (seed * 7.3)
            select Ensemble(A, Break(at, breakSeconds), sniSeconds, seed,
                (Swapped, at - sniSeconds + (seed * breakSeconds / 4), 480));

        Assert.All(drives, ensemble =>
        {
            var trip = Trip.Of(From(ensemble) with { Seconds = 480 });

            Assert.Equal(0, trip.Mislabelled);
            Assert.Equal([(2, 1), (1, 2)], trip.Content.TakeLast(2).Select(delivery => (delivery.Scid, delivery.HomeScid)));
        });
    }

    [Fact]
    public void Dip_far_from_the_next_GST1_holds_nothing_back()
    {
        double tablesAt = Trip.Of(From(Ensemble(A, Strong, 30)) with { Seconds = 40 }).Deliveries[0].Seconds;

        var trip = Trip.Of(From(Ensemble(A, Break(tablesAt + 65, 0.3), 30)) with { Seconds = 150 });

        Assert.Equal([Reason.Remembered, Reason.Returned], trip.Reasons(DecisionKind.Following));
        Assert.InRange(trip.Result.LongestGapSeconds, 1, 3.1);
    }

    [Theory]
    [InlineData(131072, 0)]
    [InlineData(4096, 1)]
    public void Components_after_a_tunnel_wait_for_the_GST1_and_what_finds_no_room_is_counted(int heldBytes, int overflows)
    {
        var limits = new Limits { HeldBytes = heldBytes };
        var atStart = Trip.Of(From(Ensemble(A, Strong, 30)) with { Seconds = 40 }, limits: limits);
        double tablesAt = atStart.Deliveries[0].Seconds;

        var trip = Trip.Of(From(Ensemble(A, Break(tablesAt + 61, 10), 30)) with { Seconds = 150 }, limits: limits);

        int released = trip.Content.Count(delivery => Math.Abs(delivery.Seconds - tablesAt - 90) < 0.5);
        Assert.DoesNotContain(trip.Content, delivery => delivery.Seconds > tablesAt + 62 && delivery.Seconds < tablesAt + 89);
        Assert.InRange(released + trip.Result.Counters.OverLimit - atStart.Result.Counters.OverLimit, 32, 38);
        Assert.Equal(overflows, Math.Sign(trip.Problems.Count(problem => problem == Problem.HeldTooLong)));
    }

    [Fact]
    public void All_content_ids_may_change_in_a_tunnel()
    {
        var trip = Trip.Of(From(Ensemble(A, Break(30, 15), 5,
            change: (First with { Version = 2, ContentId = 7 }, 33, 80))) with
        { Seconds = 80 });

        Assert.Equal([(1, 1), (2, 2), (7, 1), (8, 2)],
            trip.Content.Select(delivery => (delivery.ContentId, delivery.HomeScid)).Distinct());
        Assert.InRange(trip.Result.LongestGapSeconds, 15, 24);
    }

    [Theory]
    [InlineData(2, 1, true)]
    [InlineData(2, 50, false)]
    [InlineData(1, 1, false)]
    [InlineData(77, 1, false)]
    public void Other_content_on_another_transmitter_is_taken_with_the_next_version_and_known_scids_and_else_offered(
        int version, int scid, bool isTaken)
    {
        Transmitter next = Ensemble(B, Strong, 5, change: (new ServiceTable(version, scid, 2, ContentId: 7), 0, 200));

        var trip = Trip.Of(From(Ensemble(A, Fading, 5), next) with { Seconds = 200 });

        Assert.Equal(isTaken ? ["A", "B"] : ["A"], trip.Sources);
        Assert.True(isTaken || trip.Steps.Exists(step => step is { Kind: DecisionKind.Offered, FrequencyKHz: B }));
    }

    [Fact]
    public void Stream_with_unfamiliar_scids_does_not_hold_up_the_search_for_a_minute() =>
        Assert.All(Enumerable.Range(0, 6), seed =>
        {
            Transmitter other = Ensemble(B, Strong, 60, seed, (new ServiceTable(99, 50, 60, ContentId: 100), 0, 400));
            Transmitter next = Ensemble(C, Strong, 60, seed + 9);
            Transmitter first = Ensemble(A, new Curve((200, 20), (210, -10)), 60, others: [(other.Eid, B), (next.Eid, C)]);

            var trip = Trip.Of(From(first, other, next) with { Seconds = 400 });

            Assert.InRange(trip.Steps.First(step => step is { Kind: DecisionKind.Trying, FrequencyKHz: C }).Seconds, 205, 215);
            Assert.Equal(["A", "C"], trip.Sources);
        });

    [Fact]
    public void Dip_does_not_end_a_try_that_waits_for_a_long_frame()
    {
        var trip = Trip.Of(From(Ensemble(A, Break(2.9, 1), 30, shape: FrameShape.All[^1])) with { Seconds = 70 });

        Assert.Equal([DecisionKind.Trying, DecisionKind.Following], trip.Steps.Select(step => step.Kind));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(5)]
    [InlineData(10)]
    [InlineData(30)]
    [InlineData(60)]
    [Trait("Speed", "Slow")]
    public void With_FIG_0_24_and_no_links_a_handover_takes_at_most_5_s_and_one_sni_period(int sniSeconds) =>
        Assert.All(from fade in new[] { 0.01, 10 } from seed in Enumerable.Range(0, 6) select (fade, seed), drive =>
    {
        Transmitter next = Ensemble(C, Strong, sniSeconds, drive.seed + 50);
        double at = 130 + (drive.seed / 6.0);
        Transmitter first =
            Ensemble(A, new Curve((at, 20), (at + drive.fade, -10)), sniSeconds, drive.seed, others: [(next.Eid, C)]);

        var trip = Trip.Of(From(first, next) with { Seconds = 150 + sniSeconds });

        Assert.Equal(Reason.OtherEnsemble, trip.Reasons(DecisionKind.Following).Last());
        Assert.InRange(trip.Result.LongestGapSeconds, 1, 5 + sniSeconds);
    });

    [Fact]
    public void Other_frequency_of_the_ensemble_is_a_candidate()
    {
        Transmitter second = Ensemble(C, Strong, 1);
        second.Eid = A / 16;

        var trip = Trip.Of(From(Ensemble(A, Fading, 1, alternativesKHz: [C]), second));

        Assert.Equal([Reason.Remembered, Reason.AlternativeFrequency], trip.Reasons(DecisionKind.Following));
    }

    [Fact]
    public void Stranger_with_rare_tables_that_relays_the_content_is_found()
    {
        byte[] data = FrameWriter.Component(1, [0, 0, 1]);
        byte[] tables = SniWriter.Frame(SniWriter.FastTuning(1, Tec(originator: Sid)));
        byte[] loop = FrameWriter.Join(Enumerable.Range(0, 40).Select(
            second => FrameWriter.PadToSeconds(FrameWriter.Service(OtherSid, second == 0 ? [tables, data] : [data]), 16)));

        var trip = Trip.Of(From(Network.Ensemble(A, Fading, Frame([Tec()])), Network.Ensemble(B, Strong, loop)) with
        {
            Seconds =
            400
        });

        Assert.Equal(["A", "B"], trip.Sources);
    }

    [Fact]
    public void Service_that_sends_in_bursts_is_left_once_at_most_on_the_whole_road()
    {
        Transmitter Bursts(int frequencyKHz, Curve margin) => Ensemble(frequencyKHz, margin, 10, shape: FrameShape.All[3]);

        var trip = Trip.Of(From(Bursts(A, new Curve((200, 20), (210, -10))),
            Bursts(B, new Curve((190, -10), (200, 20)))) with
        { Seconds = 400 });

        Assert.InRange(trip.Reasons(DecisionKind.Lost).Count(reason => reason == Reason.ServiceSilent), 0, 1);
        Assert.InRange(trip.Result.DeliveredShare, 0.85, 1);
    }

    private static Curve Break(double at, double seconds) =>
        new((at, 15), (at + 0.01, -15), (at + seconds, -15), (at + seconds + 0.01, 15));

    private static Transmitter Ensemble(int frequencyKHz, Curve margin, int sniSeconds, int seed = 1,
        (ServiceTable, double, int)? change = null,
        (int, int)[] others = null, int[] alternativesKHz = null, FrameShape shape = null) => new()
        {
            Name = frequencyKHz == A ? "A" : frequencyKHz == B ? "B" : "C",
            Bearer = Bearer.Dab,
            FrequencyKHz = frequencyKHz,
            Ecc = 0xE0,
            Eid = frequencyKHz / 16,
            Margin = margin,
            Feed = new ServiceStream(Sid, shape ?? FrameShape.Small, sniSeconds, First)
            {
                Change =
                change
            }.Build(new Random(seed)),
            OtherEnsembles = others ?? [],
            AlternativesKHz = alternativesKHz ?? [],
        };
}
