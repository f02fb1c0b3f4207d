namespace Receiver.Simulation.Chips.Si468x;

/// <summary>What no recording has settled about a sound chip. The driver has to work with every combination.</summary>
internal sealed record Si468xBehaviour
{
    public int HdLockMs { get; init; } = 4000;

    /// <summary>Whether a tune that finds nothing leaves the chip listening to nothing until the next.</summary>
    public bool StopsSearching { get; init; }

    /// <summary>Whether the fast-detect metric shows a DAB signal before the lock.</summary>
    public bool ShowsFastDetect { get; init; } = true;

    /// <summary>The longest block of a DAB data group; a longer group comes in numbered pieces.</summary>
    public int GroupPieceBytes { get; init; } = int.MaxValue;

    /// <summary>Whether HD Radio's MIME hashes and station ids come high byte first.</summary>
    public bool HdHighByteFirst { get; init; }

    public bool KeepsAasHeader { get; init; }

    /// <summary>Whether the segment number of HD Radio's blocks counts them, or stays 0.</summary>
    public bool NumbersHdBlocks { get; init; } = true;

    public uint FlashCrcStart { get; init; } = uint.MaxValue;

    /// <summary>From hearing an HD station until the analogue status flags it.</summary>
    public int HdFlagMs { get; init; } = 300;

    /// <summary>
    /// The level of a DAB signal with no margin. Below property 0xB201, which starts at 12, a tune is given up.
    /// </summary>
    public int WeakestDabDbuV { get; init; } = 5;

    /// <summary>Property 0x8101 until it is set.</summary>
    public int RestartDelayMs { get; init; } = 8000;

    /// <summary>Whether a started service ends with a loss of lock, although the restart delay says that it comes back.</summary>
    public bool ForgetsServices { get; init; }

    /// <summary>How long before the data services a list without them is offered. On HD Radio that list is empty.</summary>
    public int EarlyListMs { get; init; }

    /// <summary>From the service list until FIG 0/21 and 0/24 are known.</summary>
    public int FollowingTablesMs { get; init; }

    /// <summary>Whether GET_FREQ_INFO counts bytes and gives hertz, instead of records and kilohertz.</summary>
    public bool FrequencyInfoInBytesAndHz { get; init; }
}
