using Receiver.Core.Sni;
using Receiver.Core.Tests.Boards;
using Receiver.Encoder.Streams;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Scenarios;

namespace Receiver.Core.Tests.Shell;

/// <summary>The console explains what the follower does.</summary>
public class FollowingConsoleTests
{
    private const int Sid = 0x00C801;

    [Fact]
    public void Status_says_what_it_waits_for_and_since_when()
    {
        using var board = OnNorth(FrameWriter.Service(Sid, FrameWriter.Component(1, [0, 0])));

        board.Run(5000);

        Assert.All(board.Ask("status")[..2], line => Assert.Matches("waitingFor=GST1 since=[0-3]\\.", line));
    }

    [Fact]
    public void Tables_and_their_rows_are_shown_after_a_loss()
    {
        using var board = OnNorth(FrameWriter.Service(Sid, SniWriter.Frame(
            SniWriter.FastTuning(1, SniWriter.Row(1, 1, Applications.Tec)),
            SniWriter.Table(SniId.GeographicalCoverage, 1, Hex.Bytes("01 FFCE 1482 0578 1450")),
            SniWriter.Item(SniId.Help, SniWriter.Text("Call us")))));

        board.Run(60000);

        string tables = string.Join('\n', board.Ask("sni"));
        Assert.Contains("state=searching", board.Ask("status")[0]);
        Assert.Contains("name=HelpInformation length=8 text=\"Call us\"", tables);
        Assert.Contains("tableEntry scid=1 originatorServiceID=0.200.1 contentID=1", tables);
        Assert.Contains("coverage scid=1 west=-0.500000 north=52.500000 east=14.000000 south=52.000000", tables);
    }

    [Fact]
    public void Stats_show_the_gap_of_a_handover()
    {
        using var board = new TestBoard();
        board.Ask("tune 5c");

        board.Run(50000);

        Assert.Matches("handovers=1 gaps=1 lastGapSeconds=([2-8]\\.\\d+) longestGapSeconds=\\1 gapSeconds=\\1",
            board.Ask("stats")[0]);
    }

    [Theory]
    [InlineData("time 2028-02-29T23:59:00z", "time source=board time=\"2028-02-29T23:59:0")]
    [InlineData("time 2026-03-01t08:05", "time source=board time=\"2026-03-01T08:05:0")]
    [InlineData("time 2026-02-29T08:00Z", "ERROR")]
    [InlineData("time 08:00", "ERROR")]
    [InlineData("position 52.5 -0.12345678", "position known=true latitude=52.500000 longitude=-0.123456")]
    [InlineData("position -90 180", "position known=true latitude=-90.000000 longitude=180.000000")]
    [InlineData("position 90.1 0", "ERROR")]
    [InlineData("position 52,5 13,4", "ERROR")]
    [InlineData("position 99999999 0", "ERROR")]
    [InlineData("position off", "position known=false")]
    public void Time_and_position_are_set_and_shown(string command, string reply)
    {
        using var board = new TestBoard();

        Assert.StartsWith(reply, board.Ask(command)[0]);
    }

    [Fact]
    public void Stop_and_the_console_agree()
    {
        using var board = new TestBoard();

        board.Firmware.Receiver.Stop();
        Assert.Contains("state=stopped", board.Ask("status")[0]);

        board.Ask("tune 5c");
        Assert.False(board.Firmware.Receiver.IsStopped);
    }

    [Fact]
    public void Stream_directory_reaches_the_listener()
    {
        var listener = new Recorder();
        byte[] tables = SniWriter.Frame(SniWriter.FastTuning(1, SniWriter.Row(1, 1, Applications.Tec)));
        using var board = OnNorth([.. FrameWriter.Directory(Sid, 7), .. FrameWriter.Service(Sid, tables)], listener);

        board.Run(6000);

        Assert.Equal(2, listener.DirectorySize);
    }

    [Theory]
    [InlineData(Problem.TooManyComponents)]
    [InlineData(Problem.TooManyCandidates)]
    [InlineData(Problem.TooManyStations)]
    [InlineData(Problem.UrlTooLong)]
    public void Excess_over_a_limit_of_the_follower_is_counted_and_reported(Problem problem)
    {
        var listener = new Recorder();
        byte[][] links =
        [
            SniWriter.Link(Sid, SniWriter.Url("http://a.example/traffic")),
            SniWriter.Link(Sid, SniWriter.Dab(0xE0, 1, 174928, 176640, 180064, 181936)),
        ];
        byte[] tables = SniWriter.Frame(
            SniWriter.FastTuning(1, SniWriter.Row(1, 1, 5), SniWriter.Row(2, 2, 5)),
                SniWriter.Table(SniId.SameService, 1, links));
        var limits = new Limits { Components = 1, Candidates = 3, Stations = 1, UrlBytes = 8 };
        using var board = OnNorth([.. FrameWriter.Service(7, tables), .. FrameWriter.Service(Sid, tables)], listener, limits);

        board.Run(6000);

        Assert.Contains(problem, listener.Problems);
        Assert.Equal(listener.Problems.Count, board.Firmware.Receiver.Counters.OverLimit);
    }

    private static TestBoard OnNorth(byte[] frames, ReceiverListener listener = null, Limits limits = null)
    {
        Scenario scenario = ThreeEnsembles.Create();
        scenario.Transmitters[0].Feed = new Feed(FrameWriter.PadToSeconds(frames, 16), 16);
        var options = new Core.Boards.FirmwareOptions { Listener = listener, Limits = limits ?? new Limits() };
        var board = new TestBoard(options, scenario with { Transmitters = [scenario.Transmitters[0]] });
        board.Ask("follow 0.200.1 5c");
        return board;
    }

    private sealed class Recorder : ReceiverListener
    {
        public List<Problem> Problems { get; } = new(1000);

        public int DirectorySize { get; private set; }

        public override void OnDirectory(byte[] data, int offset, int serviceCount) => DirectorySize = serviceCount;

        public override void OnProblem(Problem problem, int sid, int detail) => Problems.Add(problem);
    }
}
