using Receiver.Core.Boards;
using Receiver.Core.Following;

namespace Receiver.Core.Shell.Commands;

internal sealed class StatsCommand(Firmware firmware) : ConsoleCommand("stats", "", "Shows the counters since start-up.")
{
    public override bool WriteLine(int index, ConsoleWriter output)
    {
        StreamCounters counters = firmware.Receiver.Counters;
        GapCounter gaps = firmware.Receiver.Gaps;
        if (index == 0)
        {
            output.Begin(Name).Number("frames", counters.Frames).Number("components", counters.Components)
                .Number("crcErrors", counters.CrcErrors).Number("skippedBytes", counters.SkippedBytes)
                .Number("encrypted", counters.Encrypted).Number("overLimit", counters.OverLimit)
                .Number("refusedTables", counters.RefusedTables).Number("delivered", firmware.Tally.Delivered)
                .Number("handovers", firmware.Receiver.Handovers).Number("gaps", gaps.Count)
                .Seconds("lastGapSeconds", gaps.LastMs).Seconds("longestGapSeconds", gaps.LongestMs)
                .Seconds("gapSeconds", gaps.TotalMs);
        }
        else if (index == 1)
        {
            output.Begin("board").Number("saves", firmware.Memory.Saves).Number("droppedLines", firmware.Output.DroppedLines)
                .Number("untallied", firmware.Tally.Evicted);
            if (firmware.HeadUnit != null)
            {
                output.Number("headUnitFrames", firmware.HeadUnit.Frames).Number("headUnitDropped", firmware.HeadUnit.Dropped);
            }

            firmware.Board.AddStats(output);
        }

        return index <= 1;
    }
}
