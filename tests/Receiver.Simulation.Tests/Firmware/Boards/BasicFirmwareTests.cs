using Receiver.Core.Boards;
using Receiver.Simulation.Drives;

namespace Receiver.Core.Tests.Boards;

public class BasicFirmwareTests
{
    private const int Sid = 0x00C801;

    [Fact]
    public void Without_a_console_the_service_is_found_followed_sent_and_saved()
    {
        var (storage, headUnit) = (new TestStorage(), new TestLine());

        BasicFirmware firmware = Drive(storage, headUnit, 65_000);

        Assert.Equal((Sid, 222064), (firmware.Receiver.Service.Sid, firmware.Receiver.Channel.FrequencyKHz));
        Assert.Contains(7, Decoded.From(headUnit.Take()).Scids);
        Assert.Equal((false, 0), (firmware.RemembersService, firmware.FailedSaves));
        Assert.True(Drive(storage, headUnit, 0).RemembersService);
    }

    [Fact]
    public void Storage_that_refuses_is_counted() =>
        Assert.NotEqual(0, Drive(new TestStorage { Fails = true }, new TestLine(), 65_000).FailedSaves);

    [Fact]
    public void Autostart_that_a_console_has_turned_off_does_not_silence_a_board_without_one()
    {
        var storage = new TestStorage();
        using (var board = new TestBoard(TestBoard.Small(storage)))
        {
            Assert.Equal("OK", board.Ask("config autostart off")[^1]);
        }

        Assert.NotNull(Drive(storage, new TestLine(), 65_000).Receiver.Service);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(30)]
    public void Full_line_is_offered_more_only_when_it_wants_refilling(int refillMs)
    {
        var line = new SlowLine(refillMs);
        var queue = new SendQueue(line, 100);
        queue.Add(new byte[100], 0, 100);

        Assert.Equal(1000 + refillMs, queue.Poll(1000));
        Assert.Equal(90, queue.Count);
    }

    private static BasicFirmware Drive(TestStorage storage, TestLine headUnit, long milliseconds)
    {
        using var bench = new Bench(ThreeEnsembles.Create());
        FirmwareOptions options = TestBoard.Small(storage);
        options.HeadUnit = headUnit;
        var firmware = new BasicFirmware(bench.Tuners, options);
        bench.RunUntil(milliseconds, firmware.Poll);
        return firmware;
    }

    private sealed class SlowLine(int refillMs) : SerialLine
    {
        public override int RefillMs => refillMs;

        public override int Read(byte[] buffer, int offset, int count) => 0;

        public override int Write(byte[] data, int offset, int count) => Math.Min(count, 10);
    }
}
