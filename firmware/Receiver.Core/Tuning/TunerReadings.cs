namespace Receiver.Core.Tuning;

/// <summary>
/// Something odd that a driver has got past without a reset. Each is a bit in <see cref="TunerReadings.Oddities"/>.
/// </summary>
internal enum Oddity
{
    JunkStatus,
    RefusedCommand,
    NoInterrupt,
    NoComponentInfo,
    NoApplicationInHeader,
    ListChanged,
    NeverLocks,
    LostBlocks,
    RepeatedBlocks,
    NoPatch,
}

/// <summary>What a driver knows of its chips beyond what following needs. <c>selftest</c> shows it.</summary>
internal sealed class TunerReadings
{
    /// <summary>Such as 4689; 0 until the chip has told it.</summary>
    public int Part { get; set; }

    /// <summary>Three numbers of a byte each, the major one highest.</summary>
    public int Version { get; set; }

    public int LevelDbuV { get; set; }

    /// <summary>How many data components or addresses the station lists.</summary>
    public int DataServices { get; set; }

    public int Oddities { get; set; }

    public void Note(Oddity oddity) => Oddities |= 1 << (int)oddity;
}
