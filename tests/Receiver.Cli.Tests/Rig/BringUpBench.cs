using Receiver.Core;
using Receiver.Core.Boards;
using Receiver.Core.Tuning;
using Receiver.Encoder.Streams;
using Receiver.Rig.Running;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Scenarios;

namespace Receiver.Rig.Tests;

/// <summary>A simulated board with one tuner, under a DAB, an HD Radio and a DARC station.</summary>
internal sealed class BringUpBench : IDisposable
{
    private readonly string _tuner;

    public BringUpBench(string tuner, int frameBytes = 100, bool isSmall = false)
    {
        byte[] frame =
            FrameWriter.Service(0x010203, FrameWriter.Component(1, [.. Enumerable.Range(1, frameBytes).Select(i => (byte)i)]));
        Transmitter Station(Bearer bearer, int frequencyKHz, double kbps) => new()
        {
            Name = BearerNames.Of(bearer),
            Bearer = bearer,
            FrequencyKHz = frequencyKHz,
            Ecc = 0xE0,
            Eid = 0x4200,
            ServiceId = 64,
            StationId = 0xA480FF87,
            Feed = new Feed(FrameWriter.PadToSeconds(frame, kbps), kbps),
            Margin = Curve.Level(15),
            ListSeconds = bearer == Bearer.HdFm ? 8 : null,
        };
        _tuner = tuner;
        Target = new SimulatorTarget(() => new FirmwareOptions
        {
            LineBytes = 256,
            OutputBytes = isSmall ? 1024 : 65536,
            InjectLimits = new Limits { FrameBytes = isSmall ? 3600 : 65535 },
        });
        Session = new Session(Target, (_, _) => { });
        Session.Reset(new Scenario
        {
            Seconds = 1,
            Tuners = [tuner],
            Transmitters = [Station(Bearer.Dab, 178352, 16), Station(Bearer.HdFm, 98500, 8), Station(Bearer.Darc, 100700, 2)],
        });
        Session.Console.Order("follow off");
    }

    public SimulatorTarget Target { get; }

    public Session Session { get; }

    public void Cause(string fault) => Assert.True(Target.Bridge.With(rack => rack.CauseFault(0, _tuner, fault)));

    /// <summary>Returns the console's lines. The fault comes when a line first has the text, or else before the test.</summary>
    public string SelfTest(string channel, string fault = "none", string after = null)
    {
        Session.Console.Forget();
        Cause(after == null ? fault : "none");
        Session.Console.Order($"selftest {channel}");
        if (after != null)
        {
            Await(after);
            Cause(fault);
        }

        Await("done");
        Session.CheckChips();
        return string.Join('\n', Session.Console.Lines);
    }

    public void Dispose() => Target.Dispose();

    private void Await(string text) => Assert.True(Session.Console.Find(line => line.Contains(text), 200_000), text);
}
