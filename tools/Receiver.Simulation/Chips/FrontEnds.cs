using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Chips.Darc;
using Receiver.Simulation.Chips.Si468x;

namespace Receiver.Simulation.Chips;

/// <summary>The tuners that a scenario can name.</summary>
internal static class FrontEnds
{
    public static readonly string[] Names =
        ["si4689", "si4688", "si4684", "si4689-i2c", "si4689-polled", "darc", "darc-polled", "internet"];

    public static string[] FaultsOf(string name) =>
        name.StartsWith("si468", StringComparison.Ordinal) ? FaultNames.Of<Si468xFaults>()
        : name.StartsWith("darc", StringComparison.Ordinal) ? FaultNames.Of<DarcModelFaults>()
        : [];

    /// <summary><paramref name="wake"/> is called when a chip interrupts.</summary>
    public static FrontEnd Create(string name, Air air, Action wake) => name switch
    {
        "darc" or "darc-polled" => new DarcFrontEndModel(air, new DarcWiring(InterruptPin: name == "darc"), wake),
        "internet" => new InternetModel(air),
        "si4688" => new Si468xFrontEndModel(air, new Si468xWiring(4688), wake),
        "si4684" => new Si468xFrontEndModel(air, new Si468xWiring(4684), wake),
        _ => new Si468xFrontEndModel(air, new Si468xWiring(I2c: name == "si4689-i2c", InterruptPin: name != "si4689-polled"), wake),
    };
}
