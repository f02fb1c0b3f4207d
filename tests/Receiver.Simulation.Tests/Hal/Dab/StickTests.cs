using Receiver.Core;
using Receiver.Core.Tuning;
using Receiver.Hal.Dab.Tuning;
using Receiver.Simulation.Recordings;

namespace Receiver.Hal.Tests.Dab;

/// <summary>The eti tuner with a program that has eti-cmdline's habits.</summary>
public sealed class StickTests
{
    private const int Block5A = 174928;
    private const int Block5C = 178352;
    private const int Block10N = 210096;

    private static readonly EtiRun Ensemble = new(Mux.TpegEti(Mux.TpegPackets(Samples.Frames(40))).Raw());
    private static readonly int[] WithoutN = [.. DabBlocks.All.Where(block => !DabBlocks.NameOf(block).EndsWith('N'))];

    private readonly EtiProgramModel _program = new();
    private readonly List<string> _warnings = [];
    private EtiTuner _tuner;

    public StickTests() => UseBlocks(WithoutN);

    [Theory]
    [InlineData(true, TunerState.Receiving, 1)]
    [InlineData(false, TunerState.NoSignal, 0)]
    public void Ensemble_on_5A_appears_on_10N_unless_that_block_is_left_out(bool isListed, TunerState state, int starts)
    {
        UseBlocks(isListed ? DabBlocks.All : WithoutN);
        _program.Runs["5A"] = Ensemble;

        Listen(Block10N, 2000);

        Assert.Equal((state, starts), (_tuner.State, _program.Starts));
    }

    [Fact]
    public void Scans_of_an_empty_band_say_once_what_to_check()
    {
        var receiver = new TpegReceiver([_tuner], new NoListener(), new Limits());
        receiver.Scan();

        Run(37 * 5000, receiver.Poll);
        Assert.Empty(_warnings);
        Run(15 * 60_000, receiver.Poll);

        Assert.Equal([BlockSurvey.AllEmpty], _warnings);
        Assert.Equal(0, _tuner.Faults);
    }

    [Fact]
    public void Band_is_not_empty_while_one_block_has_an_ensemble_and_is_again_when_that_has_gone()
    {
        UseBlocks([DabBlocks.Named("5A"), DabBlocks.Named("5C")]);
        _program.Runs["5C"] = Ensemble;
        Listen(Block5A, 6000);
        Listen(Block5C, 6000);
        Listen(Block5A, 6000);
        Assert.Empty(_warnings);

        _program.Runs.Clear();
        Listen(Block5C, 6000);

        Assert.Single(_warnings);
    }

    [Fact]
    public void Stick_is_closed_in_order_when_the_tuner_stops()
    {
        _program.Runs["5C"] = Ensemble;
        Listen(Block5C, 1000);

        _tuner.Stop();
        Run(2000, _tuner.Poll);

        Assert.True(_program.HasClosedStick);
    }

    [Fact]
    public void Program_that_ignores_every_signal_is_killed_when_the_tuner_stops()
    {
        (_program.Runs["5C"], _program.IsStubborn) = (Ensemble, true);
        Listen(Block5C, 1000);

        _tuner.Stop();
        Run(ProgramRunner.InterruptedForMs + ProgramRunner.KillAfterMs + 50, _tuner.Poll);

        Assert.False(_program.IsRunning);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(100)]
    public void Retune_does_not_wait_for_the_stick_to_be_closed(int stoppedMs)
    {
        _program.Runs["5C"] = Ensemble;
        Listen(Block5C, 1000);
        _tuner.Stop();
        Run(stoppedMs, _tuner.Poll);

        Listen(Block5A, 50);

        Assert.Equal(2, _program.Starts);
    }

    [Fact]
    public void Restart_ends_the_wait_after_a_fault_and_starts_a_running_program_anew()
    {
        _program.Runs["5C"] = new EtiRun([], Status: 3);
        Listen(Block5C, 100);
        Assert.Equal(TunerState.Faulted, _tuner.State);
        _program.Runs["5C"] = Ensemble;

        for (int starts = 2; starts <= 3; starts++)
        {
            _tuner.Restart();
            Listen(Block5C, 300);

            Assert.Equal((TunerState.Receiving, starts), (_tuner.State, _program.Starts));
        }
    }

    private void UseBlocks(IEnumerable<int> blocks) =>
        _tuner = new EtiTuner(_program, EtiTuner.DefaultTimeoutMs, null, new BlockSurvey(blocks, _warnings.Add));

    private void Listen(int frequencyKHz, int ms)
    {
        var channel = new Channel();
        channel.Set(Bearer.Dab, frequencyKHz, 0);
        _tuner.Tune(channel);
        Run(ms, _tuner.Poll);
    }

    private void Run(int ms, Func<long, long> poll)
    {
        for (long endMs = _program.NowMs + ms; _program.NowMs < endMs;)
        {
            _program.NowMs = Math.Clamp(poll(_program.NowMs), _program.NowMs + 1, endMs);
        }
    }

    private sealed class NoListener : ReceiverListener;
}
