extern alias manual;

using System.Text;
using manual::Receiver.Samples.Toy;
using Receiver.Core;
using Receiver.Core.Sni;
using Receiver.Core.Tests.Boards;
using Receiver.Encoder.Streams;

namespace Receiver.Hal.Tests;

/// <summary>The driver and the board of docs/extending.md, which see only the public surface.</summary>
public sealed class ToyTunerTests
{
    private const int Sid = 0x00C801;
    private const int North = 178352;
    private const int South = 222064;
    private const int NorthFadesAtMs = 120_000;

    private readonly TestLine _console = new();
    private readonly TestLine _headUnit = new();
    private readonly ToyChip _chip = new(
        new ToyStation(North, 0xE010BC, Stream(), nowMs => nowMs < NorthFadesAtMs ? 20 : -5),
        new ToyStation(194064, 0xE010BD, [], _ => 30),
        new ToyStation(South, 0xE010BE, Stream(), nowMs => nowMs < NorthFadesAtMs ? -5 : 15));

    private readonly ToyBoard _board;

    public ToyTunerTests() => _board = new ToyBoard(_chip, _chip.Reset, _console, _headUnit);

    private TpegReceiver Receiver => _board.Firmware.Receiver;

    [Fact]
    public void Scan_finds_the_service_and_the_receiver_hands_over_when_it_fades()
    {
        Assert.Contains("! scanning", RunUntil(NorthFadesAtMs));
        Assert.Equal((Sid, North, 0), (Receiver.Service?.Sid, Receiver.Channel?.FrequencyKHz, Receiver.Handovers));

        RunUntil(NorthFadesAtMs + 15_000);
        _headUnit.Take();
        RunUntil(NorthFadesAtMs + 20_000);

        Assert.Equal((South, 1, 0), (Receiver.Channel?.FrequencyKHz, Receiver.Handovers, Receiver.Tuner.Faults));
        Assert.InRange(Decoded.From(_headUnit.Take()).Components.Count(component => component.Scid == 1), 4, 6);
    }

    [Fact]
    public void Self_test_restarts_the_chip_shows_its_readings_and_passes()
    {
        _console.Give("selftest\r"u8.ToArray());

        string log = RunUntil(60_000);

        Assert.Contains("step=chip name=toy bearer=dab part=1234 version=1.0.7", log);
        Assert.Contains("frequencyKHz=194064 levelDbuV=40 marginDb=30 identity=14684349 dataServices=0 tpeg=false", log);
        Assert.Contains("bus=i2c write=01 read=04D2010007", log);
        Assert.Contains("! selftest step=done passed=true", log);
        Assert.Equal((2, true), (_chip.Resets, _board.WantsRestart));
    }

    [Fact]
    public void Chip_that_hangs_is_reported_reset_and_received_from_again()
    {
        RunUntil(60_000);
        _chip.Hangs = true;

        Assert.Contains("toy: the chip does not answer", RunUntil(80_000));

        Assert.Equal((North, 1, 2), (Receiver.Channel?.FrequencyKHz, Receiver.Tuner?.Faults, _chip.Resets));
    }

    private static byte[] Stream()
    {
        byte[] links = SniWriter.Table(
            SniId.SameService,
            1,
            SniWriter.Link(Sid, SniWriter.Dab(0xE0, 0x10BC, North)),
            SniWriter.Link(Sid, SniWriter.Dab(0xE0, 0x10BE, South)));
        byte[] sni = SniWriter.Frame(SniWriter.FastTuning(1, SniWriter.Row(1, 1, Applications.Tec)), links);
        return FrameWriter.PadToSeconds(FrameWriter.Service(Sid, sni, FrameWriter.Component(1, [0, 0])), 16);
    }

    /// <summary>Returns what the console printed meanwhile.</summary>
    private string RunUntil(long endMs)
    {
        while (_chip.NowMs < endMs && !_board.WantsRestart)
        {
            _chip.NowMs = Math.Clamp(_board.Firmware.Poll(_chip.NowMs), _chip.NowMs + 1, endMs);
        }

        return Encoding.UTF8.GetString(_console.Take());
    }
}
