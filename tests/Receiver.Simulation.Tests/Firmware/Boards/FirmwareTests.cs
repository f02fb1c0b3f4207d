using Receiver.Core.Boards;
using Receiver.Encoder.Streams;

namespace Receiver.Core.Tests.Boards;

public class FirmwareTests
{
    [Fact]
    public void Version_is_that_of_the_package() =>
        Assert.Equal(Firmware.Version, typeof(Firmware).Assembly.GetName().Version.ToString(3));

    [Fact]
    public void Head_unit_gets_each_component_inflated_in_a_frame_of_its_own()
    {
        byte[][] components =
            [FrameWriter.Component(1, [1, 2, 3]), FrameWriter.Component(2, []), FrameWriter.Component(3, new byte[9000])];
        var (board, headUnit) = WithHeadUnit();

        board.Inject(FrameWriter.CompressedService(0x010203, components));

        Assert.Equal(FrameWriter.Join(components.Select(component => FrameWriter.Service(0x010203, component))), headUnit.Take());
    }

    [Fact]
    public void Stalled_head_unit_loses_whole_frames_which_are_counted()
    {
        var (board, headUnit) = WithHeadUnit();
        headUnit.Appetite = 100;

        for (int scid = 1; scid <= 6; scid++)
        {
            board.Inject(FrameWriter.CompressedService(1, FrameWriter.Component(scid, new byte[5000])));
            headUnit.Appetite = scid == 5 ? 6000 : 0;
        }

        headUnit.Appetite = long.MaxValue;
        Assert.Contains("headUnitFrames=4 headUnitDropped=2", board.Ask("stats")[1]);
        Decoded decoded = Decoded.From(headUnit.Take());
        Assert.Equal([1, 2, 3, 6], decoded.Scids);
        Assert.Equal((0, 0), (decoded.Counters.SkippedBytes, decoded.Counters.CrcErrors));
    }

    [Fact]
    public void Components_beyond_the_tally_are_counted()
    {
        using var board = new TestBoard();

        board.Inject(FrameWriter.Service(1, Enumerable.Range(1, 18).Select(scid => FrameWriter.Component(scid, [0, 0]))));

        Assert.Contains("untallied=2", board.Ask("stats")[1]);
    }

    [Fact]
    public void Drive_with_all_output_and_saving_allocates_nothing()
    {
        // The first drive has the runtime load its types, which allocates.
        long allocated = -1;
        for (int drive = 0; drive < 2; drive++)
        {
            FirmwareOptions options = TestBoard.Small(new TestStorage());
            options.HeadUnit = new TestLine();
            using var board = new TestBoard(options);
            board.Type("capture on\rtrace frames\rtune 5c\r");
            board.Run(65000);
            board.Type("help\rstatus\rsni\rlinks\rservices\rstats\rmessages\rconfig\rfollow\rinject FF0F\r");
            Assert.Equal(1, board.Firmware.Receiver.Handovers);
            allocated = board.Bench.AllocatedBytes;
        }

        Assert.Equal(0, allocated);
    }

    private static (TestBoard Board, TestLine HeadUnit) WithHeadUnit()
    {
        var line = new TestLine();
        FirmwareOptions options = TestBoard.Small();
        options.HeadUnit = line;
        var board = new TestBoard(options);
        board.Ask("follow off");
        return (board, line);
    }
}
