namespace Receiver.Simulation.Chips.Darc;

/// <summary>
/// What differs between sound DARC boards, or is not known of their chips. The driver has to work with all of it.
/// </summary>
internal sealed record DarcBehaviour
{
    /// <summary>From a question to the TEF668x until its answer can be read. An earlier read gives zeros.</summary>
    public int AnswerMs { get; init; } = 1;

    /// <summary>The TEF668x's version, 102 or 205.</summary>
    public int Version { get; init; } = 102;

    /// <summary>Whether the TEF668x starts only with a patch whose first byte is its version.</summary>
    public bool NeedsPatch { get; init; }

    /// <summary>Whether the TEF668x needs 100 ms between the patch's two control words, and 2 ms after each piece.</summary>
    public bool TakesPatchSlowly { get; init; }

    /// <summary>An oscillator of 55.46667 MHz in place of the crystal of 9.216 MHz.</summary>
    public bool ExternalClock { get; init; }

    public int TuneMs { get; init; } = 100;

    public int ClockHz => ExternalClock ? 55_466_670 : 9_216_000;
}
