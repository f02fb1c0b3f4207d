using Receiver.Core;
using Receiver.Core.Tuning;
using Receiver.IO.Files;
using Receiver.Simulation.Chips;
using Receiver.Simulation.Devices;

namespace Receiver.Rig.BringUp;

/// <summary>Runs today's driver on what a board's chips once answered.</summary>
internal sealed class Replay : TunerListener
{
    // The replay's driver asks at other moments than the board's did, and a hang shows only at its timeout.
    private const int AfterEndMs = 60;
    private const int AfterFaultMs = 4000;
    private const int LongestMs = 300_000;

    private readonly RecordedChannel _recorded;
    private readonly StreamDecoder _decoder = new(new NoListener(), new Limits());
    private string? _fault;

    private Replay(RecordedChannel recorded) => _recorded = recorded;

    public Reception Result { get; private set; } = new(null, 0, 0);

    /// <summary>The bytes of the stream, as the driver passed them on.</summary>
    public List<byte> Stream { get; } = [];

    /// <summary>Commands that today's driver sends and the board's did not.</summary>
    public string[] Unrecorded { get; private set; } = [];

    /// <summary>
    /// Whether the driver did as well as on the board: the same fault, or the same station and no fewer components.
    /// </summary>
    public bool Agrees => Result.Fault == _recorded.OnBoard.Fault && (Result.Fault != null || ReceivesAsWell);

    private bool ReceivesAsWell => Result.Identity == _recorded.OnBoard.Identity
        && (_recorded.HasOmissions || Result.Components >= _recorded.OnBoard.Components);

    public static Replay Run(RecordedChannel recorded)
    {
        var replay = new Replay(recorded);
        replay.Run();
        return replay;
    }

    public override void OnData(byte[] data, int offset, int count, bool isPacket)
    {
        Stream.AddRange(data.AsSpan(offset, count));
        _decoder.Write(data, offset, count);
    }

    public override void OnGap() => _decoder.Flush();

    public override void OnFault(string cause) => _fault = cause;

    private void Run()
    {
        var clock = new ReplayClock(_recorded.StartMs);
        var (spi, i2c) = (new RecordedBus(_recorded.Spi, clock), new RecordedBus(_recorded.I2c, clock));
        Tuner tuner = FrontEnds.Families.FirstOrDefault(family => family.Name == _recorded.Tuner)?.CreateOnRecording(spi, i2c)
            ?? throw new InputException(
                $"there is no driver \"{_recorded.Tuner}\" to replay; only the drivers that are built into this tool can be");
        var channel = new Channel();
        channel.Set(_recorded.Bearer, _recorded.FrequencyKHz, 0);
        tuner.Attach(this);
        tuner.Tune(channel);
        long endMs = _recorded.EndMs + (_recorded.OnBoard.Fault == null ? AfterEndMs : AfterFaultMs);
        while (clock.NowMs <= endMs && clock.DriverMs < LongestMs && _fault == null)
        {
            clock.Step(Math.Clamp(tuner.Poll(clock.DriverMs) - clock.DriverMs, 1, AfterEndMs));
        }

        Result = new Reception(_fault, tuner.Identity, (int)_decoder.Counters.Components);
        Unrecorded = [.. spi.Unrecorded, .. i2c.Unrecorded];
    }

    private sealed class NoListener : StreamListener;
}
