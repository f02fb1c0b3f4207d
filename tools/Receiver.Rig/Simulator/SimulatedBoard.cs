using System.Diagnostics.CodeAnalysis;
using Receiver.Core.Boards;
using Receiver.Core.Shell;
using Receiver.Core.Tuning;
using Receiver.Hal.Bridge;
using Receiver.Hal.Si468x;
using Receiver.Rig.Bridge;
using Receiver.Simulation.Chips;
using Receiver.Simulation.Scenarios;

namespace Receiver.Rig.Simulator;

/// <summary>
/// One more board: the firmware with a scenario's tuners, on the same bus bridge as a real one, in simulated time.
/// </summary>
internal sealed class SimulatedBoard : Board
{
    private readonly BridgeServer _server;
    private readonly SerialLine _console;
    private readonly Func<FirmwareOptions> _createOptions;
    private readonly bool _isModule;
    private BusBridge _bridge;
    private HostServices? _host;
    private bool _restarts;
    private long _dueMs;
    private int _holdsDone;

    /// <param name="scenario">Gives the tuners, the route, and the service to follow while none is saved.</param>
    /// <param name="server">Plays the chips.</param>
    /// <param name="console">The console's port.</param>
    /// <param name="createOptions">Called at each start. The board keeps its state in the server.</param>
    /// <param name="isModule">Whether it lacks message store and guide, as a microcontroller does.</param>
    public SimulatedBoard(
        Scenario scenario, BridgeServer server, SerialLine console, Func<FirmwareOptions> createOptions, bool isModule = false)
    {
        _isModule = isModule;
        Scenario = scenario;
        _server = server;
        _console = console;
        _createOptions = createOptions;
        Boot();
    }

    public override string Name => "simulator";

    /// <summary>Its tuners count from the next start on.</summary>
    public Scenario Scenario { get; set; }

    public Firmware Firmware { get; private set; }

    public long NowMs { get; private set; }

    /// <summary>When the firmware next wants to run.</summary>
    public long DueMs => _dueMs;

    public override void Restart() => _restarts = true;

    /// <summary>Starts again with nothing saved first, as after a power cut.</summary>
    [MemberNotNull(nameof(_bridge), nameof(Firmware))]
    public void Boot()
    {
        _restarts = false;
        _holdsDone = 0;
        _bridge = new BusBridge(new LoopbackLine(bytes => _server.Take(bytes)), timeoutMs: 0);
        FirmwareOptions options = _createOptions();
        var trace = new BusTrace();
        options.BusTrace = trace;
        options.Decryptor = Scenario.CreateDecryptor();
        options.Storage = _bridge.Storage(BridgeProtocol.LongestTransfer);
        _host = _isModule ? null : new HostServices(options);
        Tuner[] tuners = [.. Scenario.Tuners.Select((name, index) => CreateTuner(name, index, trace))];
        options.Commands =
            [.. options.Commands, .. tuners.OfType<Si468xTuner>().Take(1).Select(tuner => tuner.CreateFlashCommand())];
        Firmware = new Firmware(this, tuners, _console, options);
        _host?.Attach(Firmware);
        if (!Firmware.RemembersService)
        {
            Scenario.Remind(Firmware.Receiver);
        }

        Firmware.Receiver.Alongside = Scenario.Alongside ?? Firmware.Receiver.Alongside;
    }

    /// <summary>Polls now, as a key would make it, and then whenever the firmware asks until the time given.</summary>
    public void RunUntil(long endMs)
    {
        for (Poll(); NowMs < endMs; Poll())
        {
            NowMs = Math.Clamp(_dueMs, NowMs + 1, endMs);
        }
    }

    private void Poll()
    {
        if (Scenario.Route is Route route)
        {
            Firmware.Receiver.SetPosition((int)(route.Latitude.At(NowMs) * 1e6), (int)(route.Longitude.At(NowMs) * 1e6));
        }

        for (; _holdsDone < Scenario.Holds.Count && Scenario.Holds[_holdsDone].Seconds * 1000 <= NowMs; _holdsDone++)
        {
            Scenario.Holds[_holdsDone].Apply(Firmware.Receiver);
        }

        _dueMs = _bridge.Poll(Firmware, NowMs);
        _host?.Poll(Firmware.Receiver, NowMs);
        _dueMs = _host is { WantsPoll: true } ? NowMs : _dueMs;
        if (_restarts)
        {
            Boot();
            _dueMs = NowMs;
        }
    }

    private Tuner CreateTuner(string name, int index, BusTrace trace) =>
        FrontEnds.FamilyOf(name).CreateOnBridge(name, new BridgeSlot(_bridge, index, trace, () => _host?.CreateGuideListener()))
        ?? _server.With(rack => rack.Mount(index, name).Tuner);
}
