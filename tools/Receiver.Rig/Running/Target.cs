using Receiver.Rig.Benches;
using Receiver.Rig.Bridge;
using Receiver.Simulation.Scenarios;

namespace Receiver.Rig.Running;

/// <summary>
/// What the tests run against. Its output is handed over only inside <see cref="Await"/>, on the caller's thread.
/// </summary>
internal abstract class Target : IDisposable
{
    public Action<byte[]> OnConsole { get; set; } = _ => { };

    public Action<byte[]> OnHeadUnit { get; set; } = _ => { };

    /// <summary>Is called again and again while <see cref="Await"/> waits.</summary>
    public Action OnPause { get; set; } = () => { };

    /// <summary>Null for a board on real chips.</summary>
    public abstract BridgeServer? Bridge { get; }

    /// <summary>What makes the air for real chips, if the rig was allowed to run a bench's commands.</summary>
    public RfBench? Bench { get; init; }

    public abstract bool HasHeadUnit { get; }

    public abstract bool CanCutPower { get; }

    /// <summary>The board's time where the rig knows it, else the wall's.</summary>
    public abstract long NowMs { get; }

    /// <summary>Puts up a scenario's air with fresh chips. The board is restarted next.</summary>
    public virtual void Stage(Scenario scenario) => Bridge?.Replace(new ChipRack(scenario));

    public abstract void Send(byte[] bytes);

    public abstract void SendAsHeadUnit(byte[] bytes);

    /// <summary>Lets time pass until the condition holds; false if it does not in time.</summary>
    public abstract bool Await(Func<bool> condition, long timeoutMs);

    public abstract void CutPower();

    public abstract void Dispose();
}

/// <summary>A step did not get what it asked for.</summary>
internal sealed class StepFailure(string message) : Exception(message);
