namespace Receiver.Simulation.Chips.Darc;

/// <summary>The back door of the two models. Each fault stays until cleared, unless it says otherwise.</summary>
[Flags]
internal enum DarcModelFaults
{
    None = 0,

    /// <summary>Neither chip answers.</summary>
    Absent = 1 << 0,

    /// <summary>The TEF668x does not acknowledge.</summary>
    TunerAbsent = 1 << 1,

    /// <summary>The LC72717's DO stays high.</summary>
    AllOnes = 1 << 2,

    /// <summary>The LC72717's DO stays low.</summary>
    AllZeros = 1 << 3,

    /// <summary>The TEF668x never leaves its boot state.</summary>
    BootHangs = 1 << 4,
    TuneHangs = 1 << 5,

    /// <summary>The LC72717 freezes until its next reset, which clears this.</summary>
    Hang = 1 << 6,

    /// <summary>Both chips fall back to their reset state, which clears this.</summary>
    Brownout = 1 << 7,

    /// <summary>INT stays low, so no new edge comes.</summary>
    InterruptStuck = 1 << 8,

    /// <summary>
    /// The LC72717 gives every block again a frame later, whatever its control register says, and across retunes.
    /// </summary>
    VerticalRepeats = 1 << 9,

    /// <summary>Every 50th block vanishes without a sign.</summary>
    SilentLoss = 1 << 10,

    /// <summary>One bit of every block is wrong on the bus.</summary>
    BusNoise = 1 << 11,

    /// <summary>Another kind of chip answers at the TEF668x's address.</summary>
    WrongPart = 1 << 12,
}

/// <summary>What the two models of one board share.</summary>
internal sealed class DarcBoard
{
    private const int MostViolations = 100;

    private readonly List<string> _violations = [];

    public DarcModelFaults Faults { get; set; }

    public DarcBehaviour Behaviour { get; set; } = new();

    public IReadOnlyList<string> Violations => _violations;

    /// <summary>Whether any of the faults is on.</summary>
    public bool Has(DarcModelFaults faults) => (Faults & faults) != 0;

    public void Violate(string rule)
    {
        if (_violations.Count < MostViolations)
        {
            _violations.Add(rule);
        }
    }
}
