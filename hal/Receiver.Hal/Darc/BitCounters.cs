namespace Receiver.Hal.Darc;

/// <summary>What layer 2 has seen.</summary>
internal sealed class BitCounters
{
    /// <summary>Information blocks, parity blocks and lost ones.</summary>
    public int Blocks => InformationBlocks + ParityBlocks + LostBlocks;

    public int InformationBlocks { get; set; }

    public int ParityBlocks { get; set; }

    /// <summary>Blocks that could not be mended. Those after which sync was lost for good are not counted.</summary>
    public int LostBlocks { get; set; }

    /// <summary>Blocks that their own parity mended.</summary>
    public int CorrectedBlocks { get; set; }

    public int CorrectedBits { get; set; }

    /// <summary>Blocks that only vertical correction mended.</summary>
    public int RestoredBlocks { get; set; }

    /// <summary>Frames A and B. Nothing marks the start of a frame C.</summary>
    public int Frames { get; set; }

    public int SyncLosses { get; set; }
}
