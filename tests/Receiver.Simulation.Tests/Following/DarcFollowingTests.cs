using Receiver.Core.Following;
using Receiver.Core.Tuning;
using Receiver.Encoder.Streams;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Scenarios;
using static Receiver.Simulation.Tests.Following.Network;

namespace Receiver.Simulation.Tests.Following;

public class DarcFollowingTests
{
    private const int ValleyKHz = 100700;
    private const int HillKHz = 89900;
    private const int CoastKHz = 104300;

    private static IEnumerable<Curve> SuddenLosses =>
        Enumerable.Range(0, 10).Select(tenth => new Curve((0, 20), (10 + (tenth / 10.0), 20), (10.01 + (tenth / 10.0), -10)));

    [Fact]
    public void Free_darc_tuner_takes_over_before_dab_is_lost()
    {
        var scenario = From(
            Ensemble(A, Fading, Frame([Tec()], [ToDarc(ValleyKHz)])), Station("Valley", ValleyKHz, Strong, Frame([Tec(9)])));

        var trip = Trip.Of(scenario with { Tuners = ["si4689", "darc"] });

        Assert.Equal(["A", "Valley"], trip.Sources);
        Assert.Empty(trip.Reasons(DecisionKind.Lost));
        Assert.InRange(trip.Result.LongestGapSeconds, 0, 2.5);
        Assert.Equal((9, 1), (trip.Content.Last().Scid, trip.Content.Last().HomeScid));
    }

    [Fact]
    public void Sudden_loss_of_dab_interrupts_for_at_most_2_5_s() => Assert.All(SuddenLosses, loss =>
    {
        var scenario = From(Ensemble(A, loss, Frame([Tec()], [ToDarc(ValleyKHz)])), Station("Valley", ValleyKHz, Strong, Frame([Tec()])));

        var trip = Trip.Of(scenario with { Tuners = ["si4689", "darc"], Seconds = 20 });

        Assert.Equal(["A", "Valley"], trip.Sources);
        Assert.InRange(trip.Result.LongestGapSeconds, 0, 2.5);
    });

    [Theory]
    [InlineData("darc")]
    [InlineData("darc-polled")]
    public void Linked_station_is_confirmed_within_1_7_s_of_the_tune(string tuner) => Assert.All(SuddenLosses, loss =>
    {
        var scenario = OnDarc(
            Station("Valley", ValleyKHz, loss, Frame([Tec()], [ToDarc(HillKHz)])), Station("Hill", HillKHz, Strong, Frame([Tec()])));

        var trip = Trip.Of(scenario with { Tuners = [tuner] });

        double tunedAt = trip.Steps.Last(step => step.Kind == DecisionKind.Trying).Seconds;
        Assert.Equal(["Valley", "Hill"], trip.Sources);
        Assert.InRange(trip.Steps.Last(step => step.Kind == DecisionKind.Following).Seconds - tunedAt, 0.3, 1.7);
    });

    [Theory]
    [InlineData("ecc", Reason.WrongIdentity, 0.6)]
    [InlineData("address", Reason.NoTpeg, 0.8)]
    [InlineData("no darc", Reason.NoSignal, 0.5)]
    [InlineData("no tpeg", Reason.NoTpeg, 1.6)]
    [InlineData("content", Reason.WrongContent, 1.7)]
    public void Wrong_station_is_refused_early_and_delivers_nothing(string difference, Reason reason, double seconds) =>
        Assert.All(SuddenLosses, loss =>
    {
        byte[] frame = Frame([Tec(contentId: difference == "content" ? 7 : 1)]);
        Transmitter wrong = Station("Wrong", HillKHz, Strong, frame, bearer: difference == "no darc" ? Bearer.HdFm : Bearer.Darc);
        wrong.Ecc += difference == "ecc" ? 1 : 0;
        wrong.ServiceId += difference == "address" ? 1 : 0;
        wrong.Feed = difference == "no tpeg" ? null : wrong.Feed;
        Transmitter home = Station("Valley", ValleyKHz, loss, Frame([Tec()], [ToDarc(HillKHz, CoastKHz)]));

        var trip = Trip.Of(OnDarc(home, wrong, Station("Coast", CoastKHz, Strong, Frame([Tec()]))));

        Step[] atWrong = [.. trip.Steps.Where(step => step.FrequencyKHz == HillKHz)];
        Assert.Equal(["Valley", "Coast"], trip.Sources);
        Assert.Equal((DecisionKind.Trying, DecisionKind.Refused, reason), (atWrong[0].Kind, atWrong[1].Kind, atWrong[1].Reason));
        Assert.InRange(atWrong[1].Seconds - atWrong[0].Seconds, 0.1, seconds);
    });

