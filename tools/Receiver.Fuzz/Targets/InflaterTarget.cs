using System.IO.Compression;
using Receiver.Core.Compression;
using Receiver.Fuzz.Checks;
using Receiver.Fuzz.Inputs;
using static Receiver.Encoder.Streams.FrameWriter;

namespace Receiver.Fuzz.Targets;

/// <summary>
/// The inflater against System.IO.Compression. The input is bare deflate data, and gets zlib's header and checksum.
/// </summary>
internal sealed class InflaterTarget : Target
{
    private const int OutputBytes = 40000;
    private const int Unwrapped = 1;

    // One inflater serves all inputs, as it serves all frames.
    private readonly Inflater _inflater = new(OutputBytes);
    private readonly byte[] _expected = new byte[OutputBytes + 1];

    public override IEnumerable<byte[]> Seeds() =>
        from data in (byte[][])[[.. "abcabcabc"u8], Samples.City, Samples.Read("streams/traffic.jsonc"),
            new byte[OutputBytes + 9]]
        from level in Enum.GetValues<CompressionLevel>()
        let zlib = Zlib(data, level)
        where zlib.Length < 1000
        select level == CompressionLevel.Optimal ? Input.Of(Unwrapped, zlib) : Input.Of(0, zlib[2..^4]);

    protected override void Run(Input input)
    {
        byte[] zlib = input.Has(Unwrapped) ? input.Body : [0x78, 0x9C, .. input.Body, 0, 0, 0, 0];
        InflateResult result = Inflate(zlib);
        if (result is InflateResult.NotZlib or InflateResult.NeedsDictionary)
        {
            return;
        }

        // Where the library fails it does not say how far it came. It also refuses incomplete codes, which do no harm.
        int length = InflateByLibrary(zlib, out bool hasEnded);
        ReadOnlySpan<byte> ours = _inflater.Output.AsSpan(0, _inflater.OutputLength);
        int common = Math.Min(length, ours.Length);
        Finding.Unless(ours[..common].SequenceEqual(_expected.AsSpan(0, common)), "the output differs from the library's");
        Finding.Unless(
            !hasEnded || length <= OutputBytes || result == InflateResult.TooLong, "too long an output is not reported");
        Note("too long", result == InflateResult.TooLong);
        if (hasEnded && length <= OutputBytes)
        {
            Finding.Unless(ours.Length == length, "the output is not as long as the library's");
            byte[] checksum = length == 0 ? [0, 0, 0, 1] : Zlib(_expected[..length], CompressionLevel.NoCompression)[^4..];
            int end = _inflater.InputLength - checksum.Length;
            if (_inflater.InputLength < zlib.Length || result == InflateResult.Done || IsComplete(zlib[..end], length))
            {
                Finding.Unless(Inflate([.. zlib[..end], .. checksum]) == InflateResult.Done, "a sound stream is refused");
                Note("sound streams", true);
            }
        }
    }

    private InflateResult Inflate(byte[] zlib)
    {
        InflateResult result = default;
        Finding.UnlessAllocationFree(() => result = _inflater.Inflate(zlib, 0, zlib.Length));
        Finding.Unless(_inflater.InputLength <= zlib.Length, "more bytes consumed than given");
        return result;
    }

    private bool IsComplete(byte[] zlib, int length) =>
        zlib.Length > 2 && InflateByLibrary(zlib, out bool hasEnded) == length && hasEnded;

    /// <summary>
    /// <paramref name="hasEnded"/> is false for damaged data, and for data that is cut off before its last block ends.
    /// </summary>
    private int InflateByLibrary(byte[] zlib, out bool hasEnded)
    {
        using var source = new Source(zlib[2..]);
        using var deflate = new DeflateStream(source, CompressionMode.Decompress);
        try
        {
            int length = deflate.ReadAtLeast(_expected, _expected.Length, throwOnEndOfStream: false);
            hasEnded = !source.HasRunDry;
            return length;
        }
        catch (InvalidDataException)
        {
            hasEnded = false;
            return 0;
        }
    }

    private sealed class Source(byte[] bytes) : MemoryStream(bytes)
    {
        public bool HasRunDry { get; private set; }

        public override int Read(byte[] buffer, int offset, int count)
        {
            HasRunDry |= Position == Length;
            return base.Read(buffer, offset, count);
        }
    }
}
