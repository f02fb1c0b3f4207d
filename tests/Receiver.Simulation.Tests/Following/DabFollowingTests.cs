using Receiver.Core;
using Receiver.Core.Following;
using Receiver.Core.Sni;
using Receiver.Core.Tuning;
using Receiver.Encoder.Streams;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Scenarios;
using static Receiver.Simulation.Tests.Following.Network;

namespace Receiver.Simulation.Tests.Following;

public class DabFollowingTests
{
    public static TheoryData<double, int> FadesAndFrames => new()
    {
        { 0.01, 20 }, { 0.3, 20 }, { 10, 20 }, { 60, 20 }, { 0.01, 1900 }, { 10, 1900 }, { 60, 1900 },
    };

    private static IEnumerable<Curve> Fades(double seconds) =>
        Enumerable.Range(0, 10)
            .Select(tenth => new Curve((0, 20), (10 + (tenth / 10.0), 20), (10 + (tenth / 10.0) + seconds, -10)));

    [Theory]
    [MemberData(nameof(FadesAndFrames))]
    [Trait("Speed", "Slow")]
    public void Handover_interrupts_delivery_for_at_most_5_s(double fadeSeconds, int payload) =>
        Assert.All(Fades(fadeSeconds), fade =>
    {
        var trip = Trip.Of(
            From(Ensemble(A, fade, Frame([Tec()], [To(B)], payload: payload)),
                Ensemble(B, Strong, Frame([Tec(9)], payload: payload))));

        Assert.Equal(["A", "B"], trip.Sources);
        Assert.InRange(trip.Result.LongestGapSeconds, 1.6, 5);
        Assert.Equal((9, 1), (trip.Content.Last().Scid, trip.Content.Last().HomeScid));
    });

    [Theory]
    [InlineData("content", Reason.WrongContent)]
    [InlineData("originator", Reason.WrongContent)]
    [InlineData("service", Reason.ServiceAbsent)]
    [InlineData("eid", Reason.WrongIdentity)]
    [InlineData("ecc", Reason.WrongIdentity)]
    [InlineData("no tpeg", Reason.NoTpeg)]
    [InlineData("encrypted", Reason.Encrypted)]
    [Trait("Speed", "Slow")]
    public void Wrong_candidate_delivers_nothing_and_the_gap_is_at_most_9_s(string difference, Reason reason) =>
        Assert.All(Fades(0.01).Concat(Fades(10)), fade =>
    {
        Transmitter wrong = Ensemble(B, Strong, difference switch
        {
            "content" => Frame([Tec(contentId: 7)], payload: 1900),
            "originator" => Frame([Tec(originator: OtherSid)]),
            "service" => Frame([Tec()], sid: OtherSid),
            "encrypted" => FrameWriter.Service(Sid, 200, new byte[50]),
            _ => Frame([Tec()]),
        });
        wrong.Eid += difference == "eid" ? 1 : 0;
        wrong.Ecc += difference == "ecc" ? 1 : 0;
        wrong.Feed = difference == "no tpeg" ? null : wrong.Feed;

        var trip = Trip.Of(
            From(Ensemble(A, fade, Frame([Tec()], [To(B), To(C)])), wrong, Ensemble(C, Strong, Frame([Tec()], payload: 1900))));

        Assert.Equal(["A", "C"], trip.Sources);
        Assert.Equal([reason], trip.Reasons(DecisionKind.Refused));
        Assert.InRange(trip.Result.LongestGapSeconds, 2, 9);
    });

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Only_a_regionalised_link_accepts_another_content_id(bool regional)
    {
        var trip = Trip.Of(
            From(Ensemble(A, Fading, Frame([Tec()], [To(B, regional: regional)])),
                Ensemble(B, Strong, Frame([Tec(4, contentId: 7)]))));

        Assert.Equal(regional ? [1, 7] : [1], trip.Content.Select(delivery => delivery.ContentId).Distinct());
        Assert.All(trip.Content, delivery => Assert.Equal(1, delivery.HomeScid));
    }

