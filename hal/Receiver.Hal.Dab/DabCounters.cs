namespace Receiver.Hal.Dab;

/// <summary>Totals of the units that DAB's layers have seen.</summary>
internal sealed class DabCounters
{
    public long Frames { get; set; }

    public long LostFrames { get; set; }

    public long CutFrames { get; set; }

    public long Fibs { get; set; }

    public long UninvertedFibs { get; set; }

    public long BadFibs { get; set; }

    public long Packets { get; set; }

    public long FecPackets { get; set; }

    public long CorrectedBytes { get; set; }

    public long BadPackets { get; set; }

    public long DataGroups { get; set; }

    public long BadDataGroups { get; set; }

    public long Fragments { get; set; }

    public long LostFragments { get; set; }
}
