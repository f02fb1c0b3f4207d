namespace Receiver.Core.Tuning;

/// <summary>The frequencies that a scan visits. Each bearer's are numbered from 0.</summary>
public static class BandPlan
{
    /// <summary>The bearers that can be scanned are the values from <see cref="FirstBand"/> up to, but without, this.</summary>
    internal const int BandLimit = (int)Bearer.HdAm + 1;
    internal const Bearer FirstBand = Bearer.Dab;

    private const int DabBlockKHz = 1712;
    private const int DabRegularBlocks = 32;
    private const int DabFirstBlockN = 38;

    internal static bool IsBand(Bearer bearer) => bearer >= FirstBand && (int)bearer < BandLimit;

    /// <summary>How many frequencies the bearer has; 0 for one that cannot be scanned.</summary>
    public static int ChannelCount(Bearer bearer) => bearer switch
    {
        Bearer.Dab => 41,
        Bearer.Darc => 204,
        Bearer.HdFm => 101,
        Bearer.HdAm => 118,
        _ => 0,
    };

    /// <summary>The frequency for an index below <see cref="ChannelCount"/>.</summary>
    public static int FrequencyKHz(Bearer bearer, int index) => bearer switch
    {
        Bearer.Dab => DabFrequencyKHz(index),
        Bearer.Darc => FmFrequencyKHz(index + 1),
        Bearer.HdFm => 87900 + (200 * index),
        _ => 530 + (10 * index),
    };

    /// <summary>ISO/TS 21219-9 9.19; 0 for a code that is no frequency.</summary>
    internal static int FmFrequencyKHz(int code) => code >= 1 && code <= 204 ? 87500 + (100 * code) : 0;

    /// <summary>ISO/TS 21219-9 9.20; 0 for a code that is no frequency.</summary>
    internal static int AmFrequencyKHz(int code) =>
        code <= 122 ? 522 + (9 * code) : code >= 128 && code <= 246 ? 530 + (10 * (code - 128)) : 0;

    /// <summary>The 11 of block 11D. The order is A to D of channels 5 to 12, then 13A to 13F, then 10N to 12N.</summary>
    public static int DabBlockNumber(int index) =>
        index < DabRegularBlocks ? 5 + (index / 4) : index < DabFirstBlockN ? 13 : 10 + index - DabFirstBlockN;

    /// <summary>The D of block 11D.</summary>
    public static char DabBlockLetter(int index) =>
        index >= DabFirstBlockN ? 'N' : (char)('A' + (index < DabRegularBlocks ? index % 4 : index - DabRegularBlocks));

    private static int DabFrequencyKHz(int index)
    {
        if (index < DabRegularBlocks)
        {
            return 174928 + (14000 * (index / 8)) + (7008 * (index / 4 % 2)) + (DabBlockKHz * (index % 4));
        }

        int block = index - DabRegularBlocks;
        return block switch
        {
            < 3 => 230784 + (DabBlockKHz * block),
            < 6 => 235776 + (DabBlockKHz * (block - 3)),
            6 => 210096,
            7 => 217088,
            _ => 224096,
        };
    }
}
