using Receiver.Core.Following;
using Receiver.Simulation.Scenarios;

namespace Receiver.Simulation.Tests.Following;

/// <summary>Every scenario in the repository: who delivers, the longest gap, and the reason that the scenario is about.</summary>
public class ScenarioTests
{
    private const int WarningSid = 0x00C809;

    // The bounds of dab-to-hd, demo and hd-fm-to-am include the 8 s that a real HD station took to list its services.
    // That of marginal includes 10 s in which noise takes every frame while the receiver stays. Tests below hold the
    // receiver's own part of these gaps to tighter bounds.
    public static TheoryData<string, string, double, Reason> Expected => new()
    {
        { "chip-hangs", "North", 6, Reason.TunerFault },
        { "cold-start", "South", 0, Reason.BestOfScan },
        { "dab-handover", "North South", 5, Reason.Linked },
        { "dab-to-hd", "North Coast", 18, Reason.StreamMoved },
        { "darc-and-back", "North Valley South", 2.5, Reason.FullerService },
        { "decrypted-handover", "North South", 5, Reason.Linked },
        { "demo", "North South Valley Coast", 18, Reason.WrongContent },
        { "encrypted", "North South", 9, Reason.Encrypted },
        { "hd-fm-to-am", "Coast Plains", 21, Reason.WrongIdentity },
        { "held-tuner", "North South", 5, Reason.BestOnHeldTuner },
        { "internet", "North Server North", 8, Reason.BroadcastReturned },
        { "long-outage", "North Unlisted", 660, Reason.FoundByScan },
        { "marginal", "North", 12, Reason.NoStronger },
        { "narrow-and-back", "North Relay South", 5, Reason.PartialService },
        { "operating-time", "North South", 9, Reason.OffAir },
        { "regional", "West East", 5, Reason.OutOfCoverage },
        { "second-tuner", "North South", 2.5, Reason.StrongerSignal },
        { "silent-feed", "North South", 8, Reason.ServiceSilent },
        { "tunnel", "North", 10, Reason.Returned },
        { "two-services", "North South", 5, Reason.FoundByScan },
        { "wrong-candidate", "North South", 9, Reason.WrongContent },
    };

    private static Scenario Load(string name) => ScenarioReader.Load(Repository.PathOf($"samples/scenarios/{name}.jsonc"));

    [Theory]
    [MemberData(nameof(Expected))]
    [Trait("Speed", "Slow")]
    public void Scenario_goes_as_its_title_says(string name, string sources, double longestGapSeconds, Reason reason)
    {
        var trip = Trip.Of(Load(name));

        Assert.Equal(sources, string.Join(' ', trip.SourcesOf(delivery => delivery.Sid != WarningSid)));
        Assert.InRange(trip.Result.LongestGapSeconds, 0, longestGapSeconds);
        Assert.Contains(trip.Steps, step => step.Reason == reason);
    }

    [Theory]
    [InlineData("dab-to-hd", 10)]
    [InlineData("hd-fm-to-am", 13)]
    public void Handover_to_hd_radio_keeps_its_bound_apart_from_the_wait_for_the_list(string name, double longestGapSeconds)
    {
        using var temp = new TempFolder();
        string text = File.ReadAllText(Repository.PathOf($"samples/scenarios/{name}.jsonc")).Replace("\"listSeconds\": 8,", "");
        Scenario scenario = new ScenarioReader(file => File.ReadAllBytes(Repository.PathOf($"samples/scenarios/{file}")))
            .Read(IO.Files.JsonFile.Load(temp.Write("drive.jsonc", text)));

        Assert.InRange(Trip.Of(scenario).Result.LongestGapSeconds, 4, longestGapSeconds);
    }

    [Fact]
    public void Search_between_marginal_transmitters_keeps_its_bound_apart_from_the_frames_that_noise_takes()
    {
        Drives.ReceptionLog log = null;

        Trip.Of(Load("marginal"), drive => log = drive.Reception);

        Assert.InRange(log.Accounts.Single().Gaps.Where(gap => gap.Left != null).Max(gap => gap.Seconds), 2, 8);
    }

    [Theory]
    [InlineData("two-services")]
    [InlineData("held-tuner")]
    public void Warning_reaches_the_store_beside_the_traffic(string name)
    {
        Drives.StoreComparison store = Trip.Of(Load(name)).Result.Store;

        Assert.Equal([Core.Applications.Pki, Core.Applications.Tec, Core.Applications.Eaw],
            store.Ours.Select(change => change.Key.Acid.Application).Distinct().Order());
        Assert.InRange(store.Agreement, 0.9, 1);
    }

    [Fact]
    public void No_scenario_is_left_out() => Assert.Equal(
        Directory.GetFiles(Repository.PathOf("samples/scenarios")).Select(Path.GetFileNameWithoutExtension).Order(),
            Expected.Select(row => (string)row[0]).Order());

    [Fact]
    public void Url_link_is_not_followed_without_an_internet_tuner() =>
        Assert.Equal(["North"], Trip.Of(Load("internet") with { Tuners = ["si4689"] }).Sources);

    [Fact]
    public void Station_that_moves_its_port_is_not_left() =>
        Assert.DoesNotContain(Trip.Of(Load("dab-to-hd")).Steps, step => step is { Seconds: > 40, Kind: DecisionKind.Trying });
}
