using Receiver.Core;
using Receiver.Simulation.Chips.Si468x;
using Receiver.Simulation.Scenarios;

namespace Receiver.Simulation.Drives;

/// <summary>The firmware's result on one <see cref="RandomDrive"/>, beside the shares of the two baselines.</summary>
internal sealed record RandomDriveRun(DriveResult Result, double StayingShare, double OracleShare, long WrongComponents)
{
    public static RandomDriveRun Of(RandomDrive road, int tuners, Action<Drive>? beforeStart = null)
    {
        Scenario scenario = road.Scenario with { Tuners = [.. Enumerable.Repeat("si4689", tuners)] };
        var check = new ContentCheck();
        using var drive = new Drive(scenario, _ => check);
        foreach (Si468xFrontEndModel frontEnd in drive.Bench.FrontEnds.Cast<Si468xFrontEndModel>())
        {
            frontEnd.Chip.Behaviour = road.Chip;
        }

        beforeStart?.Invoke(drive);
        DriveResult result = drive.Run();
        var baselines = new Baselines(result.Carriers, road.Chip.ForgetsServices);
        return new RandomDriveRun(result, result.Ideal.ShareOf(baselines.StayingOn(scenario.Transmitters[0])),
            result.Ideal.ShareOf(baselines.Oracle(tuners)), check.Wrong);
    }

    // Judges by the bytes, not by what the follower believes.
    private sealed class ContentCheck : ReceiverListener
    {
        public long Wrong { get; private set; }

        public override void OnComponent(Component component)
        {
            if (component.Scid != 0
                && (!ServiceStream.IsLabelledRightly(component) || component.ContentId >= RandomDrive.FirstWrongContent))
            {
                Wrong++;
            }
        }
    }
}
