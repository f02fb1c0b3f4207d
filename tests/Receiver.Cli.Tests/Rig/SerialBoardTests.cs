using Receiver.Cli.Tests;
using System.Diagnostics;
using Receiver.Core.Boards;
using Receiver.Hal.Bridge;
using Receiver.Hal.Darc;
using Receiver.Rig.Ports;

namespace Receiver.Rig.Tests;

/// <summary>The rig on serial ports, in real time.</summary>
public sealed class SerialBoardTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [PtyFact]
    [Trait("Speed", "Slow")]
    public void Board_that_keeps_stalling_loses_no_darc_block()
    {
        using var board = new StallingBoard();
        string air = Repository.PathOf("samples/rig/air");
        string tests = _folder.Write("a.rig", $"""
            air {air}/city.json
            test Receives
              transmitter Valley margin 15
              send tune 100.7
              head-unit has {air}/south.jsonc
              send status
              expect tuner name=darc state=receiving damagedBlocks=0 faults=0
            test Has no DAB
              needs dab
              send tune 5c
            test Has a broken switch
              power-cut
            """);

        Call call = Call.Tpeg("rig", tests, "--json", "--port", board.Ports[0].Path, "--bridge", board.Ports[1].Path,
            "--head-unit", board.Ports[2].Path, "--power-cycle", "exit 3");

        Assert.Equal(
            ["passed ", "skipped needs dab", $"failed {tests}, line 12: power-cut: the power-cycle command ended with status 3"],
            call.Events("test").Select(test => $"{test["outcome"]} {test["reason"]}"));
    }

    [PtyFact]
    public void Port_that_is_none_is_named()
    {
        string tests = _folder.Write("a.rig", "send help");

        Assert.Contains("tty9: no such serial port", Call.Tpeg("rig", tests, "--port", _folder.PathOf("tty9")).Error);
        Assert.Contains("a.rig: cannot be opened as a serial port", Call.Tpeg("rig", tests, "--port", tests).Error);
    }

    /// <summary>A DARC module that, like an emulator on a busy host, now and then stands still for three blocks.</summary>
    private sealed class StallingBoard : Board, IDisposable
    {
        private readonly Thread _loop;
        private volatile bool _stops;
        private bool _restarts = true;

        public StallingBoard()
        {
            _loop = new Thread(Run) { IsBackground = true };
            _loop.Start();
        }

        public PseudoTerminal[] Ports { get; } = [new(), new(), new()];

        public override string Name => "stalling";

        public override void Restart() => _restarts = true;

        public void Dispose()
        {
            _stops = true;
            _loop.Join();
            Array.ForEach(Ports, port => port.Dispose());
        }

        private void Run()
        {
            StreamLine[] lines = [.. Ports.Select(port => new StreamLine(port.Input, port.Output))];
            var clock = Stopwatch.StartNew();
            (BusBridge bridge, Firmware firmware) = (null, null);
            for (int poll = 0; !_stops; poll++)
            {
                if (_restarts)
                {
                    _restarts = false;
                    bridge = new BusBridge(new WaitingLine(lines[1], this), 60_000);
                    var tuner = new DarcTuner(
                        bridge.I2c(0, BridgeChip.FmTuner),
                        bridge.Spi(0, BridgeChip.DarcDecoder),
                        bridge.Pin(0, BridgeChip.DarcDecoder, 0),
                        new DarcOptions { Reset = bridge.Pin(0, BridgeChip.DarcDecoder, 1), Interrupt = bridge.Interrupt(0) });
                    firmware = new Firmware(this, [tuner], lines[0], new FirmwareOptions { HeadUnit = lines[2] });
                }

                long waitMs = bridge.Poll(firmware, clock.ElapsedMilliseconds) - clock.ElapsedMilliseconds;
                Thread.Sleep(poll % 40 == 0 ? 60 : (int)Math.Max(waitMs, 0));
            }
        }

        private sealed class WaitingLine(StreamLine line, StallingBoard board) : BridgeLine
        {
            public override void Write(byte[] data, int offset, int count) => line.Write(data, offset, count);

            public override int Read(byte[] buffer, int offset, int count, int timeoutMs)
            {
                int read;
                for (var clock = Stopwatch.StartNew(); (read = line.Read(buffer, offset, count)) == 0
                    && clock.ElapsedMilliseconds < timeoutMs && !board._stops;)
                {
                    line.AwaitActivity(10);
                }

                return read;
            }
        }
    }
}
