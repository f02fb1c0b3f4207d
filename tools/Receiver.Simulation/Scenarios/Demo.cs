using Receiver.IO.Files;

namespace Receiver.Simulation.Scenarios;

/// <summary>
/// The built-in drive: samples/scenarios/demo.jsonc with its streams, embedded so that an installed tool needs no file.
/// </summary>
internal static class Demo
{
    private const string Name = "demo.jsonc";

    public static Scenario Create() => new ScenarioReader(Read).Read(JsonFile.Parse(TextFile.Decode(Read(Name), Name), Name));

    private static byte[] Read(string name)
    {
        using Stream resource = typeof(Demo).Assembly.GetManifestResourceStream(name)!;
        return TextFile.ReadBytes(resource, name);
    }
}
