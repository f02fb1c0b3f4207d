using Receiver.Core;
using Receiver.Core.Sni;
using Receiver.Encoder.Streams;
using Receiver.Simulation.Broadcast;

namespace Receiver.Simulation.Drives;

/// <summary>
/// The sizes and rhythm of a service's frames. The sizes are those of real recordings; the rhythms are assumed.
/// </summary>
/// <param name="CycleSeconds">A frame starts in each of the first <paramref name="Frames"/> seconds of a cycle.</param>
internal sealed record FrameShape(string Name, int TecBytes, int TfpBytes, int Kbps, int CycleSeconds, int Frames = 1,
    bool Compressed = false)
{
    public static readonly FrameShape Small = new("small", 300, 330, 16, 1);

    /// <summary>The last is INRIX's frame, which takes 23 s and so cannot have SNI more often.</summary>
    public static readonly FrameShape[] All =
    [
        Small, new("medium", 3000, 500, 32, 2), new("compressed", 2400, 5400, 32, 5, Compressed: true),
        new("bursts", 1000, 2000, 32, 20, Frames: 5), new("large", 4574, 41000, 16, 30),
    ];
}

/// <summary>What a GST1 says of a service's two components. The second content id is one above the first.</summary>
internal sealed record ServiceTable(int Version, int TecScid, int TfpScid, int ContentId);

/// <summary>Builds the feed of a service with traffic events and flow. Each component starts with its own content id.</summary>
internal sealed record ServiceStream(int Sid, FrameShape Shape, int SniSeconds, ServiceTable Table)
{
    /// <summary>Every period and cycle should divide it, unless the drive ends sooner.</summary>
    public int LoopSeconds { get; init; } = 300;

    public byte[][] Links { get; init; } = [];

    /// <summary>The links come with one GST1 in this many.</summary>
    public int LinksEvery { get; init; } = 1;

    /// <summary>
    /// A table that takes effect with the first SNI after a time, and the time until which the feed must not repeat.
    /// </summary>
    public (ServiceTable Table, double FromSeconds, int UntilSeconds)? Change { get; init; }

    /// <summary>Whether a delivered component is what its ACID says, judged by its bytes.</summary>
    public static bool IsLabelledRightly(Component component) => component.Data[component.ContentOffset] == component.ContentId;

    /// <summary>The feed starts at a random place in the service's rhythm.</summary>
    public Feed Build(Random random)
    {
        int perSecond = Shape.Kbps * 125;
        var frames = new Dictionary<(ServiceTable, bool, bool, bool), byte[]>();
        var bytes = new MemoryStream();
        int first = random.Next(LoopSeconds);
        int lead = random.Next(perSecond / 16);
        int seconds = Change?.UntilSeconds ?? LoopSeconds;

        // A frame of many seconds must not be cut by the end of the loop.
        int frameSeconds = (Shape.TecBytes + Shape.TfpBytes) / perSecond;
        if (!Shape.Compressed && first % Shape.CycleSeconds <= frameSeconds)
        {
            first -= first % Shape.CycleSeconds;
        }

        ServiceTable table = Table;
        for (int second = 0; second < seconds; second++)
        {
            bool hasSni = (first + second) % SniSeconds == 0;
            bool hasLinks = Links.Length > 0 && (first + second) % (SniSeconds * LinksEvery) == 0;
            bool hasData = (first + second) % Shape.CycleSeconds < Shape.Frames;
            if (hasSni && Change is var (changed, fromSeconds, _) && second >= fromSeconds)
            {
                table = changed;
            }

            if (hasSni || hasData)
            {
                var key = (table, hasSni, hasLinks, hasData);
                bytes.Position = Math.Max(bytes.Position, (second * (long)perSecond) + lead);
                bytes.Write(frames.TryGetValue(key, out byte[]? frame)
                    ? frame : frames[key] = Frame(table, hasSni, hasLinks, hasData));
            }
        }

        bytes.SetLength(Math.Max(bytes.Length, seconds * (long)perSecond));
        return new Feed(bytes.ToArray(), Shape.Kbps);
    }

    // Three bytes in ten are noise, so that the frame compresses as a real one does.
    private static byte[] Data(int scid, int contentId, int length)
    {
        byte[] payload = new byte[length];
        new Random(scid).NextBytes(payload.AsSpan(0, length * 3 / 10));
        payload[0] = (byte)contentId;
        return FrameWriter.Component(scid, [0, 0, .. payload]);
    }

    private byte[] Frame(ServiceTable table, bool hasSni, bool hasLinks, bool hasData)
    {
        List<byte[]> components = [];
        if (hasSni)
        {
            byte[] rows = SniWriter.FastTuning(table.Version,
                SniWriter.Row(table.TecScid, table.ContentId, Applications.Tec),
                SniWriter.Row(table.TfpScid, table.ContentId + 1, Applications.Tfp));
            components.Add(
                hasLinks ? SniWriter.Frame(rows,
                    SniWriter.Table(SniId.SameService, table.Version, Links)) : SniWriter.Frame(rows));
        }

        if (hasData)
        {
            components.Add(Data(table.TecScid, table.ContentId, Shape.TecBytes));
            components.Add(Data(table.TfpScid, table.ContentId + 1, Shape.TfpBytes));
        }

        return Shape.Compressed ? FrameWriter.CompressedService(Sid, components) : FrameWriter.Service(Sid, components);
    }
}
