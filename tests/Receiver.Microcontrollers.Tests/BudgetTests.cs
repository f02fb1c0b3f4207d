using Receiver.Core;

namespace Receiver.Microcontrollers.Tests;

/// <summary>Real frames against each small board's own limits.</summary>
public class BudgetTests
{
    [CorpusFact]
    public void On_the_ESP32_Inrix_gives_all_but_its_TFP_component_of_38_KB()
    {
        var decoded = Decoded.From(Corpus.Bytes("tpeg/streams/inrix-tec-tfp.tpeg"), 1000, LimitsOf("esp32"));

        Assert.Equal(
            [(Applications.Sni, 130), (Applications.Tec, 4574), (Applications.Tfp, 3379)],
            decoded.Components.Select(component => (component.ApplicationId, component.Length)));
        Assert.Equal((1, 0, 0), (decoded.Counters.OverLimit, decoded.Counters.CrcErrors, decoded.Counters.SkippedBytes));
    }

    [CorpusTheory]
    [InlineData("stm32", "tpeg/streams/inrix-tec-tfp.tpeg")]
    [InlineData("stm32", "dab/real/nl-8008-2016.repaired-frame.tpeg")]
    [InlineData("esp32", "dab/real/nl-8008-2016.repaired-frame.tpeg")]
    [InlineData("stm32", "tpeg/streams/eaw/01-absturz-eines-satelliten-2022.tpeg")]
    [InlineData("esp32", "tpeg/streams/eaw/01-absturz-eines-satelliten-2022.tpeg")]
    public void Stream_comes_out_as_on_a_PC(string board, string file)
    {
        List<SeenComponent> expected = Decoded.From(Corpus.Bytes(file)).Components;

        Assert.NotEmpty(expected);
        Assert.Equal(expected, Decoded.From(Corpus.Bytes(file), 1000, LimitsOf(board)).Components);
    }

    private static Limits LimitsOf(string board) =>
        (board == "stm32" ? Stm32F405.Budget.Options(2, 1) : Receiver.DabShield.Budget.Options()).Limits;
}
