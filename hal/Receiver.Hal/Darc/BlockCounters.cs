namespace Receiver.Hal.Darc;

/// <summary>What layers 3 and 4 have seen.</summary>
internal sealed class BlockCounters
{
    public int Blocks { get; set; }

    public int ServiceBlocks { get; set; }

    public int ShortMessageBlocks { get; set; }

    public int LongMessageBlocks { get; set; }

    /// <summary>Blocks of the block message channel, whose applications are not decoded.</summary>
    public int BlockMessages { get; set; }

    /// <summary>Blocks of any other logical channel.</summary>
    public int OtherBlocks { get; set; }

    /// <summary>Blocks that were delivered twice in a row.</summary>
    public int Duplicates { get; set; }

    /// <summary>Breaks in a sequence counter.</summary>
    public int Gaps { get; set; }

    /// <summary>Headers that failed their CRC, and messages and tables whose length is wrong.</summary>
    public int Malformed { get; set; }

    public int Tables { get; set; }

    public int ShortMessages { get; set; }

    public int LongMessages { get; set; }

    /// <summary>Commands, and messages under conditional access.</summary>
    public int SkippedMessages { get; set; }
}
