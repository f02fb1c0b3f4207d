using Receiver.Core.Boards;
using Receiver.Core.Tests.Boards;
using Receiver.Encoder.Streams;
using Receiver.Simulation.Scenarios;
using static Receiver.Simulation.Tests.Following.Network;

namespace Receiver.Core.Tests.Shell;

/// <summary>Several services, a held tuner and the head unit's applications, on the console and across a restart.</summary>
public class ServicesConsoleTests
{
    private const string Pay = "0.200.3";
    private static readonly byte[] Warnings = Frame([SniWriter.Row(1, 1, Applications.Eaw)], sid: OtherSid);

    [Theory]
    [InlineData("follow also 0.200.1", "ERROR this service is followed already")]
    [InlineData("follow drop 0.200.9", "ERROR this service is not followed")]
    [InlineData("follow also 0.200.9 darc 94300", "ERROR no tuner *")]
    [InlineData("follow also", "ERROR usage: follow *")]
    [InlineData("hold 2 5c", "ERROR no such tuner; try status")]
    [InlineData("hold 0 darc 94300", "ERROR this tuner cannot receive that bearer")]
    [InlineData("hold 0", "ERROR usage: hold *")]
    [InlineData("applications tec rds", "ERROR unknown application; *")]
    [InlineData("applications tec 256", "ERROR give at most 16 applications, with versions up to 255")]
    [InlineData("config alongside some", "ERROR give none, warnings or all")]
    public void Mistake_is_named_and_changes_nothing(string command, string reply)
    {
        using TestBoard board = Following();
        string[] State() => [.. "follow,hold,applications,config".Split(',').SelectMany(board.Ask)];
        string[] before = State();

        Assert.StartsWith(reply.TrimEnd('*'), Assert.Single(board.Ask(command)));
        Assert.Equal(before, State());
    }

    [Fact]
    public void Service_beyond_the_boards_limit_is_refused()
    {
        using TestBoard board = Following(new FirmwareOptions { Limits = new Limits { Subscriptions = 1 } });

        Assert.Equal(["ERROR this board cannot follow more services"], board.Ask("follow also 0.200.2"));
    }

    [Fact]
    public void Further_service_and_the_setting_outlast_a_restart()
    {
        var storage = new TestStorage();
        using (TestBoard first = Following(TestBoard.Small(storage)))
        {
            first.Ask("config alongside all");
            first.Ask($"follow also 0.200.2 dab {B}");
            first.Run(8000);
        }

        using var board = new TestBoard(TestBoard.Small(storage), Air());
        board.Run(8000);

        string[] status = board.Ask("status");
        Assert.Matches($"^status .* state=following sid=0.200.1 .*={A}", status[0]);
        Assert.Matches($"^also priority=2 state=following sid=0.200.2 .*={B}", status[^2]);
        Assert.Equal("config name=alongside value=all", board.Ask("config alongside")[0]);
    }

    [Fact]
    public void Held_tuner_is_shown_with_the_service_that_it_delivers()
    {
        using TestBoard board = Following();

        board.Ask($"hold 1 dab {B}");
        board.Run(8000);

        Assert.Equal([$"hold tuner=1 bearer=dab frequencyKHz={B}", "OK"], board.Ask("hold"));
        Assert.Contains("held=true", board.Ask("status")[2]);
        Assert.Equal(["OK", "OK"], [.. board.Ask("hold 1 off"), .. board.Ask("hold")]);
    }

    [Fact]
    public void Services_say_what_is_encrypted_and_what_the_head_unit_can_use()
    {
        using TestBoard board = Following();

        board.Ask("applications tec 3 aid 99");
        board.Ask("scan");
        board.Run(40_000);

        string Line(string sid) => board.Ask("services").Single(line => line.Contains($"sid={sid} "));
        Assert.EndsWith("usable=true", Line("0.200.1"));
        Assert.EndsWith("usable=false", Line("0.200.2"));
        Assert.EndsWith("encrypted=all usable=false", Line(Pay));
        Assert.Equal(
            ["application applicationID=5 application=TEC majorVersion=3", "application applicationID=99"],
            board.Ask("applications")[..2]);
    }

    [Fact]
    public void Hd_stations_without_tpeg_do_not_delay_the_scan_after_a_restart()
    {
        Scenario air = From(
        [
            .. Enumerable.Range(0, 6).Select(i => new Simulation.Broadcast.Transmitter
            {
                Name = "Radio",
                Bearer = Tuning.Bearer.HdFm,
                FrequencyKHz = 88100 + (1000 * i),
                StationId = (uint)(10 + i),
                Margin = Strong,
            }),
            Hd("Last", 107900, 1, Strong, Frame([Tec()])),
        ]);
        var storage = new TestStorage();
        int SecondsToFind()
        {
            using var board = new TestBoard(TestBoard.Small(storage), air);
            board.Ask("follow 0.200.7");
            var stations = board.Firmware.Receiver.Stations;
            int seconds = 0;
            for (; seconds < 300 && (stations.Count == 0 || stations.At(0).SeenAtMs == 0); seconds++)
            {
                board.Run(1000);
            }

            board.Ask("config save");
            return seconds;
        }

        Assert.InRange(SecondsToFind() - SecondsToFind(), 30, 100);
    }

    private static Scenario Air()
    {
        byte[] encrypted = FrameWriter.Service(OtherSid + 1, 200, new byte[50]);
        Scenario air = From(Ensemble(A, Strong, Frame([Tec()])), Ensemble(B, Strong, Warnings), Ensemble(C, Strong, encrypted));
        return air with { Tuners = ["si4684", "si4684"] };
    }

    private static TestBoard Following(FirmwareOptions options = null)
    {
        var board = new TestBoard(options, Air());
        board.Ask("follow 0.200.1 5c");
        board.Run(6000);
        return board;
    }
}
