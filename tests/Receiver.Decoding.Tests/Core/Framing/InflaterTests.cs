using System.IO.Compression;
using CsCheck;
using Receiver.Core.Compression;
using Receiver.Encoder.Streams;

namespace Receiver.Core.Tests.Framing;

public class InflaterTests
{
    // Few distinct phrases give long matches; skewed bytes give codes longer than the lookup table.
    private static readonly Gen<byte[]> Data = Gen.Select(Gen.Byte.Array[1, 300].Array[1, 20], Gen.Int[0, 400], Gen.Int).Select(
        (phrases, count, seed) =>
    {
        var random = new Random(seed);
        return FrameWriter.Join(Enumerable.Range(0, count).Select(_ => random.Next(3) == 0
            ? phrases[random.Next(phrases.Length)]
            : [.. Enumerable.Range(0, 50).Select(_ => (byte)(-3 * Math.Log(1 - random.NextDouble())))]));
    });

    private readonly Inflater _inflater = new(1 << 17);

    [Fact]
    public void Output_equals_what_System_IO_Compression_packed() =>
        Gen.Select(Data.Where(data => data.Length > 0), Gen.Enum<CompressionLevel>()).Check(sample =>
    {
        byte[] packed = FrameWriter.Zlib(sample.Item1, sample.Item2);

        Assert.Equal(InflateResult.Done, _inflater.Inflate([9, .. packed, 9], 1, packed.Length + 1));
        Assert.Equal(sample.Item1, _inflater.Output[.._inflater.OutputLength]);
        Assert.Equal(packed.Length, _inflater.InputLength);
    });

    [Fact]
    [Trait("Speed", "Slow")]
    public void Damaged_stream_is_accepted_only_if_it_still_gives_the_data() =>
        Gen.Select(Data.Where(data => data.Length > 0), Gen.Int[0, 1 << 20]).Check(sample =>
    {
        byte[] packed = FrameWriter.Zlib(sample.Item1);
        Assert.NotEqual(InflateResult.Done, _inflater.Inflate(packed, 0, sample.Item2 % packed.Length));

        packed[sample.Item2 % packed.Length] ^= (byte)(1 << (sample.Item2 % 8));
        Assert.True(_inflater.Inflate(packed, 0, packed.Length) != InflateResult.Done
            || _inflater.Output.AsSpan(0, _inflater.OutputLength).SequenceEqual(sample.Item1));
    });

    [Fact]
    public void Match_before_the_start_of_the_output_is_damage() =>
        Assert.Equal(InflateResult.Damaged, _inflater.Inflate(Hex.Bytes("789C 030200 00000001"), 0, 9));
}
