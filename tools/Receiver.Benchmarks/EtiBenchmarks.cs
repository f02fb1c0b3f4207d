using BenchmarkDotNet.Attributes;
using Receiver.Recordings;

namespace Receiver.Benchmarks;

/// <summary>A minute of raw ETI, 2,500 frames, read down to checked components. 30 ms is 2,000 times real time.</summary>
public class EtiBenchmarks
{
    private const int MinuteBytes = 2500 * 6144;

    private byte[] _minute = [];

    /// <summary>Two off-air ensembles, and one with three TPEG services.</summary>
    [Params("real/nl-8008-2016.eti", "real/si-r1-2017.eti", "odr/odr-tpeg-raw.eti")]
    public string File { get; set; } = "";

    [GlobalSetup]
    public void Load() => _minute = Inputs.Repeat(Inputs.Read("dab/" + File), MinuteBytes)[..MinuteBytes];

    [Benchmark(Baseline = true)]
    public int TableCrcAlone() => TableCrc.Compute(_minute);

    [Benchmark]
    public object ReadMinute() => Recording.Read(new MemoryStream(_minute), new RecordingOptions { Tpeg = new Deaf() });
}
