using BenchmarkDotNet.Attributes;
using Receiver.Cli;

namespace Receiver.Benchmarks;

/// <summary><c>tpeg decode</c> from bytes to output, over 200 rounds of the INRIX stream, beside the table CRC alone.</summary>
public class ToolBenchmarks
{
    private readonly byte[] _stream = Inputs.Repeat(Inputs.Inrix, 200 * Inputs.Inrix.Length);

    [Benchmark(Baseline = true)]
    public int TableCrcAlone() => TableCrc.Compute(_stream);

    [Benchmark]
    public int DecodeJson() => Run("decode", "--json", "-");

    [Benchmark]
    public int DecodeJsonAll() => Run("decode", "--json", "--all", "-");

    private int Run(params string[] arguments) =>
        Tool.Run(arguments, new Terminal(new MemoryStream(_stream), Stream.Null, TextWriter.Null));
}
