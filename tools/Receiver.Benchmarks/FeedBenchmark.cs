using System.Diagnostics;
using Receiver.Simulation.Recordings;

namespace Receiver.Benchmarks;

/// <summary>
/// Reads a national flow feed in tpegML, and a tenth of it, with <c>tpeg decode --store</c>. The baseline is libxml2, which only
/// checks that the same files are well-formed. Times are processor time, so that other programs disturb them little.
/// </summary>
internal static class FeedBenchmark
{
    private const double MostTimesBaseline = 5;
    private const double MostMegabytes = 250;

    /// <summary>The argument may be an installed or native <c>tpeg</c> to run instead of the built one.</summary>
    public static int Run(string[] arguments)
    {
        string program = arguments is [string path] ? path : Path.Combine(AppContext.BaseDirectory, "tpeg");
        DirectoryInfo folder = Directory.CreateTempSubdirectory("feed-");
        try
        {
            Measure(program, folder, divisor: 10);
            return Measure(program, folder, divisor: 1) ? 0 : 1;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static bool Measure(string program, DirectoryInfo folder, int divisor)
    {
        int segments = FlowFeed.NationalSegments / divisor;
        string[] files =
        [
            Save(folder, "static.xml", FlowFeed.Static(Enumerable.Range(0, segments))),
            Save(folder, "changing.xml", FlowFeed.Changing(Enumerable.Range(0, FlowFeed.NationalFlows / divisor))),
        ];
        (double baseline, _, _) = Time("xmllint", ["--stream", "--noout", .. files]);
        (double seconds, double megabytes, string summary) = Time(program, ["decode", "--store", .. files]);
        Console.WriteLine(
            $"{segments} segments, {files.Sum(file => new FileInfo(file).Length) / 1e6:0} MB: {seconds:0.00} s, "
            + $"{seconds / baseline:0.0} times xmllint's {baseline:0.00} s; {megabytes:0} MB resident\n  {summary}");
        return seconds <= MostTimesBaseline * baseline && megabytes <= MostMegabytes && summary.Contains($" {segments} messages");
    }

    private static string Save(DirectoryInfo folder, string name, IEnumerable<byte[]> pieces)
    {
        using FileStream file = File.Create(Path.Combine(folder.FullName, name));
        foreach (byte[] piece in pieces)
        {
            file.Write(piece);
        }

        return file.Name;
    }

    // .NET cannot ask about a process that has ended, so GNU time does.
    private static (double Seconds, double Megabytes, string LastLine) Time(string program, string[] arguments)
    {
        using Process process = Process.Start(new ProcessStartInfo("time", ["-f", "%U %S %M", program, .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        Task<string> error = process.StandardError.ReadToEndAsync();
        string lastLine = process.StandardOutput.ReadToEnd().TrimEnd().Split('\n')[^1];
        double[] figures = Array.ConvertAll(error.Result.TrimEnd().Split('\n')[^1].Split(' '), double.Parse);
        return (figures[0] + figures[1], figures[2] * 1024 / 1e6, lastLine);
    }
}
