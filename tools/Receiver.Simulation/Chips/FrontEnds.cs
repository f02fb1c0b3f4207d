using Receiver.Hal.Dab;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Chips.Darc;
using Receiver.Simulation.Chips.Si468x;

namespace Receiver.Simulation.Chips;

/// <summary>The tuners that a scenario can name.</summary>
internal static class FrontEnds
{
    public static readonly ChipFamily[] Families = [new Si468xFamily(), new DarcFamily(), new InternetFamily()];

    public static readonly string[] Names = [.. Families.SelectMany(family => family.Variants)];

    /// <summary>Takes the name of a variant or of a driver.</summary>
    public static ChipFamily FamilyOf(string name) =>
        Families.First(family => family.Name == name || family.Variants.Contains(name));

    public static string[] FaultsOf(string name) => FamilyOf(name).Faults;

    /// <summary><paramref name="wake"/> is called when a chip interrupts.</summary>
    public static FrontEnd Create(string name, Air air, Action wake, DataGroupListener? guide) =>
        FamilyOf(name).Create(name, air, wake, guide);
}
