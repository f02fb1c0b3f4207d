using Receiver.Core;

namespace Receiver.Simulation.Drives;

/// <summary>
/// What a drive measured. <paramref name="Components"/> counts all that was delivered, the SNI too.
/// The other counts and the gaps are those of the most wanted service's application components.
/// </summary>
internal sealed record DriveResult(StreamCounters Counters, long Components, long ApplicationComponents, int Handovers,
    IReadOnlyList<Gap> Gaps, double Availability, long AllocatedBytes, IReadOnlyList<string> Violations)
{
    public required IReadOnlyList<Carrier> Carriers { get; init; }

    public required IdealReceiver Ideal { get; init; }

    /// <summary>It decodes every transmitter's stream once more, so it is worked out only on demand.</summary>
    public required Lazy<StoreComparison> Comparison { get; init; }

    public StoreComparison Store => Comparison.Value;

    public double DeliveredShare => Ideal.ShareOf(ApplicationComponents);

    public double LongestGapSeconds => Gaps.Count == 0 ? 0 : Gaps.Max(gap => gap.ToMs - gap.FromMs) / 1000.0;
}
