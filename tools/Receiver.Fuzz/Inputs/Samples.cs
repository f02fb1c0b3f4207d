using Receiver.Core;
using Receiver.Encoder;
using Receiver.Encoder.Streams;

namespace Receiver.Fuzz.Inputs;

/// <summary>What seeds are made from: the project's sample files, and the corpus if RECEIVER_CORPUS names it.</summary>
internal static class Samples
{
    public const int LongestSeed = 12000;

    public static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "samples");

    private static readonly string? CorpusFolder = Environment.GetEnvironmentVariable("RECEIVER_CORPUS");

    /// <summary>A service with links to all bearers, traffic and parking, in one frame.</summary>
    public static byte[] City =>
        Encode("streams/city.jsonc", "streams/links-all.jsonc", "streams/traffic.jsonc", "streams/parking.jsonc");

    public static IEnumerable<byte[]> Streams =>
        [City, Encode("tables.jsonc"), Encode("messages.jsonc"), Encode("streams/city-evenings.jsonc"),
            .. Corpus("tpeg", "*.tpeg")];

    public static byte[] Read(string name) => File.ReadAllBytes(Path.Combine(Folder, name));

    public static IEnumerable<byte[]> Own(string folder, string pattern) =>
        Directory.GetFiles(Path.Combine(Folder, folder), pattern).Order(StringComparer.Ordinal).Select(File.ReadAllBytes);

    /// <summary>The start of each such file in the corpus; none without it.</summary>
    public static IEnumerable<byte[]> Corpus(string folder, string pattern, int longest = LongestSeed) =>
        string.IsNullOrEmpty(CorpusFolder) || !Directory.Exists(Path.Combine(CorpusFolder, folder))
            ? []
            : Directory.GetFiles(Path.Combine(CorpusFolder, folder), pattern, SearchOption.AllDirectories)
                .Order(StringComparer.Ordinal).Select(File.ReadAllBytes)
                    .Select(bytes => bytes[..Math.Min(bytes.Length, longest)]);

    /// <summary>The application and the content of each component in a stream.</summary>
    public static List<(int ApplicationId, byte[] Content)> ComponentsOf(byte[] stream)
    {
        var collector = new Collector();
        new StreamDecoder(collector, new Limits()).Write(stream, 0, stream.Length);
        return collector.Components;
    }

    private static byte[] Encode(params string[] names) =>
        FrameWriter.Join(
            new StreamEncoder().Encode(names[0], [.. names.SelectMany(name => StreamEncoder.ReadLines(name, Read(name)))]));

    private sealed class Collector : StreamListener
    {
        public List<(int, byte[])> Components { get; } = [];

        public override void OnComponent(Component component) =>
            Components.Add(
                (component.ApplicationId, component.Data.AsSpan(component.ContentOffset, component.ContentLength).ToArray()));
    }
}
