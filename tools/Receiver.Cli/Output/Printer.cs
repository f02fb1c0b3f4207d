using Receiver.Core;
using Receiver.Core.Following;
using Receiver.Core.Sni;
using Receiver.Simulation;
using Receiver.Simulation.Drives;
using Receiver.Simulation.Scenarios;

namespace Receiver.Cli.Output;

/// <summary>Shows what the firmware delivers. It is no part of the firmware, so it keeps out of the allocation count.</summary>
internal abstract class Printer(bool all) : ReceiverListener, IDisposable
{
    private readonly HashSet<(Problem, int Sid, int Detail)> _encrypted = [];

    /// <summary>Whether unchanged repeats are printed too.</summary>
    protected bool All => all;

    /// <summary>Null while a recording is decoded.</summary>
    protected Drive? Drive { get; private set; }

    public virtual void BeginDrive(Scenario scenario, Drive drive) => Drive = drive;

    public abstract void PrintSummary(StreamCounters counters, DriveResult? drive);

    public abstract void Flush();

    public abstract void Dispose();

    public sealed override void OnDirectory(byte[] data, int offset, int serviceCount)
    {
        using var _ = AllocationMeter.Exclude();
        PrintDirectory(data, offset, serviceCount);
    }

    public sealed override void OnServiceFrame(int sid, int encryptionIndicator, int length)
    {
        if (Drive == null)
        {
            PrintFrame(sid, encryptionIndicator, length);
        }
    }

    public sealed override void OnSni(SniComponent component, bool changed)
    {
        using var _ = AllocationMeter.Exclude();
        if (changed || all)
        {
            PrintSni(component);
        }
    }

    public sealed override void OnComponent(Component component)
    {
        using var _ = AllocationMeter.Exclude();
        PrintComponent(component);
    }

    public sealed override void OnProblem(Problem problem, int sid, int detail)
    {
        const int MostRemembered = 1024;
        using var _ = AllocationMeter.Exclude();
        if (_encrypted.Count == MostRemembered)
        {
            _encrypted.Clear();
        }

        if (all || problem is not (Problem.EncryptedService or Problem.EncryptedComponent) || _encrypted.Add((problem, sid, detail)))
        {
            PrintProblem(problem, sid, detail);
        }
    }

    public sealed override void OnDecision(Decision decision)
    {
        using var _ = AllocationMeter.Exclude();
        PrintDecision(decision);
    }

    protected abstract void PrintDirectory(byte[] data, int offset, int serviceCount);

    protected abstract void PrintFrame(int sid, int encryptionIndicator, int length);

    protected abstract void PrintSni(SniComponent component);

    protected abstract void PrintComponent(Component component);

    protected abstract void PrintProblem(Problem problem, int sid, int detail);

    protected abstract void PrintDecision(Decision decision);
}
