using Receiver.Hal.Dab;
using Receiver.Simulation.Recordings;
using Receiver.Simulation.Signals;
using static Receiver.Encoder.Streams.FrameWriter;

namespace Receiver.Fuzz.Inputs;

/// <summary>Wraps FIBs and the packets of one sub-channel as DAB recordings do.</summary>
internal static class DabWriter
{
    public const int SubChannel = 7;

    private const int BytesPerFrame = 192;
    private const int LeastFrames = 6;
    private const int AfFlags = 8;
    private const byte VersionWithoutCrc = 0x10;

    /// <summary>Streamed ETI, each frame after its length.</summary>
    public static byte[] Eti(List<byte[]> fibs, byte[] packets) =>
        Frames(fibs, packets).Select(frame => frame.ToEti()).Streamed();

    /// <summary>AF packets that say they have no CRC, so that damage gets through.</summary>
    public static byte[] Edi(List<byte[]> fibs, byte[] packets) => Join(Frames(fibs, packets).Select(frame =>
    {
        byte[] packet = frame.ToEdi(frame.Number);
        (packet[AfFlags], packet[^2], packet[^1]) = (VersionWithoutCrc, 0, 0);
        return packet;
    }));

    private static IEnumerable<MuxFrame> Frames(List<byte[]> fibs, byte[] packets)
    {
        int count = Math.Max(LeastFrames, Math.Max((packets.Length / BytesPerFrame) + 1, (fibs.Count / 3) + 1));
        return Mux.Frames(fibs.Count == 0 ? [new byte[Fib.Length]] : fibs, count, BytesPerFrame, (SubChannel, packets));
    }
}
