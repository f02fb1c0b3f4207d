using BenchmarkDotNet.Attributes;
using Receiver.Core;

namespace Receiver.Benchmarks;

/// <summary>The decoder on hostile streams, beside the table CRC over as many bytes.</summary>
public class HostileBenchmarks
{
    private readonly StreamDecoder _decoder = new(new Deaf(), new Limits { Services = 64 });
    private byte[] _stream = [];
    private byte[] _counted = [];

    public static IEnumerable<string> Names => HostileStreams.Names;

    [ParamsSource(nameof(Names))]
    public string Input { get; set; } = "";

    [GlobalSetup]
    public void Make()
    {
        (_stream, int countedBytes) = HostileStreams.Make(Input);
        _counted = Inputs.Repeat(_stream, countedBytes)[..countedBytes];
    }

    [Benchmark(Baseline = true)]
    public int TableCrcAlone() => TableCrc.Compute(_counted);

    [Benchmark]
    public void Decode()
    {
        _decoder.Write(_stream, 0, _stream.Length);
        _decoder.Flush();
    }
}
