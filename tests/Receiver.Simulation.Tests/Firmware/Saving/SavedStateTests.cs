using CsCheck;
using Receiver.Core.Saving;
using Receiver.Core.Tests.Boards;
using Receiver.Encoder.Streams;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Scenarios;

namespace Receiver.Core.Tests.Saving;

public class SavedStateTests
{
    // Written out from the format, with zlib's CRC-32. The record with tag 63 stands for one that a later release adds.
    private const string Version1 =
        "54505301 00000007 006C"
        + "01 0005 00 00000000  01 0005 04 0000012C  63 0002 ABCD  02 0003 00C801"
        + "04 0013 00 00C801 01 0002B8B0 00E010BC E0D01006 0000"
        + "03 0007 00C801 01 0005 01"
        + "04 0013 01 00C801 01 00036370 00E010BE 00000000 0000"
        + "05 0018 00C801 01 0002B8B0 00E010BC E0D01006 0000 7D 04 44656D6F"
        + "CCE64D09";

    [Fact]
    public void Version_1_still_opens()
    {
        using var board =
            new TestBoard(TestBoard.Small(new TestStorage { Slots = [[], Convert.FromHexString(Version1.Replace(" ", ""))] }));

        Assert.Contains("state=restored", board.Banner);
        Assert.Equal(
            [
                "config name=echo value=off",
                "config name=save-seconds value=300",
                "follow sid=0.200.1 components=1",
                "content originatorServiceID=0.200.1 contentID=1 applicationID=5 application=TEC",
                "link sid=0.200.1 bearer=dab frequencyKHz=178352 following=false reason=\"remembered from last time\" ecc=224 eid=4284",
                "link sid=0.200.1 bearer=dab frequencyKHz=222064 following=false reason=\"linked in the SNI\" ecc=224 eid=4286",
                "station sid=0.200.1 bearer=dab frequencyKHz=178352 serviceName=\"Demo\"",
            ],
            "config echo,config save-seconds,follow,links,services".Split(',').SelectMany(board.Ask).Where(line => line != "OK"));
    }

    // 0.1.0 and 0.2.0 both wrote these bytes with the STM32's limits, and gave these answers for them.
    [Fact]
    public void Full_state_of_either_release_opens_whole_on_the_STM32()
    {
        const string Sample = "tests/Receiver.Simulation.Tests/Cases/full-state";
        Core.Boards.FirmwareOptions options = Stm32F405.Budget.Options(1, 0);
        options.Storage = new TestStorage { Slots = [File.ReadAllBytes(Repository.PathOf(Sample + ".bin")), []] };
        using var board = new TestBoard(options);

        Assert.Equal(
            File.ReadAllLines(Repository.PathOf(Sample + ".txt")),
            "follow,links,services".Split(',').SelectMany(board.Ask).Where(line => line != "OK"));
        Assert.Equal("config name=save-seconds value=777", board.Ask("config save-seconds")[0]);
    }

    [Theory]
    [InlineData("in place")]
    [InlineData("erased first")]
    [InlineData("truncated first")]
    public void Power_cut_at_any_byte_leaves_the_old_or_the_new_state(string medium)
    {
        var storage = new TestStorage();
        using (var board = new TestBoard(TestBoard.Small(storage)))
        {
            board.Ask("tune 5c");
            board.Run(8000);
            board.Type("config save-seconds 100\rconfig save-seconds 200\r");
        }

        byte[][] before = [[], []];
        byte[] old = null;
        Assert.Equal(3, storage.Writes.Count);
        foreach (var (slot, bytes) in storage.Writes)
        {
            for (int cut = 0; cut <= bytes.Length; cut++)
            {
                byte[][] slots = [.. before];
                IEnumerable<byte> rest = medium == "in place"
                    ? before[slot].Skip(cut)
                    : Enumerable.Repeat((byte)0xFF, medium == "erased first" ? 1024 - cut : 0);
                slots[slot] = [.. bytes[..cut], .. rest];
                var read = new StateSlots(new TestStorage { Slots = slots }, 1024);
                int length = read.Load();

                byte[] expected = slots[slot].AsSpan().StartsWith(bytes) ? bytes[10..^4] : old;
                Assert.Equal(expected, length < 0 ? null : read.Buffer[10..(10 + length)]);
            }

            (before[slot], old) = (bytes, bytes[10..^4]);
        }
    }

    [Fact]
    public void Car_that_was_moved_while_off_finds_its_service_by_the_saved_links_and_refuses_other_content()
    {
        TestStorage storage = AfterFirstDrive();
        Scenario moved = ThreeEnsembles.Create();
        moved.Transmitters[0].Margin = Curve.Level(-10);
        moved.Transmitters[2].Margin = Curve.Level(10);
        using var board = new TestBoard(TestBoard.Small(storage), moved);

        string output = board.Run(9000);

        Assert.Contains("frequencyKHz=194064 reason=\"other content", output);
        Assert.Matches("! following .* frequencyKHz=222064 reason=\"linked in the SNI\"", output);
    }

    [Fact]
    public void Content_that_the_last_station_changed_while_the_board_was_off_is_learnt_anew()
    {
        TestStorage storage = AfterFirstDrive();
        Scenario changed = ThreeEnsembles.Create();
        changed.Transmitters[0].Feed = changed.Transmitters[1].Feed;
        using var board = new TestBoard(TestBoard.Small(storage), changed);

        Assert.Matches("! following .* frequencyKHz=178352", board.Run(12000));
        Assert.Contains("contentID=9", board.Ask("follow")[1]);
    }

