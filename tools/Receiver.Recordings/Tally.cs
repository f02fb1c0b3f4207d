namespace Receiver.Recordings;

/// <summary>What is counted in the layers below TPEG.</summary>
internal enum Counted
{
    EtiFrames,
    LostFrames,
    CutFrames,
    Fibs,
    UninvertedFibs,
    BadFibs,
    Packets,
    FecPackets,
    CorrectedBytes,
    BadPackets,
    DataGroups,
    BadDataGroups,
    DarcBlocks,
    BadDarcBlocks,
    LongMessages,
}

internal sealed class Tally
{
    private readonly long[] _counts = new long[Enum.GetValues<Counted>().Length];

    public ref long this[Counted what] => ref _counts[(int)what];

    public void Clear() => Array.Clear(_counts);
}
