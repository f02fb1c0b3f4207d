using Receiver.Core;
using Receiver.Core.Following;
using Receiver.Core.Tuning;
using Receiver.Encoder.Streams;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Drives;
using Receiver.Simulation.Scenarios;
using static Receiver.Simulation.Tests.Following.Network;

namespace Receiver.Simulation.Tests.Following;

/// <summary>A traffic service and a warning service, and who gets which tuner.</summary>
public class SeveralServicesTests
{
    private static readonly string[] TwoTuners = ["si4684", "si4684"];
    private static readonly byte[] Traffic = Frame([Tec()], [To(A), To(C)]);
    private static readonly byte[] Warnings = Frame([SniWriter.Row(1, 1, Applications.Eaw), Pki()], sid: OtherSid);

    [Theory]
    [InlineData(Alongside.None, new int[0])]
    [InlineData(Alongside.Warnings, new[] { Applications.Eaw })]
    [InlineData(Alongside.All, new[] { Applications.Eaw, Applications.Pki })]
    public void Setting_says_what_else_of_the_stream_is_delivered_and_its_sni_comes_first(Alongside alongside, int[] applications)
    {
        var trip = Trip.Of(From(Ensemble(A, Strong, [.. Traffic, .. Warnings])) with { Alongside = alongside });

        Assert.Equal(
            applications.Length == 0 ? [] : [Applications.Sni, .. applications],
            trip.Deliveries.Where(delivery => delivery.Sid == OtherSid).Select(delivery => delivery.ApplicationId).Distinct());
    }

    [Fact]
    public void Receiver_starts_with_nothing_alongside() =>
        Assert.Equal(Alongside.None, new TpegReceiver([], new Trip(), new Limits()).Alongside);

    [Fact]
    public void Services_in_one_stream_share_one_tuner_and_hand_over_together()
    {
        var trip = Trip.Of(Both(Ensemble(A, Fading, [.. Traffic, .. Warnings]), Ensemble(C, Strong, [.. Warnings, .. Traffic])));

        Assert.All([Sid, OtherSid], sid => Assert.InRange(LongestPause(trip, sid, 5, 60), 1, 5));
        Assert.Contains(
            trip.Content, delivery => delivery is { Sid: OtherSid, ApplicationId: Applications.Pki, Transmitter: "C" });
    }

    [Fact]
    public void Second_tuner_receives_the_further_service_and_the_first_hands_over_alone()
    {
        var road = Both(Ensemble(A, Fading, Traffic), Ensemble(B, Strong, Warnings), Ensemble(C, Strong, Traffic));

        var trip = Trip.Of(road with { Tuners = TwoTuners });

        Assert.InRange(LongestPause(trip, Sid, 5, 60), 1, 5);
        Assert.InRange(LongestPause(trip, OtherSid, 5, 60), 0, 1.1);
    }

    [Fact]
    public void Further_service_frees_its_tuner_once_the_first_ones_stream_has_it()
    {
        Transmitter both = Ensemble(A, new Curve((50, 15), (60, -10)), Traffic);
        Scenario scenario = Both(both, Ensemble(B, Strong, Warnings), Ensemble(C, Strong, [.. Traffic, .. Warnings]));

        var trip = Trip.Of(scenario with { Tuners = TwoTuners, Seconds = 80 }, drive =>
        {
            drive.RunUntil(20_000);
            both.Feed = Ensemble(A, Strong, [.. Traffic, .. Warnings]).Feed;
        });

        Assert.Contains(Reason.SharedStream, trip.Reasons(DecisionKind.Following));
        Assert.All([Sid, OtherSid], sid => Assert.InRange(LongestPause(trip, sid, 5, 80), 0, 2.5));
    }

    [Fact]
    public void One_tuner_serves_the_first_and_the_further_one_only_while_the_first_is_gone()
    {
        var away = new Curve((30, 15), (31, -10), (300, -10), (301, 15));

        var trip =
            Trip.Of(Both(Ensemble(A, away, Traffic), Ensemble(B, Strong, Warnings)) with { Tuners = ["si4684"], Seconds = 600 });

        double[] further = [.. trip.Content.Where(delivery => delivery.Sid == OtherSid).Select(delivery => delivery.Seconds)];
        Assert.InRange(further[0], 31, 115);
        Assert.InRange(LongestPause(trip, OtherSid, 115, 300), 1, 40);
        Assert.InRange(further[^1], 270, 450);
        Assert.InRange(LongestPause(trip, Sid, 450, 600), 0, 1.1);
    }

