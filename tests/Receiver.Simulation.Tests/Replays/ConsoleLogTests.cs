using System.Text;
using Receiver.Core.Boards;
using Receiver.Core.Tests.Boards;
using Receiver.Recordings.Logs;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Replays;
using Receiver.Simulation.Scenarios;

namespace Receiver.Simulation.Tests.Replays;

/// <summary>A small board that prints its log on the console.</summary>
public class ConsoleLogTests
{
    private const int BytesPerMsAt115200Baud = 11;

    private readonly TestStorage _storage = new();

    [Theory]
    [InlineData("off", "utf-8")]
    [InlineData("on", "utf-16")]
    public void Terminal_log_replays_from_the_saved_state_with_what_was_typed(string json, string encoding)
    {
        using TestBoard board = StartRecording(json);
        string terminal = board.Banner + board.Run(40_000) + board.Type("status\rscan\r") + board.Run(30_000)
            + board.Type("reboot\r") + board.Run(1000);
        string stamped = terminal.Replace("\r\n", "\r\n[2026-03-01 08:00:00.123] ");

        LogReplay replay = Assert.Single(Logs.Replay(Encoding.GetEncoding(encoding).GetBytes(stamped)));

        Logs.AssertAgrees(replay);
        Assert.Equal(("test", 16384), (replay.Start.Board, replay.Start.Limits.FrameBytes));
        Assert.Equal(board.Firmware.Receiver.Handovers, replay.Receiver.Handovers);
        Assert.Equal(board.Firmware.Receiver.Counters.Components, replay.Receiver.Counters.Components);
    }

    [Fact]
    public void Console_at_115200_baud_keeps_up_with_16_kbit_per_second_and_nothing_is_allocated()
    {
        Scenario scenario = ThreeEnsembles.Create();
        foreach (Transmitter transmitter in scenario.Transmitters)
        {
            transmitter.Feed = new Feed(transmitter.Feed.Bytes[transmitter.Feed.Groups[0]], 16);
        }

        using TestBoard board = StartRecording("off", scenario);
        var terminal = new StringBuilder(board.Banner);
        for (int ms = 0; ms < 40_000; ms += 10)
        {
            board.Console.Appetite = 10 * BytesPerMsAt115200Baud;
            terminal.Append(board.Run(10));
        }

        Logs.AssertAgrees(Assert.Single(Logs.Replay(Encoding.UTF8.GetBytes(terminal.ToString()))), LogBreak.Cut);
        Assert.Equal((0, 0), (board.Firmware.Recorder.Overflows, board.Bench.AllocatedBytes));
    }

    [Fact]
    public void Console_that_stalls_costs_a_gap_in_the_log_and_no_reception()
    {
        using TestBoard board = StartRecording("off", recordBytes: 2048);
        string terminal = board.Banner + board.Run(5000);
        board.Console.Appetite = 0;
        board.Run(40_000);
        board.Console.Appetite = long.MaxValue;
        terminal += board.Run(10_000) + board.Type("config record off\r") + board.Run(100);

        LogReplay replay = Assert.Single(Logs.Replay(Encoding.UTF8.GetBytes(terminal)));

        Assert.Equal((LogBreak.Overflow, LogBreak.Closed), (Assert.Single(replay.Gaps).Cause, replay.Ending));
        Assert.Equal((0, 222064), (replay.Differences, board.Firmware.Receiver.Channel.FrequencyKHz));
        Assert.DoesNotContain("record", board.Run(5000));
    }

    [Fact]
    public void Board_without_room_for_a_log_refuses_the_setting()
    {
        using var board = new TestBoard(TestBoard.Small(_storage));

        Assert.Equal("ERROR this board cannot record on its console", board.Ask("config record on")[^1]);
    }

    private TestBoard StartRecording(string json, Scenario scenario = null, int recordBytes = 12288)
    {
        FirmwareOptions options = TestBoard.Small(_storage);
        options.RecordBytes = recordBytes;
        using (var before = new TestBoard(options))
        {
            before.Ask("tune 178352");
            before.Run(5000);
            Assert.Contains("recording begins after reboot", before.Ask("config record on")[0]);
            before.Ask($"config json {json}");
            before.Ask("reboot");
        }

        return new TestBoard(options, scenario);
    }
}
