using System.Buffers;
using Receiver.Core;
using Receiver.Encoder;
using Receiver.Encoder.Streams;
using Receiver.IO.Files;
using Receiver.Recordings;

namespace Receiver.Simulation.Scenarios;

/// <summary>The file that a transmitter sends.</summary>
internal static class StreamFile
{
    /// <summary>
    /// The bytes of one loop of the stream. A readable source is encoded and padded to whole seconds, and a recording is taken
    /// out of its wrapping. Bare TPEG is sent as it is, with any damage, and so are bytes of no known format.
    /// </summary>
    public static byte[] ToBytes(string name, byte[] content, double kbps) =>
        kbps <= 0 ? throw new InputException($"{name}: the rate must be above 0")
        : Path.GetExtension(name).ToUpperInvariant() is ".JSON" or ".JSONL" or ".JSONC" or ".XML" ? Encode(name, content, kbps)
        : Unwrap(name, content);

    private static byte[] Encode(string name, byte[] content, double kbps) => FrameWriter.PadToSeconds(
        FrameWriter.Join(new StreamEncoder().Encode(name, StreamEncoder.ReadLines(name, content))), kbps);

    private static byte[] Unwrap(string name, byte[] content)
    {
        var frames = new ArrayBufferWriter<byte>();
        RecordingReport report = Recording.Read(new MemoryStream(content), new() { Tpeg = new NoListener(), OnFrames = Keep });
        return report.Format == null || report.Description == Contents.BareStream ? content
            : frames.WrittenCount > 0 ? frames.WrittenSpan.ToArray()
            : throw new InputException($"{name} is {report.Description}, which has no TPEG frames to send");

        void Keep(ReadOnlySpan<byte> bytes)
        {
            if (frames.WrittenCount + bytes.Length > TextFile.LongestBytes)
            {
                throw new InputException($"{name}: its stream is larger than the limit of {TextFile.LongestBytes >> 20} MiB");
            }

            frames.Write(bytes);
        }
    }

    private sealed class NoListener : StreamListener;
}
