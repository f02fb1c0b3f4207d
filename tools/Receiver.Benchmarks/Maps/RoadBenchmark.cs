using System.Diagnostics;
using System.Globalization;
using Receiver.Core;
using Receiver.Maps;
using Receiver.Maps.Roads.Extracts;
using Receiver.Messages;
using Receiver.Messages.Content;

namespace Receiver.Benchmarks.Maps;

/// <summary>How fast references are matched to roads, and what a large extract costs to load.</summary>
internal static class RoadBenchmark
{
    private const int NodesInWay = 20;
    private const double DegreesBetweenNodes = 0.0005;

    /// <summary>Takes an extract and a recording of OpenLR references, or else a number of nodes to generate.</summary>
    public static int Run(string[] arguments)
    {
        if (arguments is [string extract, string recording])
        {
            Match(extract, recording);
        }
        else
        {
            Load(arguments is [string nodes] ? int.Parse(nodes, CultureInfo.InvariantCulture) : 2_000_000);
        }

        return 0;
    }

    // Nothing is remembered from one round to the next, so each reference is matched anew.
    private static void Match(string extract, string recording)
    {
        using var map = new TrafficMap();
        var feed = new MapFeed(map);
        byte[] bytes = File.ReadAllBytes(recording);
        var decoder = new StreamDecoder(feed, new Limits());
        decoder.Write(bytes, 0, bytes.Length);
        decoder.Flush();

        double plain = Rate(feed.Store, new Atlas());
        double matched = Rate(feed.Store, new Atlas { Roads = ExtractReader.Load(extract, Console.WriteLine) });
        Console.WriteLine($"{feed.Store.Count} messages; in a second of processor time, {plain:0} are decoded, "
            + $"and {matched:0} are decoded, matched and named: {plain / matched:0.0} times as long");
    }

    private static double Rate(MessageStore store, Atlas atlas)
    {
        double Round(TimeSpan length)
        {
            TimeSpan start = Environment.CpuUsage.TotalTime;
            long count = 0;
            for (; Environment.CpuUsage.TotalTime - start < length; count += store.Count)
            {
                foreach (Message message in store)
                {
                    atlas.Place(message.Decode());
                }
            }

            return count / (Environment.CpuUsage.TotalTime - start).TotalSeconds;
        }

        Round(TimeSpan.FromSeconds(3));
        return Round(TimeSpan.FromSeconds(3));
    }

    // The worst kind of map for its size: a grid in which every node is a crossing.
    private static void Load(int nodes)
    {
        int side = (int)Math.Ceiling(Math.Sqrt(nodes));
        string path = Path.GetTempFileName();
        try
        {
            using (FileStream file = File.Create(path))
            {
                ExtractWriter.Write(file, GridNodes(side), GridWays(side));
            }

            (double seconds, double megabytes) = Start();
            (double loadedSeconds, double loadedMegabytes) = Start("--roads", path);
            Console.WriteLine($"tpeg serve is ready after {seconds:0.0} s of processor time, with a peak of {megabytes:0} MB; "
                + $"with {side * side} nodes in {new FileInfo(path).Length / 1e6:0} MB, "
                + $"after {loadedSeconds:0.0} s with {loadedMegabytes:0} MB");
        }
        finally
        {
            File.Delete(path);
        }
    }

    private static IEnumerable<Position> GridNodes(int side)
    {
        var dice = new Random(1);
        double Degrees(int index) => (index + (dice.NextDouble() / 3)) * DegreesBetweenNodes;
        return Enumerable.Range(0, side * side)
            .Select(node => new Position(50 + Degrees(node / side), 10 + Degrees(node % side)));
    }

    private static IEnumerable<MadeWay> GridWays(int side) =>
        from isRow in (bool[])[true, false]
        from street in Enumerable.Range(0, side)
        from start in Enumerable.Range(0, side - 1).Where(index => index % (NodesInWay - 1) == 0)
        let along = Enumerable.Range(start, Math.Min(NodesInWay, side - start))
        let name = $"{(isRow ? "Street" : "Avenue")} {street}.{start / 100}"
        select new MadeWay(
            $"highway={(street % 20 == 0 ? "primary" : "residential")},name={name}",
            [.. along.Select(index => isRow ? (street * side) + index : (index * side) + street)]);

    // The server prints its address when it has loaded all, and then stays, so that its peak can be read.
    private static (double Seconds, double Megabytes) Start(params string[] options)
    {
        string tool = Path.Combine(AppContext.BaseDirectory, "tpeg.dll");
        using Process server = Process.Start(new ProcessStartInfo("dotnet", [tool, "serve", "-", "--port", "0", .. options])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        })!;
        _ = server.StandardOutput.ReadLine() ?? throw new InvalidOperationException("the server did not start");
        (double, double) figures = (server.TotalProcessorTime.TotalSeconds, server.PeakWorkingSet64 / 1e6);
        server.Kill();
        return figures;
    }
}
