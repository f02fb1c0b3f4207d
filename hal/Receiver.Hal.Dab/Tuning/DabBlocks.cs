using Receiver.Core.Tuning;

namespace Receiver.Hal.Dab.Tuning;

/// <summary>The blocks of Band III, by their index in the band plan.</summary>
internal static class DabBlocks
{
    public const int None = -1;

    public static int Count => BandPlan.ChannelCount(Bearer.Dab);

    public static IEnumerable<int> All => Enumerable.Range(0, Count);

    public static int IndexOf(int frequencyKHz)
    {
        for (int index = 0; index < Count; index++)
        {
            if (BandPlan.FrequencyKHz(Bearer.Dab, index) == frequencyKHz)
            {
                return index;
            }
        }

        return None;
    }

    /// <summary>In any letter case; <see cref="None"/> for a name that is no block.</summary>
    public static int Named(string name) =>
        All.FirstOrDefault(index => NameOf(index).Equals(name, StringComparison.OrdinalIgnoreCase), None);

    /// <summary>Such as "11D".</summary>
    public static string NameOf(int index) => $"{BandPlan.DabBlockNumber(index)}{BandPlan.DabBlockLetter(index)}";
}