    [Fact]
    public void Further_service_that_is_nowhere_leaves_the_spare_tuner_to_the_first()
    {
        Scenario scenario = Both(Ensemble(A, new Curve((120, 15), (120.1, -10)), Traffic), Ensemble(C, Strong, Traffic));

        Assert.InRange(Trip.Of(scenario with { Tuners = TwoTuners, Seconds = 150 }).Result.LongestGapSeconds, 0, 2.5);
    }

    [Fact]
    public void Link_into_the_further_services_band_costs_it_one_try_and_the_first_keeps_its_own_tuner()
    {
        var tunnel = new Curve((30, 15), (30.1, -10), (90, -10), (90.1, 15));
        Transmitter warnings = new()
        {
            Name = "Civil",
            Bearer = Bearer.Darc,
            FrequencyKHz = 94300,
            Margin = Strong,
            Feed = Ensemble(A, Strong, Warnings).Feed,
        };
        byte[] link = SniWriter.Link(Sid, SniWriter.Darc(0xE0, 64, 100700));
        Scenario scenario = From(Ensemble(A, tunnel, Frame([Tec()], [link])), warnings);

        var trip = Trip.Of(scenario with
        {
            Seconds = 120,
            Tuners = ["si4689", "darc"],
            FollowAlso = [new Memory(OtherSid, Bearer.Darc, 94300)],
        });

        Assert.InRange(trip.Content.First(delivery => delivery.Sid == Sid).Seconds, 0, 6);
        Assert.Single(trip.Reasons(DecisionKind.Lost), Reason.TunerNeeded);
        Assert.InRange(LongestPause(trip, OtherSid, 15, 120), 0, 10);
        Assert.InRange(LongestPause(trip, Sid, 95, 120), 0, 1.1);
    }

    [Fact]
    public void Further_service_is_found_in_another_stream_of_the_first_ones_ensemble()
    {
        Transmitter ensemble = new()
        {
            Name = "A",
            Bearer = Bearer.Dab,
            FrequencyKHz = A,
            Margin = Strong,
            Feed = Ensemble(A, Strong, Warnings).Feed,
            OtherServices = [DabService.Tpeg(0xE0D01001, 1, Ensemble(A, Strong, Traffic).Feed)],
        };

        var trip = Trip.Of(From(ensemble) with { Tuners = TwoTuners, FollowAlso = [new Memory(OtherSid, Bearer.Dab, A)] });

        Assert.All([Sid, OtherSid], sid => Assert.InRange(LongestPause(trip, sid, 10, 60), 0, 1.1));
    }

    [Fact]
    public void Dropping_the_first_service_moves_the_second_up_without_a_break()
    {
        var trip = Trip.Of(Both(Ensemble(A, Strong, Traffic), Ensemble(B, Strong, Warnings)) with { Tuners = TwoTuners }, drive =>
        {
            drive.RunUntil(20_000);
            Assert.False(drive.Receiver.FollowAlso(OtherSid, null));
            Assert.True(drive.Receiver.Unfollow(Sid));
            Assert.Equal((1, OtherSid), (drive.Receiver.SubscriptionCount, drive.Receiver.Service.Sid));
        });

        Assert.InRange(trip.Content.Last(delivery => delivery.Sid == Sid).Seconds, 19, 20);
        Assert.InRange(LongestPause(trip, OtherSid, 5, 60), 0, 1.1);
    }

    [Fact]
    public void Held_tuner_is_never_retuned_delivers_the_best_that_it_hears_and_follows_again_when_it_is_let_go()
    {
        var dip = new Curve((30, 15), (30.1, -10), (40, -10), (40.1, 15));
        byte[] streamOfB = [.. Warnings, .. Frame([Tec()], sid: OtherSid + 1)];
        Scenario scenario = From(Ensemble(A, Strong, Traffic), Ensemble(B, dip, streamOfB));

        var trip =
            Trip.Of(scenario with { Seconds = 90, Alongside = Alongside.None, Holds = [new(20, 0, Bearer.Dab, B), new(70, 0)] });

        Assert.Equal(["A", "B", "A"], trip.Sources);
        Assert.Equal([OtherSid + 1], trip.Content.Where(one => one.Seconds is > 45 and < 70).Select(one => one.Sid).Distinct());
        Assert.DoesNotContain(
            trip.Steps, step => step is { Seconds: > 20 and < 70, Kind: DecisionKind.Trying or DecisionKind.Scanning });
        Assert.Contains(Reason.TunerHeld, trip.Reasons(DecisionKind.Lost));
    }

    [Fact]
    public void Held_tuner_delivers_the_followed_service_and_the_other_plans_without_it()
    {
        Scenario scenario = From(Ensemble(A, Fading, Traffic), Ensemble(C, new Curve((15, -10), (16, 15)), Traffic));

        var trip = Trip.Of(scenario with { Tuners = TwoTuners, Holds = [new(10, 0, Bearer.Dab, A)] });

        Assert.Equal(["A", "C"], trip.Sources);
        Assert.InRange(trip.Result.LongestGapSeconds, 0, 2.5);
    }

