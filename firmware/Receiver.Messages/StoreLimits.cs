namespace Receiver.Messages;

/// <summary>The sizes from which a <see cref="MessageStore"/> takes its memory. Pages are touched only when used.</summary>
public sealed class StoreLimits
{
    /// <summary>Each part and each cancellation counts as one. Each costs about 70 bytes besides its data.</summary>
    public int Messages { get; init; } = 16384;

    /// <summary>Room for the messages as sent, which is given out in blocks of 64 bytes.</summary>
    public int Bytes { get; init; } = 4 << 20;

    /// <summary>Different service components (ACIDs). The one heard longest ago makes room.</summary>
    public int Carousels { get; init; } = 256;

    /// <summary>
    /// Whether the store starts small and allocates as it fills, up to these limits. That suits a PC, where the limits can then
    /// be generous. A board leaves it off.
    /// </summary>
    public bool Grows { get; init; }
}
