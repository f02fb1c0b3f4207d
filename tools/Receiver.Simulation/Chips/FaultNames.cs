using System.Text.Json;

namespace Receiver.Simulation.Chips;

/// <summary>A model's faults as scenarios and rig tests write them: "boot-hangs".</summary>
internal static class FaultNames
{
    public static string[] Of<TFault>()
        where TFault : struct, Enum => [.. Enum.GetNames<TFault>().Select(JsonNamingPolicy.KebabCaseLower.ConvertName)];

    public static bool TryParse<TFault>(string name, out TFault fault)
        where TFault : struct, Enum
    {
        int index = Array.FindIndex(Of<TFault>(), known => known.Equals(name, StringComparison.OrdinalIgnoreCase));
        fault = index < 0 ? default : Enum.GetValues<TFault>()[index];
        return index >= 0;
    }
}
