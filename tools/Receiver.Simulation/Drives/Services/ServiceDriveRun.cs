using Receiver.Core;
using Receiver.Simulation.Scenarios;

namespace Receiver.Simulation.Drives;

internal static class ServiceDriveRun
{
    public static DriveResult Of(Scenario scenario, int tuners, Limits? limits = null)
    {
        using var drive =
            new Drive(scenario with { Tuners = [.. Enumerable.Repeat("si4689", tuners)] }, _ => new Nobody(), limits);
        return drive.Run();
    }

    public static int WrongMessages(this DriveResult result) =>
        result.Store.Ours.Count(change => !ServiceDrive.IsLabelledRightly(change.Key));

    private sealed class Nobody : ReceiverListener;
}
