using Receiver.Encoder;
using Receiver.Encoder.Streams;
using Receiver.IO.Files;

namespace Receiver.Simulation.Scenarios;

/// <summary>The file that a transmitter sends.</summary>
internal static class StreamFile
{
    /// <summary>
    /// The bytes of one loop of the stream. A readable source is encoded and padded to whole seconds; all else is sent as it is.
    /// </summary>
    public static byte[] ToBytes(string name, byte[] content, double kbps) =>
        kbps <= 0 ? throw new InputException($"{name}: the rate must be above 0")
        : Path.GetExtension(name).ToUpperInvariant() is ".JSON" or ".JSONL" or ".JSONC" or ".XML"
            ? FrameWriter.PadToSeconds(FrameWriter.Join(new StreamEncoder().Encode(name, StreamEncoder.ReadLines(name, content))), kbps)
            : content;
}
