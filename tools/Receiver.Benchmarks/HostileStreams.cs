using Receiver.Core.Sni;
using Receiver.Encoder.Streams;
using static Receiver.Encoder.Streams.FrameWriter;

namespace Receiver.Benchmarks;

/// <summary>Streams made to cost as much as possible for each byte.</summary>
internal static class HostileStreams
{
    private const int Length = 1 << 20;

    private static readonly Dictionary<string, Func<(byte[] Stream, int InflatedBytes)>> Makers = new()
    {
        ["sync words"] = () => Plain([0xFF, 0x0F]),
        ["all FF"] = () => Plain([0xFF]),
        ["false headers"] = () => Plain([0xFF, 0x0F, 0x01, 0x00]),
        ["overlapping frames"] = () => Plain(Service(1, Component(1, new byte[65000]))[..29]),
        ["overlapping zlib"] = () => Plain(Service(1, 107, [0x78, 0x01, 0x01, 0xE8, 0xFD, 0x17, 0x02, .. new byte[65004]])[..18]),
        ["tiny components"] = () => Plain(Service(1, [Rows(255), .. Enumerable.Repeat(Component(255, []), 9000)])),
        ["tiny tables"] = () =>
            Plain(Service(1, Rows(255), Component(0, [1, .. Join(Enumerable.Range(0, 12000).Select(i => SniWriter.FastTuning(i)))]))),
        ["shifting tables"] = () =>
            Plain(Service(
            1, Component(
            0, [1, .. SniWriter.Item(SniId.SubscriberInformation, new byte[16000]),
            .. Join(Enumerable.Range(0, 9000).Select(i => SniWriter.Item(SniId.Accelerator, new byte[1 + (i % 2)])))]))),
        ["10,000 services"] = () => Plain(Join(Enumerable.Range(0, 10000).Select(sid => Service(sid, Rows(1))))),
        ["zlib bomb"] = () => Packed(Zlib(new byte[1 << 18]), 1 << 18),
        ["zlib tiny blocks"] = () => Packed([0x78, 0x01, .. Join(Enumerable.Repeat(Convert.FromHexString(EmptyDynamicBlocks), 1333))], 0),
    };

    // Each block describes 258 code lengths in about 11 bytes, and then ends.
    private const string EmptyDynamicBlocks = "04C081000000000090FF6B100007020000000040FEAF41001C080000000000F9BF060170200000000000E4FF1A";

    public static IEnumerable<string> Names => Makers.Keys;

    /// <summary>The stream, and how many bytes it stands for: its own, or those that it inflates to.</summary>
    public static (byte[] Stream, int CountedBytes) Make(string name)
    {
        var (unit, inflatedBytes) = Makers[name]();
        byte[] stream = Inputs.Repeat(unit, inflatedBytes > 0 ? 4 * unit.Length : Length);
        return (stream, Math.Max(stream.Length, stream.Length / unit.Length * inflatedBytes));
    }

    private static byte[] Rows(int count) =>
        SniWriter.Frame(SniWriter.FastTuning(1, Enumerable.Range(1, count).Select(scid => SniWriter.Row(scid, scid, 5))));

    private static (byte[], int) Plain(byte[] unit) => (unit, 0);

    private static (byte[], int) Packed(byte[] zlib, int inflatedBytes) => (Service(1, 107, zlib), inflatedBytes);
}
