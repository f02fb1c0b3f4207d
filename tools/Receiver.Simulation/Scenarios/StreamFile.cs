using Receiver.Messages.Files;

namespace Receiver.Simulation.Scenarios;

/// <summary>The file that a transmitter sends.</summary>
internal static class StreamFile
{
    /// <summary>The bytes of one loop of the stream.</summary>
    public static byte[] ToBytes(string name, byte[] content, double kbps) =>
        kbps > 0 ? content : throw new InputException($"{name}: the rate must be above 0");
}
