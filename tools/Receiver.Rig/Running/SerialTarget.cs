using System.Collections.Concurrent;
using System.Diagnostics;
using Receiver.Rig.Bridge;
using Receiver.Rig.Ports;

namespace Receiver.Rig.Running;

/// <summary>How a board is connected. Only the console is needed.</summary>
internal sealed record Cabling(string Console, string? Bridge = null, string? HeadUnit = null, string? PowerCycle = null)
{
    public int Baud { get; init; } = 115200;

    public int BridgeBaud { get; init; } = 115200;
}

/// <summary>A board or an emulator on serial ports, in real time.</summary>
internal sealed class SerialTarget : Target
{
    // Output may still be on its way when the board's clock says that the time is up.
    private const int GraceMs = 1000;
    private const int PollMs = 20;
    private const int StoppedClockMs = 30_000;
    private const int PowerCycleMs = 120_000;

    private readonly Cabling _cabling;
    private readonly List<RigPort> _ports = [];
    private readonly BlockingCollection<Action> _arrivals = [];
    private readonly Stopwatch _wall = Stopwatch.StartNew();

    public SerialTarget(Cabling cabling)
    {
        _cabling = cabling;
        try
        {
            _ports.Add(new RigPort(cabling.Console, cabling.Baud, (_, bytes) => _arrivals.Add(() => OnConsole(bytes))));
            if (cabling.HeadUnit != null)
            {
                _ports.Add(new RigPort(cabling.HeadUnit, cabling.Baud, (_, bytes) => _arrivals.Add(() => OnHeadUnit(bytes))));
            }

            if (cabling.Bridge != null)
            {
                Bridge = new BridgeServer(new ChipRack(Session.EmptyAir));
                _ports.Add(new RigPort(cabling.Bridge, cabling.BridgeBaud, (port, bytes) => port.Write(Bridge.Take(bytes))));
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public override BridgeServer? Bridge { get; }

    public override bool HasHeadUnit => _cabling.HeadUnit != null;

    public override bool CanCutPower => _cabling.PowerCycle != null;

    public override long NowMs => Bridge?.ElapsedMs ?? _wall.ElapsedMilliseconds;

    public override void Send(byte[] bytes) => _ports[0].Write(bytes);

    public override void SendAsHeadUnit(byte[] bytes) => _ports[1].Write(bytes);

    /// <summary>The time is up when both clocks say so, or when the board's has stopped for as long.</summary>
    public override bool Await(Func<bool> condition, long timeoutMs)
    {
        (long startMs, long wallStartMs) = (NowMs, _wall.ElapsedMilliseconds);
        (long seenMs, long seenAtMs) = (startMs, wallStartMs);
        while (!condition())
        {
            long wallMs = _wall.ElapsedMilliseconds;
            (seenMs, seenAtMs) = NowMs == seenMs ? (seenMs, seenAtMs) : (NowMs, wallMs);
            bool isUp = seenMs - startMs >= timeoutMs + GraceMs || wallMs - seenAtMs >= Math.Min(timeoutMs, StoppedClockMs);
            if (isUp && wallMs - wallStartMs >= timeoutMs)
            {
                return false;
            }

            Bench?.Follow();
            string? failure = _ports.Select(port => port.Failure).FirstOrDefault(text => text != null);
            Deliver();
            OnPause();
            if (failure != null)
            {
                return condition() ? true : throw new StepFailure(failure);
            }
        }

        return true;
    }

    public override void CutPower() => OutsideProgram.Run(
        "the power-cycle command",
        OperatingSystem.IsWindows() ? new("cmd.exe", $"/c {_cabling.PowerCycle}") : new("/bin/sh", ["-c", _cabling.PowerCycle!]),
        TimeSpan.FromMilliseconds(PowerCycleMs));

    public override void Dispose() => _ports.ForEach(port => port.Dispose());

    /// <summary>Hands over what has arrived, or waits a little for something to.</summary>
    private void Deliver()
    {
        for (int left = Math.Max(_arrivals.Count, 1); left > 0 && _arrivals.TryTake(out Action? arrival, PollMs); left--)
        {
            arrival();
        }
    }
}