    [Fact]
    public void Link_for_one_component_delivers_that_component_of_another_carrier_and_no_other()
    {
        var trip = Trip.Of(From(
            Ensemble(A, Fading, Frame([Tec(), Pki()], [To(B, OtherSid, scid: 2)])),
            Ensemble(B, Strong, Frame([Tec(1), Pki(5, originator: Sid)], sid: OtherSid))));

        Assert.Equal([(5, 2, Applications.Pki)],
            trip.Content.Where(d => d.Transmitter == "B").Select(d => (d.Scid, d.HomeScid, d.ApplicationId)).Distinct());
    }

    [Fact]
    public void Link_without_a_bearer_leads_to_another_service_in_the_same_stream()
    {
        byte[] sibling = Frame([Tec(3, originator: Sid)], sid: OtherSid);
        Transmitter ensemble = Ensemble(A, Strong, [.. Frame([Tec()], [SniWriter.Link(OtherSid, null)]), .. sibling]);

        var trip = Trip.Of(From(ensemble), drive =>
        {
            drive.RunUntil(20_000);
            ensemble.Feed = new Feed(FrameWriter.PadToSeconds(sibling, 16), 16);
        });

        Assert.Equal([Reason.ServiceSilent], trip.Reasons(DecisionKind.Lost));
        Assert.Equal([Sid, OtherSid], trip.Content.Select(delivery => delivery.Sid).Distinct());
        Assert.InRange(trip.Result.LongestGapSeconds, 4, 6);
    }

    [Fact]
    public void Links_to_itself_and_to_dvb_are_not_tried()
    {
        byte[][] links = [SniWriter.Link(Sid, null), To(A), SniWriter.Link(Sid, Hex.Bytes("03 0002 1234")), To(B)];

        var trip = Trip.Of(From(Ensemble(A, Fading, Frame([Tec()], links)), Ensemble(B, Strong, Frame([Tec()]))));

        Assert.Equal([A, B], trip.Steps.Where(step => step.Kind == DecisionKind.Trying).Select(step => step.FrequencyKHz));
    }

    [Fact]
    public void Each_frequency_of_a_link_is_tried()
    {
        Transmitter second = Ensemble(C, Strong, Frame([Tec()]));

        var trip = Trip.Of(
            From(Ensemble(A, Fading, Frame([Tec()], [SniWriter.Link(Sid, SniWriter.Dab(0xE0, second.Eid, B, C))])), second));

        Assert.Equal(["A", "C"], trip.Sources);
        Assert.InRange(trip.Result.LongestGapSeconds, 1.6, 5);
    }

    [Fact]
    public void Each_station_is_offered_once_in_an_outage_and_the_one_with_our_sid_first()
    {
        static Curve Swinging(int first) => new([.. Enumerable.Range(0, 10).Select(i => (i * 70.0, (i + first) % 2 * 20 + 8.0))]);

        var trip = Trip.Of(From(
            Ensemble(A, Fading, Frame([Tec()])),
            Ensemble(B, Swinging(0), Frame([Tec(), Pki()], sid: OtherSid)),
            Ensemble(C, Swinging(1), Frame([Tec(), Pki()], sid: OtherSid + 1)),
            Ensemble(227360, Curve.Level(7), Frame([Tec(scid: 9, contentId: 7)]), "Ours")) with
        { Seconds = 600 });

        int[] offers = [.. trip.Steps.Where(step => step.Kind == DecisionKind.Offered).Select(step => step.Sid)];
        Assert.Equal([Sid, OtherSid, OtherSid + 1], offers.Order());
        Assert.Equal(Sid, offers[0]);
    }

    [Fact]
    public void Related_service_is_offered_and_followed_only_when_asked()
    {
        byte[] related = SniWriter.Table(SniId.RelatedService, 1,
            [1, 1, .. FrameWriter.UInt24(OtherSid), .. FrameWriter.UInt24(OtherSid), 1, 0, 5, .. SniWriter.Dab(0xE0, B / 16, B)]);
        var channel = new Channel();
        channel.Set(Bearer.Dab, B, 0);

        var trip = Trip.Of(
            From(Ensemble(A, Fading, Frame([Tec()], tables: related)), Ensemble(B, Strong, Frame([Tec()], sid: OtherSid))),
                drive =>
        {
            drive.RunUntil(50_000);
            drive.Receiver.Follow(OtherSid, channel);
        });

        Assert.Contains(trip.Steps, step => step is { Kind: DecisionKind.Offered, FrequencyKHz: B, Sid: OtherSid });
        Assert.InRange(trip.Deliveries.First(delivery => delivery.Transmitter == "B").Seconds, 50, 54);
    }

