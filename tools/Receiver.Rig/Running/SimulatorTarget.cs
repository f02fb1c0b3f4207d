using Receiver.Core;
using Receiver.Core.Boards;
using Receiver.Rig.Bridge;
using Receiver.Rig.Simulator;
using Receiver.Simulation.Scenarios;

namespace Receiver.Rig.Running;

/// <summary>The simulated board, in simulated time: a run gives the same transcript each time.</summary>
internal sealed class SimulatorTarget : Target
{
    private const int StepMs = 10;
    private const int InputBytes = 1 << 16;

    private readonly DirectLine _console;
    private readonly DirectLine _headUnit;
    private readonly SimulatedBoard _board;

    /// <param name="createModule">Makes the board a microcontroller with these buffers.</param>
    public SimulatorTarget(Func<FirmwareOptions>? createModule = null)
    {
        _console = new DirectLine(bytes => OnConsole(bytes));
        _headUnit = new DirectLine(bytes => OnHeadUnit(bytes));
        _board = new SimulatedBoard(Session.EmptyAir, Bridge, _console, CreateOptions, isModule: createModule != null);

        FirmwareOptions CreateOptions()
        {
            FirmwareOptions options = createModule?.Invoke() ?? new FirmwareOptions();
            options.HeadUnit = _headUnit;
            return options;
        }
    }

    public override BridgeServer Bridge { get; } = new(new ChipRack(Session.EmptyAir));

    public override bool HasHeadUnit => true;

    public override bool CanCutPower => true;

    public override long NowMs => _board.NowMs;

    // A real board knows nothing of a scenario's memory and route, and a test must mean the same on both.
    public override void Stage(Scenario scenario)
    {
        base.Stage(scenario);
        _board.Scenario = scenario with { Follow = null, Route = null };
    }

    public override void Send(byte[] bytes)
    {
        foreach (byte[] piece in bytes.Chunk(InputBytes))
        {
            if (!Await(() => _console.Input.Room >= piece.Length, Session.UsualTimeoutMs))
            {
                throw new StepFailure("the console takes no more keys");
            }

            _console.Input.TryAdd(piece);
        }
    }

    public override void SendAsHeadUnit(byte[] bytes) => _headUnit.Input.TryAdd(bytes);

    public override bool Await(Func<bool> condition, long timeoutMs)
    {
        for (long endMs = NowMs + timeoutMs; !condition(); _board.RunUntil(NowMs + StepMs))
        {
            if (NowMs >= endMs)
            {
                return false;
            }

            OnPause();
        }

        return true;
    }

    public override void CutPower() => _board.Boot();

    public override void Dispose() => Bridge.Replace(new ChipRack(Session.EmptyAir));

    private sealed class DirectLine(Action<byte[]> onOutput) : SerialLine
    {
        public ByteQueue Input { get; } = new(InputBytes);

        public override int Read(byte[] buffer, int offset, int count) => Input.MoveTo(buffer.AsSpan(offset, count));

        public override int Write(byte[] data, int offset, int count)
        {
            onOutput(data[offset..(offset + count)]);
            return count;
        }
    }
}
