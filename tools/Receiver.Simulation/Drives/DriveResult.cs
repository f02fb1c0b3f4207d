using Receiver.Core;

namespace Receiver.Simulation.Drives;

/// <summary>What a drive measured. <paramref name="Components"/> counts the SNI too; the other figures do not.</summary>
internal sealed record DriveResult(StreamCounters Counters, long Components, long ApplicationComponents, int Handovers,
    IReadOnlyList<Gap> Gaps, double Availability, long AllocatedBytes, IReadOnlyList<string> Violations)
{
    public required IReadOnlyList<Carrier> Carriers { get; init; }

    public required IdealReceiver Ideal { get; init; }

    public double DeliveredShare => Ideal.ShareOf(ApplicationComponents);

    public double LongestGapSeconds => Gaps.Count == 0 ? 0 : Gaps.Max(gap => gap.ToMs - gap.FromMs) / 1000.0;
}
