using System.Text;
using System.Text.RegularExpressions;
using Receiver.Core.Boards;
using Receiver.DabShield;

namespace Receiver.Microcontrollers.Tests.DabShield;

public sealed class ShieldBoardTests : IDisposable
{
    private static readonly int[] PsramPins = [16, 17];

    private readonly AutoResetEvent _bell = new(false);
    private readonly BenchHardware _hardware;

    public ShieldBoardTests() => _hardware = new BenchHardware(_bell);

    public void Dispose() => _bell.Dispose();

    [Fact]
    public void A_setting_outlasts_a_reboot()
    {
        Assert.Contains("esp32-dabshield", Run("config save-seconds 77\rreboot\r"), StringComparison.Ordinal);
        Assert.Contains("77", Run("config save-seconds\rreboot\r"), StringComparison.Ordinal);
        Assert.Equal(2, _hardware.Restarts);
    }

    [Fact]
    public void The_shield_is_powered_reset_and_given_the_patch_and_then_the_address_of_its_image()
    {
        _hardware.Files[@"I:\rom00_patch.016.bin"] = [0xAA, 0xBB, 0xCC, 0xDD];

        Run("reboot\r", afterMs: 2000);

        Assert.Equal(["14 low", "27 high", "14 low", "14 high"], _hardware.Actions[..4]);
        Assert.Equal(
            ["0600", "04000000AABBCCDD", "0600", "0510000001001027", "050000000060000000000000", "0700"],
            _hardware.Actions[5..11]);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_DARC_front_end_is_used_if_its_FM_tuner_answers(bool isFitted)
    {
        _hardware.HasFmTuner = isFitted;

        string output = Run("tune darc 100700\rreboot\r");

        Assert.Equal(isFitted, !output.Contains("ERROR", StringComparison.Ordinal));
        Assert.Equal(isFitted, _hardware.Pins.Contains(32));
        Assert.Distinct([.. _hardware.Pins, .. PsramPins]);
    }

    [Fact]
    public void The_self_test_runs_and_names_the_missing_patch()
    {
        string output = Run("selftest 5C\r");

        Assert.True(Regex.IsMatch(output, "(?s)selftest [^\n]*step=fault [^\n]*patch.*step=done passed=false"), output);
        Assert.DoesNotContain("panic", output, StringComparison.Ordinal);
    }

    [Fact]
    public void A_missing_patch_is_named_on_the_console() =>
        Assert.Contains("patch", Run("reboot\r", afterMs: 2000), StringComparison.Ordinal);

    [Fact]
    public void A_failing_bus_and_file_system_leave_the_console_working()
    {
        _hardware.Fails = true;

        string output = Run("version\rreboot\r", afterMs: 2000);

        Assert.Contains("OK", output, StringComparison.Ordinal);
        Assert.DoesNotContain("panic", output, StringComparison.Ordinal);
    }

    [Fact]
    public void An_exception_prints_its_cause_and_restarts()
    {
        _hardware.EndsAtMs = 100;

        Assert.EndsWith("! panic cause=\"the test is over\"\r\n", Run(""), StringComparison.Ordinal);
        Assert.Equal(1, _hardware.Restarts);
    }

    [Fact]
    public void An_edge_wakes_the_loop_and_is_taken_once()
    {
        var alarm = new Alarm(_bell);
        Assert.False(alarm.Await(0));

        alarm.NoteEdge();

        Assert.Equal((true, true, false), (alarm.Await(0), alarm.TakeEdge(), alarm.TakeEdge()));
    }

    [Fact]
    public void The_UART_is_given_no_more_than_its_FIFO_has_room_for()
    {
        var line = new PacedLine(new Line(_hardware), _hardware);
        byte[] data = new byte[500];
        _hardware.StepMs = 0;
        Assert.Equal((128, 0), (line.Write(data, 0, 500), line.Write(data, 0, 500)));

        _hardware.Milliseconds += 3;
        Assert.Equal(33, line.Write(data, 0, 500));

        _hardware.Milliseconds += 1L << 40;
        Assert.Equal(128, line.Write(data, 0, 500));
    }

    private string Run(string typed, long afterMs = 0)
    {
        _hardware.Console = new Line(_hardware) { Typed = new(Encoding.ASCII.GetBytes(typed)), TypedAtMs = afterMs };
        ShieldBoard.Run(_hardware, _bell);
        return _hardware.Console.Output.ToString();
    }

    private sealed class Line(BenchHardware hardware) : SerialLine
    {
        public Queue<byte> Typed { get; init; } = [];

        public long TypedAtMs { get; init; }

        public StringBuilder Output { get; } = new();

        public override int Read(byte[] buffer, int offset, int count) =>
            hardware.Milliseconds >= TypedAtMs && Typed.TryDequeue(out buffer[offset]) ? 1 : 0;

        public override int Write(byte[] data, int offset, int count)
        {
            Output.Append(Encoding.ASCII.GetString(data, offset, count));
            return count;
        }
    }

    /// <summary>
    /// Its clock moves whenever it is read and rings the bell, so nothing waits. Its chip accepts every command.
    /// </summary>
    private sealed class BenchHardware(AutoResetEvent bell) : Hardware
    {
        public long Milliseconds { get; set; }

        public long StepMs { get; set; } = 1;

        public long EndsAtMs { get; set; } = 60000;

        public bool Fails { get; set; }

        public bool HasFmTuner { get; set; }

        public List<int> Pins { get; } = [];

        public int Restarts { get; private set; }

        public Line Console { get; set; }

        public Dictionary<string, byte[]> Files { get; } = [];

        public List<string> Actions { get; } = [];

        public override long NowMs =>
            bell.Set() && Milliseconds == EndsAtMs ? throw new IOException("the test is over") : Milliseconds += StepMs;

        public override void OpenSpi(int bus, int clockPin, int inputPin, int outputPin, int selectPin, int clockHz) =>
            Pins.AddRange(clockPin, inputPin, outputPin, selectPin);

        public override void WriteSpi(int bus, byte[] data, int offset, int count) =>
            Actions.Add(Fails ? throw new IOException() : Convert.ToHexString(data, offset, count));

        public override void ExchangeSpi(int bus, byte[] data, int offset, int count) => data[offset + 1] = 0x80;

        public override void OpenI2c(int clockPin, int dataPin, int address) => Pins.AddRange(clockPin, dataPin);

        public override bool WriteI2c(byte[] data, int offset, int count) => Fails ? throw new IOException() : HasFmTuner;

        public override bool ReadI2c(byte[] data, int offset, int count) => WriteI2c(data, offset, count);

        public override void WritePin(int pin, bool high) => Actions.Add($"{pin} {(high ? "high" : "low")}");

        public override void WatchPin(int pin, Alarm alarm) => Pins.Add(pin);

        public override SerialLine OpenSerial(int port, int sendPin, int receivePin, int baud, Alarm alarm)
        {
            Pins.AddRange(sendPin, receivePin);
            return port == 2 ? Console : new Line(this);
        }

        public override byte[] ReadFile(string path) => Files.GetValueOrDefault(path);

        public override void WriteFile(string path, byte[] content) => Files[path] = Fails ? throw new IOException() : content;

        public override void Restart() => Restarts++;
    }
}
