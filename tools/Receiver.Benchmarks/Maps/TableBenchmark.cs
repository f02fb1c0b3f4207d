using System.Diagnostics;
using Receiver.Maps;

namespace Receiver.Benchmarks.Maps;

/// <summary>
/// Time and memory for loading the given location tables, and made-up ones of growing size. The first load is cold.
/// </summary>
internal static class TableBenchmark
{
    public static int Run(string[] paths)
    {
        Console.WriteLine("  points      ms  MiB kept  bytes kept a point  MiB allocated  table");
        Array.ForEach(paths, Measure);
        DirectoryInfo folder = Directory.CreateTempSubdirectory("tables-");
        foreach (int points in (int[])[8000, 16000, 32000, 63000])
        {
            Write(folder.FullName, points);
            Measure(folder.FullName);
        }

        folder.Delete(recursive: true);
        return 0;
    }

    private static void Measure(string path)
    {
        (long keptBefore, long allocatedBefore) = (GC.GetTotalMemory(true), GC.GetTotalAllocatedBytes(true));
        var watch = Stopwatch.StartNew();
        var tables = LocationTables.Load(path);
        watch.Stop();
        (long kept, long allocated) = (GC.GetTotalMemory(true) - keptBefore, GC.GetTotalAllocatedBytes(true) - allocatedBefore);
        int points = tables.Tables.Sum(table => table.Points.Count);
        Console.WriteLine(
            $"{points,8}{watch.ElapsedMilliseconds,8}{kept / 1048576.0,10:0.0}{kept / points,20}"
            + $"{allocated / 1048576.0,15:0.0}  {path}");
    }

    private static void Write(string folder, int points)
    {
        void Rows(string file, string header, int count, Func<int, string> row) =>
            File.WriteAllLines(Path.Combine(folder, file), Enumerable.Range(2, count).Select(row).Prepend(header));
        Rows("COUNTRIES.DAT", "CID;CCD", 1, _ => "1;F");
        Rows("ROADS.DAT", "CID;TABCD;LCD;ROADNUMBER", 1, _ => "1;1;1;M1");
        Rows("NAMES.DAT", "CID;NID;NAME", points, i => $"1;{i};Junction number {i}");
        Rows("POINTS.DAT", "CID;TABCD;LCD;N1ID;ROA_LCD;XCOORD;YCOORD", points, i => $"1;1;{i};{i};1;{i * 10};5000000");
        Rows("POFFSETS.DAT", "CID;TABCD;LCD;NEG_OFF_LCD;POS_OFF_LCD", points, i => $"1;1;{i};{i - 1};{i + 1}");
    }
}
