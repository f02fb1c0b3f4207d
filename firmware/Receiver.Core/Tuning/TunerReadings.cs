namespace Receiver.Core.Tuning;

/// <summary>Something odd that a driver has got past without a reset. The self-test prints a remark for each.</summary>
public enum Oddity
{
    /// <summary>The chip's status had bits set that mean nothing.</summary>
    JunkStatus,

    /// <summary>The chip refused a command, which was sent again.</summary>
    RefusedCommand,

    /// <summary>Data was waiting although the interrupt line had not fallen.</summary>
    NoInterrupt,

    /// <summary>A data component does not say which application it carries.</summary>
    NoComponentInfo,

    /// <summary>The headers of the data blocks name no application.</summary>
    NoApplicationInHeader,

    /// <summary>The station's list of services changed while it was being received.</summary>
    ListChanged,

    /// <summary>An HD Radio signal is detected, but the chip does not lock to it.</summary>
    NeverLocks,

    /// <summary>Blocks of data are missing.</summary>
    LostBlocks,

    /// <summary>The chip gave a block of data twice.</summary>
    RepeatedBlocks,

    /// <summary>The board has no patch for this version of the chip, which runs without one.</summary>
    NoPatch,
}

/// <summary>What a driver knows beyond what following needs. The self-test shows it, and 0 stands for unknown.</summary>
public sealed class TunerReadings
{
    internal TunerReadings()
    {
    }

    /// <summary>The chip's part number, such as 4689. After a fault while it is 0, the self-test skips the other bands.</summary>
    public int Part { get; set; }

    /// <summary>The version of the chip's firmware as three numbers of a byte each: 0x060009 is 6.0.9.</summary>
    public int Version { get; set; }

    /// <summary>The level at the antenna in dBµV, with or without a lock. The self-test listens to the strongest station.</summary>
    public int LevelDbuV { get; set; }

    /// <summary>How many data components or addresses the station lists, whatever they carry.</summary>
    public int DataServices { get; set; }

    /// <summary>A bit for each <see cref="Oddity"/> that was noted.</summary>
    internal int Oddities { get; set; }

    /// <summary>Keeps an oddity for the self-test's report. Noting it again costs nothing and changes nothing.</summary>
    public void Note(Oddity oddity) => Oddities |= 1 << (int)oddity;
}
