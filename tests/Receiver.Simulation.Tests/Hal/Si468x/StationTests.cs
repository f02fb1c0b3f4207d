using Receiver.Core.Tuning;
using Receiver.Simulation.Broadcast;

namespace Receiver.Hal.Tests.Si468x;

/// <summary>
/// What happens after the lock, on DAB and HD Radio alike: late lists, brief losses, and DAB's own alternatives.
/// </summary>
public class StationTests
{
    private static readonly Curve Dip = new((30, 15), (30.01, -5), (30.3, -5), (30.31, 15));

    private static int KHz(Bearer bearer) => bearer == Bearer.Dab ? ChipBench.DabKHz : 98500;

    private static Transmitter Station(Bearer bearer, double? listSeconds = null, Curve margin = null, int id = 0x4200) => new()
    {
        Name = "Station",
        Bearer = bearer,
        FrequencyKHz = KHz(bearer),
        Ecc = bearer == Bearer.Dab ? 0xE0 : 0,
        Eid = bearer == Bearer.Dab ? id : 0,
        StationId = bearer == Bearer.Dab ? 0 : 0xA4800000 + (uint)id,
        Feed = new Feed(ChipBench.Frame, 16),
        Margin = margin ?? Curve.Level(15),
        ListSeconds = listSeconds,
        AlternativesKHz = [222064, 227360],
        OtherEnsembles = [(0x4201, 174928), (0x4201, 176640), (0xA001, 180064)],
    };

    [Theory]
    [InlineData(false, 0)]
    [InlineData(true, 0)]
    [InlineData(false, 70_000)]
    public void Ensemble_names_its_other_frequencies_and_the_other_ensembles_of_the_service(bool bytesAndHz, int tablesMs)
    {
        using var bench = new ChipBench(null, Station(Bearer.Dab));
        bench.Chip.Behaviour = new() { FrequencyInfoInBytesAndHz = bytesAndHz, FollowingTablesMs = tablesMs };

        bench.Tune().RunUntil(TunerState.Receiving);
        bench.Run(tablesMs == 0 ? 0.1 : 100);

        (uint, int)[] expected = [(0, 222064), (0, 227360), (0xA001, 180064), (0xE04201, 174928), (0xE04201, 176640)];
        Assert.Equal(expected, bench.Elsewhere.Order());
    }

    [Fact]
    public void Nonsense_in_place_of_the_following_tables_names_nothing_and_costs_nothing()
    {
        using var bench = new ChipBench();
        var random = new Random(1);
        bench.Chip.Intercept = command =>
            command[0] is 0xBF or 0xC1
                ? [0x80, 0x80, 0, 0xC0, .. Enumerable.Range(0, 2000).Select(_ => (byte)random.Next(256))]
                : null;

        bench.Tune().Run(60).AssertReceivesFrames();

        Assert.Empty(bench.Elsewhere);
        Assert.Empty(bench.Faults);
    }

    [Theory]
    [InlineData(Bearer.Dab, 15, 16.8)]
    [InlineData(Bearer.HdFm, 12, 17.2)]
    [InlineData(Bearer.HdFm, 15, 20.2)]
    public void Late_list_is_waited_for_without_a_verdict(Bearer bearer, double listSeconds, double opensAt)
    {
        using var bench = new ChipBench(null, Station(bearer, listSeconds));

        bench.Tune(bearer, KHz(bearer)).RunUntil(TunerState.Locked);
        while (bench.Run(0.05).Tuner.State == TunerState.Locked && bench.NowMs < 30_000)
        {
            Assert.Empty(bench.Data);
        }

        Assert.Equal(TunerState.Receiving, bench.Tuner.State);
        Assert.InRange(bench.NowMs / 1000.0, opensAt, opensAt + 0.3);
    }

    [Theory]
    [InlineData(Bearer.Dab)]
    [InlineData(Bearer.HdFm)]
    public void List_that_never_comes_ends_the_search(Bearer bearer)
    {
        using var bench = new ChipBench(null, Station(bearer, 1e6));

        bench.Tune(bearer, KHz(bearer)).RunUntil(TunerState.Locked);

        Assert.InRange(bench.RunUntil(TunerState.NoService), 15.9, 16.2);
    }

    [Theory]
    [InlineData(Bearer.Dab, 0.6)]
    [InlineData(Bearer.HdFm, 4)]
    public void Stream_comes_back_after_a_dip_without_waiting_for_the_list(Bearer bearer, double lockSeconds)
    {
        using var bench = new ChipBench(null, Station(bearer, 8, Dip));
        bench.Tune(bearer, KHz(bearer)).Run(29);
        (uint, uint) before = (bench.Tuner.Identity, bench.Tuner.Stream);

        Assert.NotEqual(TunerState.Receiving, bench.Run(1.3).Tuner.State);

        Assert.InRange(bench.RunUntil(TunerState.Receiving), lockSeconds, lockSeconds + 0.7);
        Assert.Equal(before, (bench.Tuner.Identity, bench.Tuner.Stream));
    }

    [Fact]
    public void Chip_that_forgets_its_services_is_waited_for_only_once()
    {
        var twoDips = new Curve((10, 15), (10.01, -5), (10.3, -5), (10.31, 15), (30, 15), (30.01, -5), (30.3, -5), (30.31, 15));
        using var bench = new ChipBench(null, Station(Bearer.Dab, null, twoDips));
        bench.Chip.Behaviour = new() { ForgetsServices = true };

        Assert.InRange(bench.Tune().Run(10.3).RunUntil(TunerState.Receiving), 6.6, 6.9);
        Assert.InRange(bench.Run(30.3 - (bench.NowMs / 1000.0)).RunUntil(TunerState.Receiving), 1.6, 1.9);
    }

    [Theory]
    [InlineData(Bearer.Dab, 0xE04300u)]
    [InlineData(Bearer.HdFm, 0xA4804300)]
    public void Another_station_after_a_dip_is_reported_as_itself(Bearer bearer, uint identity)
    {
        using var bench = new ChipBench(
            null, Station(bearer, null, new Curve((10, 15), (10.01, -5))),
                Station(bearer, null, new Curve((10.3, -5), (10.31, 15)), 0x4300));

        bench.Tune(bearer, KHz(bearer)).Run(10.3).RunUntil(TunerState.Receiving);

        Assert.Equal(identity, bench.Tuner.Identity);
    }

    [Fact]
    public void Weak_ensemble_is_found_below_the_chips_default_level_gate()
    {
        using var bench = new ChipBench(null, Station(Bearer.Dab, null, Curve.Level(4)));

        Assert.InRange(bench.Tune().RunUntil(TunerState.Receiving), 2.8, 3);
    }
}
