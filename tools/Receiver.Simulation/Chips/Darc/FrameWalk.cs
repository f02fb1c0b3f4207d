using Receiver.Hal.Darc;

namespace Receiver.Simulation.Chips.Darc;

/// <summary>Tells the information blocks of an endless run of frames from the parity blocks.</summary>
internal static class FrameWalk
{
    private static readonly int[][] InformationBefore = [.. Enumerable.Range(0, 4).Select(type => Count((FrameType)type))];

    /// <summary>
    /// Which information block is sent in the slot, null for parity, and its number among its kind in the frame.
    /// </summary>
    public static (long? Index, int Number) Place(FrameType type, long slot)
    {
        int[] before = InformationBefore[(int)type];
        var (frame, at) = Math.DivRem(slot, before.Length - 1);
        return before[at + 1] == before[at]
            ? (null, (int)at - before[at])
            : ((frame * before[^1]) + before[at], before[at] % FrameLayout.InformationRows);
    }

    private static int[] Count(FrameType type)
    {
        int[] before = new int[FrameLayout.Length(type) + 1];
        for (int at = 1; at < before.Length; at++)
        {
            before[at] = before[at - 1] + (FrameLayout.BicNumber(type, at - 1) == FrameLayout.ParityBic ? 0 : 1);
        }

        return before;
    }
}
