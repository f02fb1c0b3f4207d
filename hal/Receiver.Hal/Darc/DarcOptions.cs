using Receiver.Hal.Buses;

namespace Receiver.Hal.Darc;

/// <summary>How a board is built around its TEF668x and LC72717.</summary>
public sealed class DarcOptions
{
    /// <summary>The LC72717's RST. Without it a chip that hangs needs a power cycle.</summary>
    public OutputPin? Reset { get; set; }

    /// <summary>The LC72717's INT. Without it the driver reads every block two or three times.</summary>
    public InterruptPin? Interrupt { get; set; }

    /// <summary>The TEF668x's crystal.</summary>
    public int CrystalHz { get; set; } = 9216000;

    /// <summary>Whether an oscillator gives that clock in place of a crystal, as on boards with 55.46667 MHz.</summary>
    public bool ExternalClock { get; set; }

    /// <summary>The signal level, in dBµV, at which DARC fails; margins are counted from it.</summary>
    public int ThresholdDb { get; set; } = 20;

    /// <summary>NXP calls it required. Without it the TEF668x runs the firmware in its ROM as it is.</summary>
    public Tef668xPatch? Patch { get; set; }
}

/// <summary>
/// The two parts of the vendor's patch for the TEF668x. They are proprietary: the owner of the board supplies them.
/// </summary>
public enum Tef668xPatchPart
{
    /// <summary>The program, some kilobytes.</summary>
    Code,

    /// <summary>The table that goes with it.</summary>
    LookUpTable,
}

/// <summary>Where a board keeps the patch.</summary>
public abstract class Tef668xPatch
{
    /// <summary>
    /// Chooses the patch for a chip version, 102 or 205, before it is read; false if there is none. The driver learns the version
    /// from its first start, and starts again if it guessed wrong.
    /// </summary>
    public virtual bool SelectVersion(int version) => true;

    /// <summary>The size of a part in bytes.</summary>
    public abstract int Length(Tef668xPatchPart part);

    /// <summary>Copies some of a part; false if it cannot be read.</summary>
    public abstract bool Read(Tef668xPatchPart part, int position, byte[] buffer, int offset, int count);
}
