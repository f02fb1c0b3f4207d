using System.Reflection;
using Receiver.Core;
using Receiver.Core.Following;
using Receiver.Core.Logging;
using Receiver.Core.Tuning;
using Receiver.Encoder.Streams;
using Receiver.Recordings.Logs;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Drives;
using Receiver.Simulation.Replays;
using Receiver.Simulation.Scenarios;
using Xunit.Abstractions;

namespace Receiver.Simulation.Tests.Replays;

public class ReplayTests(ITestOutputHelper output)
{
    private static readonly Lazy<byte[]> TwoMinutes =
        new(() => Logs.Record(Logs.Sample("dab-handover.jsonc") with { Seconds = 120 }));

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 20)];

    public static TheoryData<string> Samples =>
        [.. Directory.GetFiles(Repository.PathOf("samples/scenarios"), "*.jsonc").Select(Path.GetFileName)];

    [Theory]
    [MemberData(nameof(Seeds))]
    [Trait("Speed", "Slow")]
    public void Seeded_drive_replays_to_the_same_decisions_and_deliveries(int seed)
    {
        Scenario road = seed % 2 == 0 ? new RandomDrive(seed).Scenario : new ServiceDrive(seed).Scenario;

        AssertReplays(road with { Tuners = seed % 4 < 2 ? ["si4689"] : ["si4689", "si4689"] });
    }

    [Theory]
    [MemberData(nameof(Samples))]
    [Trait("Speed", "Slow")]
    public void Sample_scenario_does_too(string name) => AssertReplays(Logs.Sample(name));

    [Fact]
    public void Commands_of_the_host_are_replayed()
    {
        Channel south = PlannedHold.ChannelOf(Bearer.Dab, 222064);
        Action<TpegReceiver>[] commands =
        [
            receiver => receiver.OfferTime(1_772_351_000),
            receiver => receiver.SetTime(1_772_352_000), receiver => receiver.SetPosition(-33_900_000, -70_600_000),
            receiver => receiver.Tune(south), receiver => receiver.Suggest(south), receiver => receiver.Stop(),
            receiver => receiver.Follow(0x00C801, south), receiver => receiver.FollowAlso(0x00C802, null),
            receiver => receiver.Unfollow(0x00C801), receiver => receiver.Applications.Clear(), receiver => receiver.Scan(),
            receiver => receiver.ForgetPosition(), receiver => receiver.Alongside = Alongside.All,
        ];

        AssertReplays(Logs.Sample("dab-handover.jsonc"), drive => Array.ForEach(commands, command =>
        {
            drive.RunUntil(drive.NowMs + 4000);
            command(drive.Receiver);
            drive.Bench.Wake();
        }));
    }

    [Fact]
    public void Every_command_of_the_receiver_has_a_place_in_the_log()
    {
        // A position is logged by its value, and Tune is a Follow.
        string[] others = ["Poll", "SubscriptionAt", "SetPosition", "ForgetPosition", "Tune"];
        IEnumerable<string> commands = typeof(TpegReceiver)
            .GetMethods(BindingFlags.Public | BindingFlags.Instance | BindingFlags.DeclaredOnly)
            .Where(method => !method.IsSpecialName).Select(method => method.Name);

        Assert.Empty(commands.Except(others).Except(Enum.GetNames<ReceiverCommand>()));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Hour_at_16_kbit_per_second_takes_at_most_a_fifth_more_than_its_data()
    {
        Scenario scenario = Logs.Sample("dab-handover.jsonc") with
        {
            Seconds = 3600,
            Route = new Route(new Curve((0, 52), (3600, 53)), new Curve((0, 13), (3600, 14))),
        };
        Transmitter north = scenario.Transmitters[0];

        // A channel without padding, and a reading that changes each time.
        north.Feed = new Feed(FrameWriter.Join(north.Feed.Groups.Select(group => north.Feed.Bytes[group])), 16);
        north.Margin = new Curve([.. Enumerable.Range(0, 3600).Select(second => ((double)second, 15.0 + (second % 2 * 15)))]);
        var heard = new Deliveries();

        byte[] log = Logs.Record(scenario, heard);

        output.WriteLine($"{log.Length} bytes for {heard.Seen.Bytes}: {(double)log.Length / heard.Seen.Bytes:0.000}");
        Assert.InRange(heard.Seen.Bytes, 7_100_000, 7_200_000);
        Assert.InRange(log.Length, heard.Seen.Bytes, heard.Seen.Bytes * 1.2);
    }

    [Fact]
    public void Log_that_is_cut_anywhere_replays_up_to_there()
    {
        byte[] log = TwoMinutes.Value;
        long lastMs = 0;
        for (int length = log.Length / 10; length < log.Length; length += (log.Length / 13) + 1)
        {
            // A file system may leave zeros where the last bytes should be.
            LogReplay replay = Assert.Single(Logs.Replay([.. log[..length], .. new byte[length % 2 * 4096]]));

            Assert.Equal((0, null), (replay.Differences, replay.Parted));
            Assert.NotEqual(LogBreak.Closed, replay.Ending);
            Assert.InRange(replay.NowMs, lastMs + 1, 120_000);
            lastMs = replay.NowMs;
        }

        Assert.InRange(Assert.Single(Logs.Replay(log[..^1])).NowMs, 118_500, 120_000);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1000)]
    public void Damage_costs_only_the_time_up_to_the_next_checkpoint(int missingBytes)
    {
        byte[] log = TwoMinutes.Value;
        int at = (Checkpoints(log)[1] + Checkpoints(log)[2]) / 2;

        LogReplay replay = Assert.Single(Logs.Replay([.. log[..at], .. log[(at + missingBytes)..]]));

        Assert.InRange(Assert.Single(replay.Gaps).AtMs, 31_000, 59_000);
        Assert.Equal((0, Parting.Gap, LogBreak.Closed), (replay.Differences, replay.Parted.Value.Cause, replay.Ending));
        Assert.InRange(replay.NowMs, 119_900, 120_000);
        Assert.Equal(222064, replay.Receiver.Channel.FrequencyKHz);
    }

    [Fact]
    public void Missing_file_is_a_gap_and_a_later_file_alone_is_a_late_start()
    {
        byte[] log = TwoMinutes.Value;
        int[] marks = Checkpoints(log);
        var heard = new Deliveries();

        LogReplay withGap = Assert.Single(Logs.Replay([.. log[..marks[1]], .. log[marks[2]..]]));
        LogReplay late = Assert.Single(Logs.Replay(log[marks[2]..], heard));

        Assert.Equal(LogBreak.Damage, Assert.Single(withGap.Gaps).Cause);
        Assert.Equal((0, Parting.LateStart), late.Parted);
        Assert.Equal(222064, late.Receiver.Channel.FrequencyKHz);
        Assert.InRange(heard.Seen.Components, 50, 1000);
    }

    [Fact]
    public void Log_that_follows_a_power_cut_is_a_run_of_its_own()
    {
        byte[] log = TwoMinutes.Value;

        List<LogReplay> runs = Logs.Replay([.. log[..(log.Length / 2)], .. log]);

        Assert.Equal((2, 0), (runs.Count, runs[0].Differences));
        Assert.NotEqual(LogBreak.Closed, runs[0].Ending);
        Logs.AssertAgrees(runs[1]);
    }

    [Fact]
    public void Follower_that_goes_elsewhere_is_named_with_both_orders_and_hears_nothing_there()
    {
        List<LoggedStep> logged = [];
        LogReplay replay = Assert.Single(Logs.Replay(TwoMinutes.Value, prepare: replay =>
        {
            replay.BoardDecided += logged.Add;
            replay.AfterPoll += () =>
            {
                if (replay.NowMs >= 10_000 && replay.Parted == null)
                {
                    replay.Receiver.Hold(0, PlannedHold.ChannelOf(Bearer.Dab, 194064));
                }
            };
        }));

        Assert.InRange(replay.FirstDifference.AtMs, 10_000, 10_200);
        Assert.Contains(replay.FirstDifference.InReplay, step => step is { Kind: "tune", Channel.FrequencyKHz: 194064 });
        Assert.Equal((1, Parting.OtherOrder), (replay.Differences, replay.Parted.Value.Cause));
        Assert.InRange(replay.OffTheLogMs, 109_000, 110_000);
        Assert.Contains(logged, step => step is { Kind: "following", Channel.FrequencyKHz: 222064 });
        Assert.Null(replay.Receiver.Channel);
    }

    [Fact]
    public void Decision_that_changes_no_order_is_named_and_the_comparison_goes_on()
    {
        var extra = new LoggedStep(0, "refused", null, 1, "a rule that is gone");

        LogReplay replay = Assert.Single(Logs.Replay(TwoMinutes.Value, prepare: replay => replay.Calling += call =>
            call.Steps.AddRange(call.AtMs >= 10_000 && replay.Differences == 0 ? [extra] : [])));

        Assert.Equal([extra], replay.FirstDifference.OnBoard);
        Assert.Equal((1, null), (replay.Differences, replay.Parted));
        Assert.Equal(Logs.Replay(TwoMinutes.Value)[0].SameDecisions, replay.SameDecisions);
    }

    [Fact]
    public void Moment_of_a_log_without_tuners_counts_as_a_search() =>
        Assert.Equal(Cause.Searching, CauseRule.FromTuners(new Moment([], false), null).Cause);

    private static int[] Checkpoints(byte[] log) =>
        [.. Enumerable.Range(0, log.Length).Where(at => log.AsSpan(at).StartsWith(LogMark.Bytes))];

    private static void AssertReplays(Scenario scenario, Action<Drive> meanwhile = null)
    {
        (Deliveries driven, Deliveries replayed) = (new(), new());

        LogReplay replay = Assert.Single(Logs.Replay(Logs.Record(scenario, driven, meanwhile), replayed));

        Logs.AssertAgrees(replay);
        Assert.Equal(driven.Seen, replayed.Seen);
        Assert.Equal(driven.Seen.Decisions, replay.SameDecisions);
    }
}
