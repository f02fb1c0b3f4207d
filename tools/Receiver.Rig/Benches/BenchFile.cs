using Receiver.IO.Files;

namespace Receiver.Rig.Benches;

/// <summary>Says which commands stand for a scenario's transmitters on a bench with real RF. Reading it runs nothing.</summary>
internal sealed record BenchFile(string Folder, TimeSpan Timeout, IReadOnlyList<BenchTransmitter> Transmitters)
{
    private const int FormatVersion = 1;
    private const double UsualTimeoutSeconds = 60;

    public static BenchFile Load(string path) => Read(JsonFile.Load(path), Path.GetDirectoryName(Path.GetFullPath(path))!);

    public static BenchFile Read(JsonField root, string folder)
    {
        if (root.Optional("version") is JsonField version && version.AsInteger(1, int.MaxValue) > FormatVersion)
        {
            throw version.Error(
                $"is {version.Text}, but this release reads bench files up to version {FormatVersion}; update the tool");
        }

        JsonField list = root.WithKeys("version", "timeoutSeconds", "transmitters").Required("transmitters");
        BenchTransmitter[] transmitters = [.. list.AsList().Select(ReadTransmitter)];
        if (transmitters.CountBy(one => one.Name, StringComparer.OrdinalIgnoreCase).FirstOrDefault(same => same.Value > 1).Key
            is string twice)
        {
            throw list.Error($"names \"{twice}\" twice");
        }

        double seconds = root.Optional("timeoutSeconds")?.AsNumber(0.1, 3600) ?? UsualTimeoutSeconds;
        return new BenchFile(folder, TimeSpan.FromSeconds(seconds), transmitters);
    }

    public BenchTransmitter? Find(string name) =>
        Transmitters.FirstOrDefault(transmitter => transmitter.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    private static BenchTransmitter ReadTransmitter(JsonField field)
    {
        field.WithKeys("name", "margin", "attenuator", "stepDb", "off", "stream", "stop");
        Attenuator? attenuator = field.Optional("attenuator") is JsonField given ? ReadAttenuator(given) : null;
        string[] levels = attenuator == null ? ["marginDb"] : ["marginDb", "attenuationDb"];
        return new BenchTransmitter(field.Required("name").AsString(), BenchCommand.Read(field.Required("margin"), levels))
        {
            Attenuator = attenuator,
            StepDb = field.Optional("stepDb")?.AsNumber(0.01, 10) ?? 1,
            Off = Command("off"),
            Stream = Command("stream", "stream", "kbps", "frequencyKHz", "scenario"),
            Stop = Command("stop"),
        };

        BenchCommand? Command(string key, params string[] values) =>
            field.Optional(key) is JsonField words ? BenchCommand.Read(words, values) : null;
    }

    private static Attenuator ReadAttenuator(JsonField field)
    {
        double thresholdDb = field.WithKeys("thresholdDb", "mostDb").Required("thresholdDb").AsNumber(0, 200);
        double mostDb = field.Required("mostDb").AsNumber(0, 200);
        return mostDb > thresholdDb
            ? new Attenuator(thresholdDb, mostDb)
            : throw field.Error("cannot take the signal away: \"mostDb\" must be above \"thresholdDb\"");
    }
}

internal sealed record BenchTransmitter(string Name, BenchCommand Margin)
{
    public Attenuator? Attenuator { get; init; }

    /// <summary>Margins are rounded to this, which also says how often a fade runs the command.</summary>
    public double StepDb { get; init; }

    public BenchCommand? Off { get; init; }

    public BenchCommand? Stream { get; init; }

    public BenchCommand? Stop { get; init; }

    public IEnumerable<BenchCommand> Commands => new[] { Margin, Off, Stream, Stop }.OfType<BenchCommand>();
}

/// <summary>The setting at which the board just keeps its lock, and the highest that there is.</summary>
internal sealed record Attenuator(double ThresholdDb, double MostDb);
