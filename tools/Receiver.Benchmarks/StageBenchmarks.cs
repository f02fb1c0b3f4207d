using BenchmarkDotNet.Attributes;
using Receiver.Core;
using Receiver.Core.Framing;
using Receiver.Messages;

namespace Receiver.Benchmarks;

/// <summary>Each stage over the INRIX stream (46,428 bytes, 377 messages), beside the table CRC alone.</summary>
public class StageBenchmarks
{
    private readonly byte[] _stream = Inputs.Inrix;
    private readonly StreamDecoder _decoder = new(new Deaf(), new Limits());
    private readonly StoreFeeder _feeder = new();
    private readonly StreamDecoder _storing;

    public StageBenchmarks() => _storing = new StreamDecoder(_feeder, new Limits());

    [Benchmark(Baseline = true)]
    public int TableCrcAlone() => TableCrc.Compute(_stream);

    [Benchmark]
    public int PortableCrc() => Crc16.UpdatePortable(Crc16.Start, _stream, 0, _stream.Length);

    [Benchmark]
    public int VectorisedCrc() => Crc16.Compute(_stream, 0, _stream.Length);

    /// <summary>From a reset each time, so that the SNI is parsed and not only recognised.</summary>
    [Benchmark]
    public long SyncCrcsAndSni()
    {
        _decoder.Reset();
        _decoder.Write(_stream, 0, _stream.Length);
        return _decoder.Counters.Components;
    }

    [Benchmark]
    public int AndStoreNewMessages()
    {
        _feeder.Store.Clear();
        return AndStoreRepeats();
    }

    [Benchmark]
    public int AndStoreRepeats()
    {
        _storing.Write(_stream, 0, _stream.Length);
        return _feeder.Store.Count;
    }

    private sealed class StoreFeeder : StreamListener
    {
        public MessageStore Store { get; } = new(new DeafToMessages());

        public override void OnComponent(Component component) => Store.Add(component);
    }

    private sealed class DeafToMessages : StoreListener;
}