    [Theory]
    [InlineData(1.5, 1.5)]
    [InlineData(0.5, 4)]
    [InlineData(-1, 4)]
    public void Two_marginal_transmitters_cause_no_ping_pong(double low, double high)
    {
        Curve Swing(int phase) => new([.. Enumerable.Range(0, 120).Select(i => (i * 3.0, (i + phase) % 2 == 0 ? high : low))]);
        byte[] frame = Frame([Tec()], [To(A), To(B)]);

        var trip = Trip.Of(From(Ensemble(A, Swing(0), frame), Ensemble(B, Swing(1), frame)) with { Seconds = 300 });

        Assert.InRange(trip.Result.Handovers, 0, 3);
        Assert.InRange(trip.Content.Count(), 100, 300);
    }

    [Fact]
    public void When_no_link_works_a_scan_finds_the_same_acid_and_passes_other_content()
    {
        var trip = Trip.Of(From(
            Ensemble(A, Fading, Frame([Tec()], [To(229072)])),
            Ensemble(B, Strong, Frame([Tec(contentId: 5)])),
            Ensemble(C, Strong, Frame([Tec(originator: Sid)], sid: OtherSid))));

        Assert.Equal(["A", "C"], trip.Sources);
        Assert.Equal(Reason.FoundByScan, trip.Reasons(DecisionKind.Following).Last());
    }

    [Fact]
    public void With_nothing_remembered_the_first_usable_service_with_a_safe_signal_is_taken()
    {
        Scenario scenario = From(Ensemble(A, Curve.Level(4), Frame([Tec()])),
            Ensemble(B, Curve.Level(20), Frame([Tec()], sid: OtherSid)), Ensemble(C, Curve.Level(9), Frame([Tec()])));

        var trip = Trip.Of(scenario with { Follow = null });

        Assert.Equal(["B"], trip.Sources);
        Assert.Equal(2, trip.Reasons(DecisionKind.Found).Count());
    }

    [Fact]
    public void With_nothing_remembered_a_weak_service_is_taken_after_one_quick_pass() => Assert.InRange(
        Trip.Of(From(Ensemble(A, Curve.Level(4), Frame([Tec()]))) with { Follow = null }).Content.First().Seconds, 5, 14);

    [Theory]
    [InlineData(0)]
    [InlineData(A)]
    public void Remembered_service_is_scanned_for_when_its_frequency_is_unknown_or_dead(int frequencyKHz)
    {
        Scenario scenario = From(Ensemble(B, Strong, Frame([Tec()], sid: OtherSid)), Ensemble(C, Strong, Frame([Tec()])));

        Assert.Equal(["C"], Trip.Of(scenario with { Follow = new Memory(Sid, Bearer.Dab, frequencyKHz) }).Sources);
    }

    [Fact]
    public void Other_content_that_takes_over_the_frequency_is_not_delivered()
    {
        var trip = Trip.Of(
            From(Ensemble(A, Fading, Frame([Tec()])), Ensemble(A, Curve.Level(10), Frame([Tec(contentId: 7)]), "Intruder")));

        Assert.Equal(["A"], trip.Sources);
    }

    // A held tuner cannot come back, so it first listens for the longest cycle.
    [Theory]
    [InlineData(false, 3)]
    [InlineData(true, 68)]
    public void Wanted_service_is_found_behind_another_tpeg_component_of_the_ensemble(bool isHeld, int seconds)
    {
        Feed paid = new(FrameWriter.PadToSeconds(FrameWriter.Service(OtherSid, 200, new byte[50]), 16), 16);
        Transmitter usual = Ensemble(A, Strong, Frame([Tec()]));
        var both = new Transmitter
        {
            Name = "A",
            Bearer = Bearer.Dab,
            FrequencyKHz = A,
            Feed = usual.Feed,
            Margin = Strong,
            OtherServices = [DabService.Tpeg(0xE0D01001, 1, paid)]
        };

        var trip = Trip.Of(From(both) with { Seconds = 80, Holds = isHeld ? [new(0, 0, Bearer.Dab, A)] : [] });

        Assert.InRange(trip.Deliveries[0].Seconds, seconds, seconds + 4);
    }

