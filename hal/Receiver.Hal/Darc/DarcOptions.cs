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

    /// <summary>The signal level, in dBµV, at which DARC fails; margins are counted from it.</summary>
    public int ThresholdDb { get; set; } = 20;

    /// <summary>Without it the TEF668x runs the firmware in its ROM as it is.</summary>
    public Tef668xPatch? Patch { get; set; }
}

/// <summary>The two parts of the vendor's patch for the TEF668x. They are proprietary: the owner of the board supplies them.</summary>
public enum Tef668xPatchPart
{
    Code,
    LookUpTable,
}

/// <summary>Where a board keeps the patch.</summary>
public abstract class Tef668xPatch
{
    public abstract int Length(Tef668xPatchPart part);

    /// <summary>Copies some of a part; false if it cannot be read.</summary>
    public abstract bool Read(Tef668xPatchPart part, int position, byte[] buffer, int offset, int count);
}
