using Receiver.Core.Following;
using Receiver.IO.Files;
using Receiver.Simulation.Scenarios;

namespace Receiver.Simulation.Tests.Following;

/// <summary>The drives in the folder Cases: ordinary situations in which a follower is easily wrong.</summary>
public class CaseDriveTests
{
    private const string CorpusFolder = "corpus/";

    [Theory]
    [InlineData("outside-coverage", 4)]
    [InlineData("stale-regional-link", 8)]
    [InlineData("standby-dropped", 1.1)]
    [InlineData("data-stops", 45)]
    [InlineData("many-links", 13)]
    [Trait("Speed", "Slow")]
    public void Handover_comes_in_time(string name, double longestGapSeconds)
    {
        Trip trip = Run(name);

        Assert.Equal(["Transmitter 1", "Transmitter 2"], trip.Sources);
        Assert.InRange(trip.Result.LongestGapSeconds, 0.1, longestGapSeconds);
    }

    [Fact]
    public void Content_id_that_changes_in_a_tunnel_is_delivered_from_the_first_GST1_on()
    {
        Trip trip = Run("table-changes-in-tunnel");

        Delivery first = trip.Content.First(delivery => delivery.ContentId == 10);
        Assert.Equal(trip.Deliveries.First(delivery => delivery.Seconds > 50).Seconds, first.Seconds);
        Assert.InRange(first.Seconds, 50, 53.5);
        Assert.Equal(2, first.HomeScid);
    }

    [Fact]
    public void Dips_cost_hardly_any_audible_frame()
    {
        Trip trip = Run("dips");

        // The first GST1 comes at 30 s. It cannot vouch for the 27 frames before it, since it is the first.
        long audible = trip.Result.Counters.Components - trip.Deliveries.Count(delivery => delivery.Scid == 0) - 27;
        Assert.InRange(trip.Content.Count(), 0.97 * audible, audible);
        Assert.Equal(0, trip.Result.Handovers);
    }

    [Theory]
    [InlineData(0.90, "si4689")]
    [InlineData(0.96, "si4689", "si4689")]
    [Trait("Speed", "Slow")]
    public void City_costs_less_than_staying_put(double share, params string[] tuners)
    {
        Scenario city = Load("city") with { Tuners = tuners };
        static int Frames(Scenario scenario) => Trip.Of(scenario).Content.Count(delivery => delivery.Seconds > 70);

        int delivered = Frames(city);

        Assert.InRange(delivered, share * 530, 532);
        Assert.InRange(Frames(city with { Transmitters = [city.Transmitters[0]] }), 400, delivered);
    }

    [Fact]
    public void Way_back_to_the_first_region_needs_no_link()
    {
        Trip trip = Run("way-back");

        Assert.Equal(["Transmitter 1", "Transmitter 2", "Transmitter 1"], trip.Sources);
        Assert.InRange(trip.Result.LongestGapSeconds, 1, 8);
    }

    [Fact]
    public void National_and_regional_component_keep_their_own_home_scids() => Assert.Equal(
        [(0, 1), (1, 2), (2, 2)],
            Run("home-scid").Content.Select(delivery => (delivery.ContentId, delivery.HomeScid)).Distinct());

    [CorpusFact]
    public void Groups_that_the_chip_loses_silently_show_in_the_summary()
    {
        Trip trip = Run("silent-loss");

        Assert.InRange(trip.Result.DeliveredShare, 0.1, 0.5);
        Assert.InRange(trip.Result.Availability, 0, 0.5);
    }

    [Fact]
    public void Foreign_service_does_not_delay_the_return() =>
        Assert.InRange(Run("foreign-service").Content.First(delivery => delivery.Seconds > 180).Seconds, 180, 200);

    [Fact]
    public void Without_links_one_scan_and_one_sni_period_are_enough()
    {
        Trip trip = Run("no-links");

        Assert.Equal(["Transmitter 1", "Transmitter 2"], trip.Sources);
        Assert.InRange(trip.Result.LongestGapSeconds, 10, 50);
    }

    [Fact]
    public void At_a_border_the_scans_choice_is_replaced_within_two_minutes() =>
        Assert.InRange(Run("border").Content.First(delivery => delivery.Sid == 0x00C901).Seconds, 110, 225);

    [Fact]
    public void At_a_border_the_users_choice_stays_and_the_other_service_is_offered_once()
    {
        var trip = Trip.Of(Load("border") with { Follow = new Memory(Network.Sid, Core.Tuning.Bearer.Dab, Network.A) });

        Step offer = Assert.Single(trip.Steps, step => step.Kind == DecisionKind.Offered);
        Assert.Equal((Reason.ServiceGone, 0x00C901, Network.B), (offer.Reason, offer.Sid, offer.FrequencyKHz));
        Assert.InRange(offer.Seconds, 110, 225);
        Assert.Equal(["Transmitter 1"], trip.Sources);
    }

    [CorpusTheory]
    [InlineData("slow-darc", 35)]
    [InlineData("slow-hd-am", 52)]
    public void Try_does_not_end_in_the_middle_of_a_slow_frame(string name, double seconds) =>
        Assert.InRange(Run(name).Content.First().Seconds, 15, seconds);

    [Fact]
    public void Slot_of_five_years_is_on_air() => Assert.Equal(["Transmitter 1"], Run("long-schedule").Sources);

    private static Trip Run(string name) => Trip.Of(Load(name));

    private static Scenario Load(string name)
    {
        string folder = Repository.PathOf("tests/Receiver.Simulation.Tests/Cases");
        var reader = new ScenarioReader(file => file.StartsWith(CorpusFolder, StringComparison.Ordinal)
            ? Corpus.Bytes(file[CorpusFolder.Length..])
            : File.ReadAllBytes(Path.Combine(folder, file)));
        return reader.Read(JsonFile.Load(Path.Combine(folder, $"{name}.json")));
    }
}
