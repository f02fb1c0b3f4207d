using System.IO.Compression;
using BenchmarkDotNet.Attributes;
using Receiver.Core.Compression;
using Receiver.Encoder.Streams;

namespace Receiver.Benchmarks;

/// <summary>Our inflater beside .NET's native one, on the INRIX stream compressed.</summary>
public class InflateBenchmarks
{
    private readonly byte[] _packed = FrameWriter.Zlib(Inputs.Inrix);
    private readonly Inflater _inflater = new(1 << 16);

    [Benchmark(Baseline = true)]
    public int SystemIOCompression()
    {
        using var zlib = new ZLibStream(new MemoryStream(_packed), CompressionMode.Decompress);
        return zlib.ReadAtLeast(_inflater.Output, _inflater.Output.Length, throwOnEndOfStream: false);
    }

    [Benchmark]
    public int Ours() => (int)_inflater.Inflate(_packed, 0, _packed.Length);
}
