using Receiver.Core;
using Receiver.Core.Boards;
using Receiver.Core.Tuning;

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

    [Fact]
    public void On_the_STM32_the_smaller_ring_of_DARC_leaves_room_for_that_of_inject()
    {
        FirmwareOptions options = Stm32F405.Budget.Options(2, 1);
        _ = new BasicFirmware([new IdleTuner(Bearer.Dab), new IdleTuner(Bearer.Darc)], options);

        var injected = Decoded.From([.. Enumerable.Repeat((byte)1, 5000)], 5000, options.InjectLimits);

        Assert.Equal(5000, injected.Counters.SkippedBytes);
    }

    private static Limits LimitsOf(string board) =>
        (board == "stm32" ? Stm32F405.Budget.Options(2, 1) : Receiver.DabShield.Budget.Options()).Limits;

    private sealed class IdleTuner(Bearer own) : Tuner
    {
        public override string Name => "idle";

        public override bool Supports(Bearer bearer) => bearer == own;

        public override int TuneCostMs(Bearer bearer) => 1000;

        public override void Tune(Channel channel) => Enter(TunerState.NoSignal);

        public override void Stop() => Enter(TunerState.Idle);

        public override long Poll(long nowMs) => Never;
    }
}
