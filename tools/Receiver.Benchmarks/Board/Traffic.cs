using Receiver.Core;
using Receiver.Encoder.Streams;

namespace Receiver.Benchmarks.Board;

/// <summary>Made-up TEC messages: roadworks with a text, which sets the size.</summary>
internal static class Traffic
{
    public const int Sid = 0x00C801;
    public const int Scid = 1;
    public const uint Never = uint.MaxValue;

    public static byte[] Tuning => SniWriter.FastTuning(1, SniWriter.Row(Scid, 1, Applications.Tec));

    public static byte[] Roadworks(int id, int version, uint expiry, string text, bool urgent = false) => Part(0, [],
        Part(1, [.. MultiByte(id), (byte)version, .. FrameWriter.UInt32(expiry), 0x10, (byte)(urgent ? 3 : 2)]),
        Part(3, [5, 0], Part(4, [3, 1, 0x02, 1, 38, .. SniWriter.Text(text)])));

    public static byte[] Cancellation(int id, int version, uint expiry) =>
        Part(0, [], Part(1, [.. MultiByte(id), (byte)version, .. FrameWriter.UInt32(expiry), 0x40]));

    /// <summary>Frames of a few messages each, every one with the SNI.</summary>
    public static IEnumerable<byte[]> Frames(IEnumerable<byte[]> messages, byte[]? sni = null) => messages.Chunk(12).Select(some =>
        FrameWriter.Service(
            Sid, sni ?? SniWriter.Frame(Tuning), FrameWriter.Component(Scid, [0, (byte)some.Length, .. FrameWriter.Join(some)])));

    private static byte[] Part(int id, byte[] attributes, params byte[][] children)
    {
        byte[] body = [.. MultiByte(attributes.Length), .. attributes, .. FrameWriter.Join(children)];
        return [(byte)id, .. MultiByte(body.Length), .. body];
    }

    private static byte[] MultiByte(int value, int more = 0) =>
        [.. value < 128 ? [] : MultiByte(value >> 7, 0x80), (byte)((value & 0x7F) | more)];
}