    [Fact]
    public void Tuner_that_is_held_elsewhere_is_no_partner_so_the_other_leaves_a_weak_signal_itself()
    {
        var weak = new Curve((20, 15), (25, 1));
        Scenario scenario = From(Ensemble(A, weak, Frame([Tec()], [To(C)], payload: 900)), Ensemble(C, Strong, Traffic));

        Assert.Equal(["A", "C"], Trip.Of(scenario with { Tuners = TwoTuners, Holds = [new(0, 1, Bearer.Dab, B)] }).Sources);
    }

    [Fact]
    public void Held_tuner_comes_back_to_its_channel_after_a_fault()
    {
        Scenario scenario =
            From(Ensemble(A, Strong, Traffic)) with { Holds = [new(0, 0, Bearer.Dab, A)], Faults = [new(20, 0, "hang")] };

        Assert.InRange(Trip.Of(scenario).Result.LongestGapSeconds, 3, 6);
    }

    [Theory]
    [InlineData(70, 80)]
    [InlineData(20, 100)]
    [InlineData(0, 100)]
    public void Held_tuner_delivers_again_after_a_pause_of_the_feed(double from, double to)
    {
        Scenario scenario = From(Ensemble(A, Strong, Traffic, silent: [(from, to)])) with { Holds = [new(0, 0, Bearer.Dab, A)] };

        Assert.InRange(Trip.Of(scenario with { Seconds = 110 }).Content.First(one => one.Seconds > to).Seconds, to, to + 3);
    }

    [Fact]
    public void Further_service_that_loses_its_tuner_to_a_search_is_told_so()
    {
        var trip = Trip.Of(Both(Ensemble(A, Fading, Traffic), Ensemble(B, Strong, Warnings)) with { Seconds = 200 });

        Assert.Contains(Reason.TunerNeeded, trip.Reasons(DecisionKind.Lost));
        Assert.DoesNotContain(Reason.StreamMoved, trip.Reasons(DecisionKind.Lost));
    }

    [Fact]
    public void Tuning_to_a_channel_ends_on_its_best_service()
    {
        byte[] stream = [.. FrameWriter.Service(OtherSid + 1, 200, new byte[50]), .. Warnings, .. Traffic];

        var trip = Trip.Of(From(Ensemble(A, Strong, stream)) with { Follow = new Memory(StreamListener.NoSid, Bearer.Dab, A) });

        Assert.Equal(Sid, trip.Steps.Last(step => step.Kind == DecisionKind.Following).Sid);
        Assert.InRange(LongestPause(trip, Sid, 6, 60), 0, 1.1);
    }

    [Fact]
    public void Users_choice_stays_outside_its_coverage_and_one_that_covers_the_car_is_offered_once()
    {
        Scenario scenario = ScenarioReader.Load(
            Repository.PathOf("tests/Receiver.Simulation.Tests/Cases/services/border-overspill/scenario.json"));

        var trip = Trip.Of(scenario with { Follow = new Memory(0x166201, Bearer.Dab, A), Seconds = 500 });

        Assert.Equal([Reason.CoversTheCar], trip.Reasons(DecisionKind.Offered));
        Assert.All(trip.Content, delivery => Assert.Equal(0x166201, delivery.Sid));
    }

    [Fact]
    public void Two_tuners_share_a_scan()
    {
        Scenario scenario = From(
        [
            .. Enumerable.Range(0, 10).Select(i =>
                new Transmitter { Name = "Radio", Bearer = Bearer.HdFm, FrequencyKHz = 88100 + (1000 * i), Margin = Strong }),
            Hd("Last", 107900, 1, Strong, Traffic),
        ]);
        double FirstSeconds(params string[] tuners) =>
            Trip.Of(scenario with { Follow = null, Seconds = 120, Tuners = tuners }).Content.First().Seconds;

        Assert.InRange(FirstSeconds("si4689", "si4689") / FirstSeconds("si4689"), 0.4, 0.65);
    }

    private static Scenario Both(params Transmitter[] transmitters) =>
        From(transmitters) with { Alongside = Alongside.None, FollowAlso = [new Memory(OtherSid, Bearer.Dab, B)] };

    private static double LongestPause(Trip trip, int sid, double from, double to)
    {
        double[] times = [from, .. trip.Content.Where(one => one.Sid == sid && one.Seconds > from && one.Seconds < to)
            .Select(one => one.Seconds), to];
        return times.Zip(times.Skip(1), (before, after) => after - before).Max();
    }
}