    [Theory]
    [InlineData(64, 1)]
    [InlineData(0, 1)]
    [InlineData(0, 7)]
    public void Station_without_identity_is_judged_by_its_content(int serviceId, int contentId)
    {
        Transmitter nameless = Station("Hill", HillKHz, Strong, Frame([Tec(contentId: contentId)]));
        (nameless.Ecc, nameless.ServiceId) = (0, serviceId);

        var trip = Trip.Of(OnDarc(Station("Valley", ValleyKHz, SuddenLosses.First(), Frame([Tec()], [ToDarc(HillKHz)])), nameless));

        Assert.Equal(contentId == 1 ? ["Valley", "Hill"] : ["Valley"], trip.Sources);
    }

    [Fact]
    public void Alternative_frequency_of_the_bearer_serves_where_sni_has_no_link()
    {
        Transmitter home = Station("Valley", ValleyKHz, SuddenLosses.First(), Frame([Tec()]), alternativesKHz: [HillKHz]);

        var trip = Trip.Of(OnDarc(home, Station("Hill", HillKHz, Strong, Frame([Tec()]))));

        Assert.Equal(["Valley", "Hill"], trip.Sources);
        Assert.Equal(Reason.AlternativeFrequency, trip.Reasons(DecisionKind.Following).Last());
    }

    [Fact]
    public void Scan_of_the_band_finds_the_service()
    {
        var scenario = OnDarc(
            Station("Other", HillKHz, Strong, Frame([Tec()], sid: OtherSid)), Station("Coast", CoastKHz, Strong, Frame([Tec()])));

        var trip = Trip.Of(scenario with { Follow = new Memory(Sid, Bearer.Darc, 0), Seconds = 30 });

        Assert.Equal(["Coast"], trip.Sources);
    }

    [Fact]
    public void Silent_station_is_left_for_its_link()
    {
        Transmitter home = Station("Valley", ValleyKHz, Strong, Frame([Tec()], [ToDarc(HillKHz)]), silent: [(10, 100)]);

        var trip = Trip.Of(OnDarc(home, Station("Hill", HillKHz, Strong, Frame([Tec()]))) with { Seconds = 60 });

        Assert.Equal(["Valley", "Hill"], trip.Sources);
        Assert.Equal([Reason.ServiceSilent], trip.Reasons(DecisionKind.Lost));
        Assert.InRange(trip.Result.LongestGapSeconds, 4, 8);
    }

    [Theory]
    [InlineData("hang")]
    [InlineData("brownout")]
    public void Service_returns_after_a_chip_fault(string fault)
    {
        var trip = Trip.Of(OnDarc(Station("Valley", ValleyKHz, Strong, Frame([Tec()]))), drive =>
        {
            drive.RunUntil(8000);
            drive.Bench.FrontEnds[0].CauseFault(fault);
        });

        Assert.Single(trip.Reasons(DecisionKind.Fault));
        Assert.InRange(trip.Result.LongestGapSeconds, 1, 4.5);
        Assert.InRange(trip.Content.Last().Seconds, 18.5, 20);
    }

    private static byte[] ToDarc(params int[] frequenciesKHz) => SniWriter.Link(Sid, SniWriter.Darc(0xE0, 64, frequenciesKHz));

    private static Scenario OnDarc(params Transmitter[] transmitters) =>
        new() { Seconds = 20, Tuners = ["darc"], Follow = new Memory(Sid, Bearer.Darc, ValleyKHz), Transmitters = transmitters };

    private static Transmitter Station(
        string name, int frequencyKHz, Curve margin, byte[] frames,
        Bearer bearer = Bearer.Darc, int[] alternativesKHz = null, (double, double)[] silent = null) =>
        new()
        {
            Name = name,
            Bearer = bearer,
            FrequencyKHz = frequencyKHz,
            Ecc = 0xE0,
            ServiceId = 64,
            Feed = new Feed(FrameWriter.PadToSeconds(frames, 2), 2),
            Margin = margin,
            AlternativesKHz = alternativesKHz ?? [],
            SilentSeconds = silent ?? [],
        };
}
