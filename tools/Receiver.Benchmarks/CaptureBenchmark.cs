using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;
using Receiver.Simulation.Recordings;
using static Receiver.Simulation.Recordings.Capture;
using static Receiver.Simulation.Recordings.Samples;

namespace Receiver.Benchmarks;

/// <summary>
/// Pipes a network capture that is made on the fly through <c>tpeg decode</c>, and shows the tool's resident memory after
/// each tenth. The capture has endless ETI over TCP with segments out of order, EDI with lost PFT fragments in IP fragments,
/// short HTTP connections, and connections of noise that never close.
/// </summary>
internal static class CaptureBenchmark
{
    private const int Steps = 10;
    private const int SegmentLength = 1448;
    private const int ShortConnections = 10;
    private const double MostGrowth = 1.1;

    private static readonly List<byte[]> Ensemble = Mux.TpegEti(Mux.TpegPackets(Frames(30)));
    private static readonly byte[][] EtiSegments = [.. Ensemble.Raw().Chunk(SegmentLength)];
    private static readonly byte[] Response =
        Wrappings.Http("Transfer-Encoding: chunked", Wrappings.Chunked(Gzip(Frame(99)), 100));
    private static readonly byte[] Noise = Samples.Noise(SegmentLength);
    private static readonly byte[][] Edi = [.. Ensemble
        .SelectMany((eti, n) => Simulation.Recordings.Edi.Fragments(Simulation.Recordings.Edi.AfPacket(eti), n, 6, 1).Skip(1))
        .SelectMany((fragment, id) => Fragments(Udp(12000, fragment), id, 40))];

    /// <summary>The arguments may give the size in MB, and then a native <c>tpeg</c> to run instead of the built one.</summary>
    public static int Run(string[] arguments)
    {
        long bytes = 1_000_000 * (arguments is [string size, ..] ? long.Parse(size, CultureInfo.InvariantCulture) : 1000);
        string program = arguments is [_, string path] ? path : Path.Combine(AppContext.BaseDirectory, "tpeg");
        using Process tool = Process.Start(new ProcessStartInfo(program, ["decode", "--json", "-"])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        })!;
        Task<string> summary = Task.Run(() => LastLine(tool.StandardOutput));
        var clock = Stopwatch.StartNew();
        List<double> residentMiB = [];
        long rounds = 0;
        using (var input = new BufferedStream(tool.StandardInput.BaseStream, 1 << 16))
        {
            input.Write(Pcap([]));
            for (long written = 0; residentMiB.Count < Steps; rounds++)
            {
                foreach (byte[] record in Round(rounds).Select(ip => PcapRecord(Ethernet(ip))))
                {
                    input.Write(record);
                    written += record.Length;
                }

                if (written >= bytes * (residentMiB.Count + 1) / Steps)
                {
                    tool.Refresh();
                    residentMiB.Add(tool.WorkingSet64 / 1048576.0);
                    Console.WriteLine(
                        $"{written / 1e6,6:0} MB {clock.Elapsed.TotalSeconds,6:0.0} s {residentMiB[^1],6:0.0} MiB resident");
                }
            }
        }

        // The first steps still compile code. Garbage comes and goes, so the peaks of two stretches are compared.
        double growth = residentMiB[(Steps / 2)..].Max() / residentMiB[..(Steps / 2)].Max();
        long components = (long)JsonNode.Parse(summary.Result)!["components"]!;
        long sent = rounds * 3 * ((2 * 30) + ShortConnections);
        Console.WriteLine($"peak of the second half over that of the first: {growth:0.00}; {components} of {sent} components");
        return growth <= MostGrowth && components == sent ? 0 : 1;
    }

    private static IEnumerable<byte[]> Round(long round)
    {
        long start = round * EtiSegments.Sum(segment => (long)segment.Length);
        for (int n = 0; n < EtiSegments.Length; n++)
        {
            int index = n % 50 is 10 or 11 && (n | 1) < EtiSegments.Length ? n ^ 1 : n;
            yield return Ip4(TcpProtocol, Tcp(9201, start + (index * SegmentLength), EtiSegments[index]));
        }

        foreach (byte[] fragment in Edi)
        {
            yield return fragment;
        }

        for (int n = 0; n < ShortConnections; n++)
        {
            int port = 10000 + (int)(((round * ShortConnections) + n) % 20000);
            yield return Ip4(TcpProtocol, Tcp(port + 20000, round, Noise));
            foreach (byte[] segment in Connection(Response, 200, port, round))
            {
                yield return Ip4(TcpProtocol, segment);
            }
        }
    }

    private static string LastLine(StreamReader output)
    {
        string last = "";
        while (output.ReadLine() is string line)
        {
            last = line;
        }

        return last;
    }
}