    [Fact]
    public void Wanted_service_is_waited_for_behind_one_that_repeats_faster()
    {
        byte[] chatter = FrameWriter.Join(Enumerable.Repeat(Frame([Tec()], sid: OtherSid), 25));

        var trip = Trip.Of(From(Ensemble(A, Strong, [.. chatter, .. Frame([Tec()])])));

        Assert.Empty(trip.Reasons(DecisionKind.Refused));
        Assert.InRange(trip.Deliveries[0].Seconds, 3, 4.1);
    }

    [Fact]
    public void Component_that_the_service_adds_is_delivered()
    {
        Transmitter ensemble = Ensemble(A, Strong, Frame([Tec()]));

        var trip = Trip.Of(From(ensemble), drive =>
        {
            drive.RunUntil(20_000);
            ensemble.Feed = Ensemble(A, Strong, Frame([Tec(), Tec(2, contentId: 8)])).Feed;
        });

        Assert.Equal([1, 8], trip.Content.Select(delivery => delivery.ContentId).Distinct());
    }

    [Fact]
    public void Hung_chip_is_reset_and_the_service_returns()
    {
        var trip = Trip.Of(From(Ensemble(A, Strong, Frame([Tec()]))) with { Faults = [new PlannedFault(20, 0, "hang")] });

        Assert.Equal([Reason.TunerFault], trip.Reasons(DecisionKind.Lost));
        Assert.InRange(trip.Result.LongestGapSeconds, 3, 6);
    }

    [Fact]
    public void Scan_on_request_lists_the_stations_and_returns()
    {
        int stations = 0;

        var trip = Trip.Of(
            From(Ensemble(A, Strong, Frame([Tec()])),
            Ensemble(B, Strong, Frame([Tec()], sid: OtherSid))) with
            { Tuners = ["si4684"] }, drive =>
        {
            drive.RunUntil(10_000);
            drive.Receiver.Scan();
            drive.RunUntil(40_000);
            stations = drive.Receiver.Stations.Count;
        });

        Assert.Equal(2, stations);
        Assert.Equal([Reason.Remembered, Reason.Returned], trip.Reasons(DecisionKind.Following));
    }

    [Fact]
    public void Links_beyond_the_limit_are_reported_and_the_first_ones_work()
    {
        byte[][] links = [To(B), .. Enumerable.Range(0, 20).Select(i => To(200000 + (1600 * i)))];

        var trip = Trip.Of(From(Ensemble(A, Fading, Frame([Tec()], links)), Ensemble(B, Strong, Frame([Tec()]))),
            limits: new Limits { Candidates = 4 });

        Assert.Contains(Reason.OverLimit, trip.Reasons(DecisionKind.Fault));
        Assert.Equal(["A", "B"], trip.Sources);
    }

    [Fact]
    public void Drive_with_damage_compression_and_handovers_allocates_nothing()
    {
        byte[] packed = FrameWriter.CompressedService(Sid, SniWriter.Frame(
            SniWriter.FastTuning(1, Tec()), SniWriter.Table(SniId.SameService, 1, To(A))),
                FrameWriter.Component(1, new byte[900]));

        var trip = Trip.Of(From(
            Ensemble(A, new Curve((0, 9), (10, 1), (40, 1), (41, -5), (80, -5), (81, 15)), Frame([Tec()], [To(B)], payload: 600)),
            Ensemble(B, new Curve((0, -5), (40, -5), (41, 9), (50, 0.5), (80, 0.5), (90, -5)), packed)) with
        { Seconds = 120 });

        Assert.Equal((0, 2), (trip.Result.AllocatedBytes, trip.Result.Handovers));
        Assert.InRange(trip.Result.Counters.CrcErrors, 10, 200);
    }

    [Fact]
    public void Allocation_in_the_firmwares_path_would_be_seen()
    {
        using var drive = new Drives.Drive(From(Ensemble(A, Strong, Frame([Tec()]))) with { Seconds = 5 }, _ => new Wasteful());

        Assert.InRange(drive.Run().AllocatedBytes, 100, 10_000);
    }

    private sealed class Wasteful : ReceiverListener
    {
        public byte[] Last { get; private set; }

        public override void OnComponent(Component component) => Last = new byte[100];
    }
}
