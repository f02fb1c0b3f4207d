using Receiver.Core.Tuning;

namespace Receiver.Hal.Dab.Tuning;

/// <summary>The blocks of Band III, by their index in the band plan.</summary>
internal static class DabBlocks
{
    public const int None = -1;

    private const int FirstChannel = 5;
    private const int LastChannel = 13;
    private const int ChannelKHz = 7000;
    private const int FirstChannelStartKHz = 174000;
    private const int BlockKHz = 1712;

    public static int Count => BandPlan.ChannelCount(Bearer.Dab);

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

    /// <summary>Such as "11D".</summary>
    public static string NameOf(int index)
    {
        int frequencyKHz = BandPlan.FrequencyKHz(Bearer.Dab, index);
        int channel = Math.Min(LastChannel, FirstChannel + ((frequencyKHz - FirstChannelStartKHz) / ChannelKHz));
        int block = (frequencyKHz - FirstChannelStartKHz - ((channel - FirstChannel) * ChannelKHz)) / BlockKHz;
        return $"{channel}{(frequencyKHz is 210096 or 217088 or 224096 ? 'N' : (char)('A' + block))}";
    }
}
