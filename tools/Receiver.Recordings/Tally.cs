using Receiver.Hal.Dab;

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
    Fragments,
    LostFragments,
    DarcBlocks,
    BadDarcBlocks,
    LongMessages,
    LostSegments,

    /// <summary>Messages of tpegML that were read, and those that were left out for a fault.</summary>
    DocumentMessages,
    LostMessages,

    /// <summary>Those of the messages that were made of a bare reference.</summary>
    References,

    /// <summary>tpegML documents, those of them that are cut off, and the whole ones that have all of their source.</summary>
    Documents,
    CutDocuments,
    FullRepositories,

    /// <summary>Bytes that were taken for TPEG. This stays the last.</summary>
    TpegBytes,
}

internal sealed class Tally
{
    private readonly long[] _counts = new long[(int)Counted.TpegBytes + 1];

    public ref long this[Counted what] => ref _counts[(int)what];

    public void Clear() => Array.Clear(_counts);

    public void Add(Tally other)
    {
        for (int i = 0; i < _counts.Length; i++)
        {
            _counts[i] += other._counts[i];
        }
    }

    public void Add(DabCounters dab)
    {
        this[Counted.EtiFrames] += dab.Frames;
        this[Counted.LostFrames] += dab.LostFrames;
        this[Counted.CutFrames] += dab.CutFrames;
        this[Counted.Fibs] += dab.Fibs;
        this[Counted.UninvertedFibs] += dab.UninvertedFibs;
        this[Counted.BadFibs] += dab.BadFibs;
        this[Counted.Packets] += dab.Packets;
        this[Counted.FecPackets] += dab.FecPackets;
        this[Counted.CorrectedBytes] += dab.CorrectedBytes;
        this[Counted.BadPackets] += dab.BadPackets;
        this[Counted.DataGroups] += dab.DataGroups;
        this[Counted.BadDataGroups] += dab.BadDataGroups;
        this[Counted.Fragments] += dab.Fragments;
        this[Counted.LostFragments] += dab.LostFragments;
    }
}
