using System.Runtime.InteropServices;
using Receiver.Fuzz.Checks;
using Receiver.Fuzz.Inputs;
using Receiver.Fuzz.Targets;
using SharpFuzz;

namespace Receiver.Fuzz;

/// <summary>The steps of a run under afl-fuzz.</summary>
internal static class Campaign
{
    private const int CoverageMapBytes = 1 << 16;
    private const int InputsBetweenWeighings = 4096;
    private const long MostGrowthBytes = 8 << 20;

    private static readonly TimeSpan MostProcessorTime = TimeSpan.FromSeconds(2);

    /// <summary>Adds coverage probes to our assemblies in a copy of the build.</summary>
    public static void Instrument(string folder)
    {
        foreach (string path in Directory.GetFiles(folder, "Receiver.*.dll").Concat(Directory.GetFiles(folder, "tpeg*.dll")))
        {
            if (Path.GetFileName(path) != "Receiver.Fuzz.dll")
            {
                // A checksum's loop only tells the input's length, and the repairs run it too.
                Fuzzer.Instrument(path, type => !type.Contains("Crc", StringComparison.Ordinal), Options.Value);
            }
        }
    }

    public static void WriteSeeds(Target target, string folder)
    {
        Directory.CreateDirectory(folder);
        foreach ((int number, byte[] seed) in new SeedEdits([.. target.Seeds()]).Seeds.Index())
        {
            File.WriteAllBytes(Path.Combine(folder, $"{number:D4}"), seed);
        }
    }

    /// <summary>Serves afl-fuzz, and saves the first input of each kind of finding with its explanation.</summary>
    public static unsafe void Fuzz(string name, string findings)
    {
        // The seeds run first, so that what happens only once in a process does not count as an input's coverage.
        SharpFuzz.Common.Trace.SharedMem = (byte*)NativeMemory.AllocZeroed(CoverageMapBytes);
        Target target = Target.Create(name);
        HashSet<string> kinds = [];
        byte[][] seeds = [.. target.Seeds()];
        var edits = new SeedEdits(seeds);
        Array.ForEach(seeds, seed => Try(seed, () => target.Check(seed)));
        long usualBytes = GC.GetTotalMemory(forceFullCollection: true);
        long count = 0;
        var buffer = new MemoryStream();
        Fuzzer.Run(stream =>
        {
            buffer.SetLength(0);
            stream.CopyTo(buffer);
            byte[] input = edits.Apply(buffer.ToArray());
            bool passed = Try(input, () =>
            {
                // The first time may be spent on compiling.
                Finding.Unless(IsQuick(target, input) || IsQuick(target, input), "the input takes too long");
                Finding.Unless(
                    ++count % InputsBetweenWeighings != 0
                        || GC.GetTotalMemory(forceFullCollection: true) < usualBytes + MostGrowthBytes,
                    "memory has grown over many inputs");
            });
            Finding.Unless(passed, "afl-fuzz takes an exception for a crash");
        });

        bool Try(byte[] input, Action check)
        {
            try
            {
                check();
                return true;
            }
            catch (Exception error)
            {
                if (kinds.Add(KindOf(error)))
                {
                    File.WriteAllBytes(Path.Combine(findings, $"{kinds.Count}.input"), input);
                    File.WriteAllText(Path.Combine(findings, $"{kinds.Count}.txt"), $"{error}\n");
                }

                return false;
            }
        }
    }

    /// <summary>Runs files and folders of inputs, and prints the findings and how many inputs reached each layer.</summary>
    public static bool Replay(Target target, string[] paths)
    {
        HashSet<string> kinds = [];
        var edits = new SeedEdits([.. target.Seeds()]);
        string[] files = [.. paths.SelectMany(path => Directory.Exists(path) ? Directory.GetFiles(path) : [path])];
        foreach (string file in files)
        {
            try
            {
                target.Check(edits.Apply(File.ReadAllBytes(file)));
            }
            catch (Exception error)
            {
                Console.Write(kinds.Add(KindOf(error)) ? $"{file}: {error}\n" : "");
            }
        }

        Console.WriteLine(
            $"{files.Length} inputs: {string.Join(", ", target.Layers.Select(layer => $"{layer.Key} {layer.Value}"))}");
        return kinds.Count == 0;
    }

    private static bool IsQuick(Target target, byte[] input)
    {
        TimeSpan before = Environment.CpuUsage.TotalTime;
        target.Check(input);
        return Environment.CpuUsage.TotalTime - before < MostProcessorTime;
    }

    private static string KindOf(Exception error) =>
        $"{error.GetType()} {string.Concat(error.StackTrace!.Split('\n').Where(line => line.Contains(" Receiver.")).Take(3))}";
}
