using System.Diagnostics;
using System.Globalization;
using Receiver.Messages;

namespace Receiver.Benchmarks.Board;

/// <summary>Measures the Linux program's size, memory and start-up, and drives its firmware for a simulated day.</summary>
internal sealed class BoardBenchmark(string program, string folder, int hours)
{
    private const int MostMiB = 20;

    private bool _missed;

    /// <summary>The exit status is 1 if a figure misses its target.</summary>
    public static int Run(string[] args)
    {
        string program = Path.GetFullPath(args.ElementAtOrDefault(0) ?? "artifacts/linux-x64/tpeg-receiver");
        if (!File.Exists(program) || !int.TryParse(args.ElementAtOrDefault(1) ?? "24", CultureInfo.InvariantCulture, out int hours))
        {
            Console.Error.WriteLine($"usage: board [PROGRAM [HOURS]]; boards/linux/build-deb x64 builds {program}");
            return 2;
        }

        string folder = Directory.CreateTempSubdirectory("receiver-").FullName;
        var benchmark = new BoardBenchmark(program, folder, hours);
        try
        {
            benchmark.Show("program size", new FileInfo(program).Length / 1e6, "MB", 12);
            benchmark.MeasureStart();
            benchmark.MeasureDrive();
            benchmark.MeasureMemory();
            benchmark.MeasureRestart("kill -9");
            benchmark.MeasureRestart("SIGTERM");
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }

        return benchmark._missed ? 1 : 0;
    }

    private void Show(string name, double value, string unit = "", double most = double.NaN)
    {
        _missed |= value > most;
        Console.WriteLine(
            $"{name,-58} {value,10:0.##} {unit,-5} {(double.IsNaN(most) ? "" : $"at most {most}{(value > most ? ": MISSED" : "")}")}");
    }

    private void MeasureStart()
    {
        double[] prompts = [.. Enumerable.Range(0, 21).Select(_ =>
        {
            using var running = new RunningProgram(program, folder, ["--head-unit", "/dev/zero"]);
            return running.TimeToPrompt.TotalMilliseconds;
        }).Order()];
        long started = Stopwatch.GetTimestamp();
        for (int i = 0; i < prompts.Length; i++)
        {
            using var nothing = Process.Start("true");
            nothing.WaitForExit();
        }

        Show("start to prompt, median of 21", prompts[prompts.Length / 2], "ms", 100);
        Show("  slowest", prompts[^1], "ms");
        Show("  running /bin/true in the same way", Stopwatch.GetElapsedTime(started).TotalMilliseconds / prompts.Length, "ms");
    }

    private void MeasureMemory()
    {
        string headUnit = Path.Combine(folder, "head-unit");
        string nmea = Path.Combine(folder, "nmea");
        File.WriteAllText(headUnit, "");
        using var running = new RunningProgram(program, folder, ["--head-unit", headUnit, "--nmea", nmea]);
        Show("resident at the prompt", running.PeakResidentMiB, "MiB", MostMiB);

        // Each message takes its even share of the store's bytes, so both limits are reached.
        var limits = new StoreLimits();
        string text = new('x', (limits.Bytes / limits.Messages) - 40);
        running.Inject(Enumerable.Range(0, limits.Messages + 1000).Select(id => Traffic.Roadworks(id, 0, Traffic.Never, text)));
        SpinWait.SpinUntil(() => running.Stat("headUnitWaiting") == 0);
        Show("message lines to the head unit", running.Stat("headUnitSent"));
        Show("  garbage collections meanwhile", running.Stat("collections"), most: 0);
        Show("resident with the default store full", running.PeakResidentMiB, "MiB", MostMiB);

        const string Fix = "$GPRMC,123519,A,4807.038,N,01131.000,E,022.4,084.4,230394,003.1,W*6A\r\n";
        File.WriteAllText(nmea + ".new", string.Concat(Enumerable.Repeat(Fix, 86400)));
        File.Move(nmea + ".new", nmea);
        Thread.Sleep(3000);
        Show("  and after 3 s of NMEA at full speed", running.PeakResidentMiB, "MiB", MostMiB);
        Show("  garbage collections that the NMEA thread caused", running.Stat("collections"));

        while (running.Stat("storeSaves") == 0)
        {
            Thread.Sleep(1000);
        }

        Thread.Sleep(3000);
        Show("  and after the store has been saved", running.PeakResidentMiB, "MiB", MostMiB);
    }

    /// <summary>Starts with the full store of the run before, which this signal ended. It ends by SIGTERM.</summary>
    private void MeasureRestart(string signal)
    {
        string headUnit = Path.Combine(folder, "head-unit");
        File.WriteAllText(headUnit, "");
        long started = Stopwatch.GetTimestamp();
        using var running = new RunningProgram(program, folder, ["--head-unit", headUnit]);
        bool HasMessage() => File.ReadLines(headUnit).Take(10).Any(line => line.Contains("\"restored\":true"));
        double Seconds() => Stopwatch.GetElapsedTime(started).TotalSeconds;

        SpinWait.SpinUntil(HasMessage, TimeSpan.FromSeconds(30));
        Show($"after {signal}: start to the first saved message", Seconds(), "s", 1);
        SpinWait.SpinUntil(() => running.Stat("headUnitWaiting") == 0);
        Show($"  to the last of {running.Stat("storedMessages")}", Seconds(), "s", 1);
        Show("  processor time until then", running.Process.TotalProcessorTime.TotalSeconds, "s");
        Show("  allocated by the board's loop", running.Stat("allocatedBytes"), "bytes", 0);
        Show("  resident", running.PeakResidentMiB, "MiB", MostMiB);
        using var kill = Process.Start("/bin/sh", ["-c", $"kill -TERM {running.Process.Id}"]);
        running.Process.WaitForExit();
    }

    private void MeasureDrive()
    {
        const int LapsPerHour = 3600 / LongDrive.LapSeconds;
        using var drive = new LongDrive(Path.Combine(folder, "drive"), "/dev/null");
        long[] liveBytes = new long[hours];
        for (int lap = 0; lap < hours * LapsPerHour; lap++)
        {
            drive.RunLap();
            liveBytes[lap / LapsPerHour] = GC.GetTotalMemory(forceFullCollection: true);
        }

        if (hours > 0)
        {
            Show($"{hours} simulated hours: handovers", drive.Board.Firmware.Receiver.Handovers);
            Show("  message lines to the head unit", drive.Board.MessagesSent);
            Show("  commands that the chip models forbid", drive.Violations.Count(), most: 0);
            Show("  allocated by the board's loop", drive.AllocatedBytes, "bytes", 0);
            Show("  heap at the end over its least hour, models included", (liveBytes[^1] - liveBytes.Min()) / 1024.0, "KiB", 64);
        }
    }
}
