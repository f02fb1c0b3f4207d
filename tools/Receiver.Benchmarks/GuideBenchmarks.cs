using BenchmarkDotNet.Attributes;
using Receiver.Encoder.Streams;
using Receiver.Guide.Spi;

namespace Receiver.Benchmarks;

/// <summary>Loading an SPI schedule: ten times the programmes should take ten times the time and memory.</summary>
public class GuideBenchmarks
{
    private readonly byte[] _small = SpiSchedules.Create(1000);
    private readonly byte[] _large = SpiSchedules.Create(10000);

    [Benchmark(Baseline = true)]
    public object ThousandProgrammes() => new SpiGuide([SpiDocument.Load(_small, "small")]);

    [Benchmark]
    public object TenThousandProgrammes() => new SpiGuide([SpiDocument.Load(_large, "large")]);
}
