namespace Receiver.Core;

/// <summary>
/// The one rule for what is kept longest and sent first. A rank is a priority of table typ007: 1 low, 2 medium, 3 high.
/// </summary>
internal static class Urgency
{
    public const int Medium = 2;
    public const int High = 3;

    /// <summary>Without a group priority, a component is medium, and one with warnings or safety messages high.</summary>
    public static int RankOf(Component component) => RankOf(
        component.GroupPriority,
        component.IsSafetyRelated || Applications.WithoutTestFlag(component.ApplicationId) == Applications.Eaw ? High : Medium);

    /// <summary>A priority counts if it is given, and otherwise the rank of what holds the message or group.</summary>
    public static int RankOf(int priority, int rankAround) => priority is > 0 and <= High ? priority : rankAround;
}
