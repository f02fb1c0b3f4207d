using Receiver.Core.Tuning;
using Receiver.Hal.Si468x;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Chips.Si468x;

namespace Receiver.Hal.Tests.Si468x;

/// <summary>Each limit of the driver: what reaches it passes in silence, and what exceeds it is counted and reported.</summary>
public class LimitTests
{
    private static Transmitter Station(Bearer bearer, int alternatives = 0, int others = 0) => new()
    {
        Name = "Station",
        Bearer = bearer,
        FrequencyKHz = bearer == Bearer.Dab ? ChipBench.DabKHz : 98500,
        Eid = 0x4200,
        Feed = ChipBench.OnceASecond(),
        Margin = Curve.Level(15),
        AlternativesKHz = [.. Enumerable.Range(0, alternatives).Select(i => 200_000 + (16 * i))],
        OtherEnsembles = [.. Enumerable.Range(0, others).Select(i => (0x4300 + i, 210_000))],
    };

    private static void AssertReported(ChipBench bench, string limit, bool exceeds)
    {
        Assert.Equal(exceeds ? [limit] : [], bench.Limits);
        Assert.Equal(bench.Limits.Count, bench.Tuner.OverLimit);
    }

    [Theory]
    [InlineData(31, false)]
    [InlineData(32, true)]
    public void Tpeg_behind_many_guides_is_received(int guides, bool exceeds)
    {
        DabService[] services =
        [
            .. Enumerable.Range(0, guides).Select(i => DabService.Data(0xE0D02000 + (uint)i, 100 + i, 60, "Guide", 7, null)),
            DabService.Tpeg(0xE0D01006, 11, ChipBench.OnceASecond()),
        ];
        using var bench = new ChipBench(null, ChipBench.Ensemble(only: services));

        bench.Tune().Run(4).AssertReceivesFrames();

        AssertReported(bench, Excesses.Components, exceeds);
    }

    [Theory]
    [InlineData(8, false)]
    [InlineData(9, true)]
    public void Ports(int ports, bool exceeds)
    {
        using var bench = new ChipBench(null, Station(Bearer.HdFm));
        Answer list = new Answer(22 + (14 * ports)).Put32(0, 0xC0008080).Put16(4, 16 + (14 * ports)).Put8(6, 1).Put8(21, ports);
        for (int i = 0; i < ports; i++)
        {
            list.Put16(23 + (14 * i), 0x0402 + i).Put32(31 + (14 * i), 0x82F03DFC);
        }

        bench.Chip.Intercept = command => command[0] == 0x80 ? list.Bytes : null;

        bench.Tune(Bearer.HdFm, 98500).RunUntil(TunerState.Receiving);

        AssertReported(bench, Excesses.Ports, exceeds);
    }

    // The model's table has three records of its own.
    [Theory]
    [InlineData(0, 16, 16, false)]
    [InlineData(0, 17, 16, true)]
    [InlineData(93, 0, 93, false)]
    [InlineData(94, 0, 93, true)]
    public void Other_ensembles_and_frequencies(int alternatives, int others, int named, bool exceeds)
    {
        using var bench = new ChipBench(null, Station(Bearer.Dab, alternatives, others));

        bench.Tune().Run(10);

        Assert.Equal(named, bench.Elsewhere.Count);
        AssertReported(bench, Excesses.Alternatives, exceeds);
    }

    [Theory]
    [InlineData(8215, false)]
    [InlineData(8216, true)]
    public void Block(int bytes, bool exceeds)
    {
        var feed = new Feed(new byte[bytes], 16) { Groups = [0..bytes] };
        using var bench = new ChipBench(null, ChipBench.Ensemble(only: [DabService.Tpeg(0xE0D01006, 11, feed, Wrapping.Bare)]));

        Assert.Equal(8215, Assert.Single(bench.Tune().Run(10).Data).Length);

        AssertReported(bench, Excesses.Reply, exceeds);
    }
}
