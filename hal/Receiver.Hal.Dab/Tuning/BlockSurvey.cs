using Receiver.Core.Tuning;

namespace Receiver.Hal.Dab.Tuning;

/// <summary>
/// The blocks that a program can tune, and which of them it has found empty. A stick that is set up wrongly reports no fault; all
/// that shows is a band without any ensemble.
/// </summary>
internal sealed class BlockSurvey(IEnumerable<int> blocks, Action<string>? warn)
{
    public const string AllEmpty =
        "eti: every block is empty. If DAB is on air here, check the antenna, the program's gain (-G) and frequency "
        + "correction (-p), and that librtlsdr is 2.0 or later if the stick is an RTL-SDR Blog V4.";

    private readonly ulong _tunable = blocks.Aggregate(0UL, (set, block) => set | BitOf(block));
    private ulong _empty;

    /// <summary>The block at this frequency, or <see cref="DabBlocks.None"/> if the program cannot tune there.</summary>
    public int BlockAt(int frequencyKHz)
    {
        int block = DabBlocks.IndexOf(frequencyKHz);
        return block != DabBlocks.None && (_tunable & BitOf(block)) != 0 ? block : DabBlocks.None;
    }

    /// <summary>Warns once when the last block turns out empty, and not again until an ensemble has been heard.</summary>
    public void Note(int block, TunerState state)
    {
        if (state is TunerState.Locked or TunerState.NoService or TunerState.Receiving)
        {
            _empty = 0;
        }
        else if (state == TunerState.NoSignal && _empty != _tunable)
        {
            _empty |= BitOf(block);
            if (_empty == _tunable)
            {
                warn?.Invoke(AllEmpty);
            }
        }
    }

    private static ulong BitOf(int block) => 1UL << block;
}
