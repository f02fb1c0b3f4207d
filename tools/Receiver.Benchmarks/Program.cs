using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;
using Receiver.Benchmarks;
using Receiver.Benchmarks.Board;
using Receiver.Benchmarks.Maps;

if (args is ["streets"])
{
    return StreetBenchmark.Run(Console.Out);
}

if (args is ["drives"])
{
    return DriveBenchmark.Run(Console.Out);
}

if (args is ["services"])
{
    return ServiceBenchmark.Run(Console.Out);
}

if (args is ["board", .. string[] rest])
{
    return BoardBenchmark.Run(rest);
}

if (args is ["serve", .. string[] load])
{
    return ServeBenchmark.Run(load);
}

if (args is ["tables", .. string[] paths])
{
    return TableBenchmark.Run(paths);
}

if (args is ["roads", .. string[] roads])
{
    return RoadBenchmark.Run(roads);
}

if (args is ["feed", .. string[] program])
{
    return FeedBenchmark.Run(program);
}

if (args is ["check", .. string[] tool])
{
    return CheckBenchmark.Run(tool);
}

if (args is ["capture", .. string[] size])
{
    return CaptureBenchmark.Run(size);
}

// In this process, so that a stage and its baseline share one run and nothing has to be built again.
Job job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithWarmupCount(6).WithIterationCount(
    8).WithIterationTime(TimeInterval.FromMilliseconds(150));
IConfig config = ManualConfig.CreateMinimumViable().AddJob(job).AddDiagnoser(MemoryDiagnoser.Default)
    .HideColumns(Column.Error, Column.RatioSD, Column.AllocRatio, Column.Gen0, Column.Gen1, Column.Gen2).WithArtifactsPath(
    "artifacts/benchmarks");
var summaries = BenchmarkSwitcher.FromAssembly(typeof(TableCrc).Assembly).Run(args, config).ToList();
return summaries.Count > 0 && summaries.All(summary => summary.Reports.All(report => report.Success)) ? 0 : 1;
