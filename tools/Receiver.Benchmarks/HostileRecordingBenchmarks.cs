using BenchmarkDotNet.Attributes;
using Receiver.Recordings;
using Receiver.Simulation.Recordings;

namespace Receiver.Benchmarks;

/// <summary>Format detection and each recording reader on hostile files, beside the table CRC over the same bytes.</summary>
public class HostileRecordingBenchmarks
{
    private byte[] _file = [];

    public static IEnumerable<string> Names => Hostile.Inputs.Keys;

    [ParamsSource(nameof(Names))]
    public string Input { get; set; } = "";

    [GlobalSetup]
    public void Make() => _file = Hostile.Make(Input, 1 << 20);

    [Benchmark(Baseline = true)]
    public int TableCrcAlone() => TableCrc.Compute(_file);

    [Benchmark]
    public object Read() => Recording.Read(new MemoryStream(_file), new RecordingOptions { Tpeg = new Deaf() });
}