    [Fact]
    public void Service_that_a_scan_chose_is_still_replaced_at_a_border_after_a_restart()
    {
        var storage = new TestStorage();
        using (var first = new TestBoard(TestBoard.Small(storage)))
        {
            first.Ask("follow best");
            first.Run(19000);
        }

        Scenario abroad = ThreeEnsembles.Create();
        abroad.Transmitters[0].Margin = abroad.Transmitters[2].Margin = Curve.Level(-10);
        abroad.Transmitters[1].Feed = new Feed(
            FrameWriter.PadToSeconds(FrameWriter.Service(9, SniWriter.Frame(SniWriter.FastTuning(1, SniWriter.Row(1, 1, 5)))),
                16), 16);
        using var board = new TestBoard(TestBoard.Small(storage), abroad);

        Assert.Matches("! following .* sid=0.0.9 .* reason=\"best service of the scan", board.Run(120_000));
    }

    [Fact]
    public void Replaced_content_is_still_known_after_a_restart()
    {
        TestStorage storage = AfterFirstDrive();
        Scenario changed = ThreeEnsembles.Create();
        changed.Transmitters[0].Feed = changed.Transmitters[1].Feed;
        using (var second = new TestBoard(TestBoard.Small(storage), changed))
        {
            second.Run(12000);
            second.Ask("config save");
        }

        Scenario lagging = ThreeEnsembles.Create();
        lagging.Transmitters[0].Margin = lagging.Transmitters[1].Margin = Curve.Level(-10);
        using var board = new TestBoard(TestBoard.Small(storage), lagging);

        Assert.Matches("! following .* frequencyKHz=222064", board.Run(25000));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Hour_of_handovers_is_saved_only_at_the_interval()
    {
        var storage = new TestStorage();
        Scenario commute = ThreeEnsembles.Create();
        commute.Transmitters[0].Margin = new Curve([.. Enumerable.Range(0, 60).Select(i => (i * 70.0, i % 2 == 0 ? 20.0 : -10))]);
        commute.Transmitters[2].Margin = new Curve([.. Enumerable.Range(0, 60).Select(i => (i * 70.0, i % 2 == 1 ? 20.0 : -10))]);
        using var board = new TestBoard(TestBoard.Small(storage), commute);
        board.Ask("tune 5c");

        board.Run(3_600_000);

        Assert.InRange(board.Firmware.Receiver.Handovers, 40, 60);
        Assert.InRange(storage.Writes.Count, 2, 5);
    }

    [Fact]
    public void Unchanged_state_is_not_written_again_after_a_restart()
    {
        TestStorage storage = AfterFirstDrive();
        using var board = new TestBoard(TestBoard.Small(storage));

        board.Run(8000);
        board.Ask("config save");

        Assert.Single(storage.Writes);
    }

    [Fact]
    public void Setting_that_cannot_be_written_is_not_taken_and_the_good_slot_is_spared()
    {
        TestStorage storage = AfterFirstDrive();
        using var board = new TestBoard(TestBoard.Small(storage));
        storage.Fails = true;

        Assert.Equal(["ERROR the state cannot be written to storage"], board.Ask("config json on"));
        board.Ask("config trace off");

        Assert.Equal(["config name=json value=off", "OK"], board.Ask("config json"));
        Assert.Equal([0, 1, 1], storage.Writes.Select(write => write.Slot));
    }

    [Fact]
    public void Reset_forgets_everything()
    {
        TestStorage storage = AfterFirstDrive();
        using var board = new TestBoard(TestBoard.Small(storage));

        board.Ask("config reset");
        board.Firmware.Save();

        using var restarted = new TestBoard(TestBoard.Small(storage));
        Assert.Equal(1, board.Restarts);
        Assert.Contains("state=new", restarted.Banner);
        Assert.Equal(["OK"], restarted.Ask("services"));
    }

    [Fact]
    public void Small_slot_keeps_the_service_and_its_last_place()
    {
        using var board = new TestBoard(TestBoard.Small(AfterFirstDrive(slotBytes: 90)));

        Assert.Matches("! following .* frequencyKHz=178352 reason=\"remembered", board.Run(5000));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Any_records_under_a_good_crc_are_survived()
    {
        Gen<byte> tags = Gen.OneOf(Gen.Byte[0, 9], Gen.Byte[17, 23]);
        Gen<byte[]> record = Gen.Select(tags, Gen.OneOf(Gen.Byte[0, 5], Gen.Const((byte)0), Gen.Byte)
            .Array[0, 30], (tag, body) => (byte[])[tag, 0, (byte)body.Length, .. body]);
        record.Array[0, 25].Check(records =>
        {
            var storage = new TestStorage();
            var slots = new StateSlots(storage, 1024);
            byte[] bytes = [.. records.SelectMany(part => part).SkipLast(records.Length % 3)];
            bytes.CopyTo(slots.Buffer, StateSlots.HeaderLength);
            slots.Store(bytes.Length);
            using var board = new TestBoard(TestBoard.Small(storage));

            board.Run(1500);

            Assert.All("status,links,services,follow,config,config save".Split(','), command =>
                Assert.Equal("OK", board.Ask(command)[^1]));
        });
    }

    private static TestStorage AfterFirstDrive(int slotBytes = 1024)
    {
        var storage = new TestStorage(slotBytes);
        using var board = new TestBoard(TestBoard.Small(storage));
        board.Ask("tune 5c");
        board.Run(8000);
        return storage;
    }
}
