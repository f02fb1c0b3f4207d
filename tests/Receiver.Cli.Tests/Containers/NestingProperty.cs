using System.IO.Compression;
using System.Text;
using CsCheck;
using Receiver.Cli.Tests;
using Receiver.Hal.Dab;
using Receiver.Simulation.Recordings;
using static Receiver.Simulation.Recordings.Capture;
using static Receiver.Simulation.Recordings.Wrappings;

namespace Receiver.Recordings.Tests;

/// <summary>
/// Any stream, in any nesting of containers, cut into any pieces, with repeats and reordering where the transport allows them,
/// and after any other file, gives the messages of the bare stream.
/// </summary>
public sealed class NestingProperty
{
    private const string OwnService = "0.200.1";

    private static readonly Func<byte[], Random, byte[]>[] Bearers =
    [
        (stream, _) => stream,
        (stream, random) => Packets(stream, random),
        (stream, random) => Mux.TpegEti(Packets(stream, random)).Streamed(),
        (stream, random) => Disordered(AfPackets(stream, random), SequenceWindow.Length, random).Joined(),
        (stream, random) => Disordered(
            AfPackets(stream, random).SelectMany((packet, n) => Edi.Fragments(packet, 65530 + n, 3)),
            SequenceWindow.Length, random).Joined(),
    ];

    private static readonly Func<byte[], Random, byte[]>[] BinaryContainers =
    [
        .. All.SkipLast(4).Select(wrapping => (Func<byte[], Random, byte[]>)((bytes, _) => wrapping.Wrap(bytes))),
        (bytes, random) => Http("Transfer-Encoding: chunked", Chunked(bytes, random.Next(1, 2000))),
        (bytes, random) => Cut(bytes, random).Select(Samples.Gzip).Joined(),
        (bytes, random) => PcapOfTcp(Disordered(TcpSegments(bytes, random), Captures.Connection.SegmentsToFindStart / 2, random)),
        (bytes, random) => Pcap(Cut(bytes, random).SelectMany(
            (data, id) => Fragments(Udp(12000, data), id, 8 * random.Next(20, 200)).OrderBy(_ => random.Next()))
            .Select(Ethernet)),
    ];

    [Fact]
    [Trait("Speed", "Slow")]
    public void Wrapping_changes_no_message() => Gen.Int.Check(Check, count: 400);

    private static void Check(int seed)
    {
        var random = new Random(seed);
        bool isXml = random.Next(4) == 0;
        byte[] bare = isXml ? Document(random) : Stream(OwnService, random);
        byte[] file = isXml ? bare : Pick(Bearers, random)(bare, random);
        for (int layers = random.Next(3); layers > 0; layers--)
        {
            file = Pick(BinaryContainers, random)(file, random);
        }

        file = random.Next(4) == 0 ? Pick([.. All.TakeLast(4)], random).Wrap(file) : file;
        file = random.Next(2) == 0 ? Zip(CompressionLevel.Optimal, random.Next(2) == 0, OtherFile(random), file) : file;

        Assert.Equal(MessagesIn(new MemoryStream(bare)), MessagesIn(new UnevenPipe(file, random)));
    }

    private static T Pick<T>(T[] choices, Random random) => choices[random.Next(choices.Length)];

    private static byte[] Document(Random random) =>
        FlowFeed.Static(Enumerable.Range(random.Next(1000), random.Next(1, 6))).Joined();

    private static byte[] Stream(string sid, Random random) => Sources.Encode(
        string.Concat(Enumerable.Range(1, random.Next(1, 25)).Select(id => $$"""
            {{(random.Next(4) == 0 ? "{ \"event\": \"frame\" }" : "")}}
            { "application": "TEC", "messageID": {{id}}, "location": { "latitude": {{random.Next(90)}}, "longitude": 13 },
              "trafficEvent": { "effectCode": {{random.Next(1, 8)}},
                "advice": { "freeText": "{{random.GetHexString(random.Next(99))}}" } } }
            """)),
        ["--sid", sid, .. random.Next(3) == 0 ? ["--compress"] : Array.Empty<string>()]);

    /// <summary>It has another service, or none, and may be cut off.</summary>
    private static byte[] OtherFile(Random random)
    {
        byte[] file = random.Next(3) switch
        {
            0 => Encoding.UTF8.GetBytes(TpegMlTests.Tec.Replace(">200<", ">201<")),
            1 => Pick(Bearers, random)(Stream("0.201.1", random), random),
            _ => Samples.Noise(random.Next(5000), random.Next()),
        };
        file = random.Next(2) == 0 ? Pick(BinaryContainers, random)(file, random) : file;
        return random.Next(2) == 0 ? file[..random.Next(file.Length)] : file;
    }

    private static byte[] Packets(byte[] stream, Random random) =>
        Mux.TpegPackets(Cut(stream, random), length: 24 * random.Next(1, 3));

    private static IEnumerable<byte[]> AfPackets(byte[] stream, Random random) =>
        Mux.TpegEti(Mux.TpegPackets(Cut(stream, random))).Select((eti, n) => Edi.NumberedAfPacket(eti, 65500 + n));

    /// <summary>With or without the connection's start and end.</summary>
    private static IEnumerable<byte[]> TcpSegments(byte[] bytes, Random random) =>
        Connection(bytes, random.Next(30, 1500), firstSequence: random.NextInt64(uint.MaxValue))
            .Skip(random.Next(2)).SkipLast(random.Next(2));

    private static List<byte[]> Cut(byte[] bytes, Random random)
    {
        List<byte[]> pieces = [];
        for (int at = 0; at < bytes.Length; at += pieces[^1].Length)
        {
            pieces.Add(bytes[at..Math.Min(bytes.Length, at + random.Next(1, 1400))]);
        }

        return pieces;
    }

    /// <summary>Some units come twice, and each is overtaken only by those that are less than the window after it.</summary>
    private static List<byte[]> Disordered(IEnumerable<byte[]> units, int window, Random random) =>
    [
        .. units.Index().SelectMany(unit => Enumerable.Repeat(unit, random.Next(5) == 0 ? 2 : 1))
            .OrderBy(unit => unit.Index + (random.NextDouble() * window)).Select(unit => unit.Item),
    ];

    private static string[] MessagesIn(Stream recording)
    {
        var call = Call.Tpeg(recording, ["decode", "-", "--json", "--service", OwnService]);
        Assert.True(call.Events("message").Count > 0, call.Error);
        return [.. call.Events("message").Select(message => message.ToJsonString())];
    }

    private sealed class UnevenPipe(byte[] bytes, Random random) : MemoryStream(bytes)
    {
        private readonly int _longestPiece = 1 << random.Next(1, 17);

        public override int Read(byte[] buffer, int offset, int count) =>
            base.Read(buffer, offset, Math.Min(count, random.Next(1, _longestPiece)));
    }
}
