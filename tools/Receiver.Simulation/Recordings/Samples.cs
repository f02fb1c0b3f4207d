using System.IO.Compression;
using Receiver.Encoder.Streams;

namespace Receiver.Simulation.Recordings;

internal static class Samples
{
    public static byte[] Noise(int length, int seed = 1)
    {
        byte[] bytes = new byte[length];
        new Random(seed).NextBytes(bytes);
        return bytes;
    }

    /// <summary>A service frame whose components have SCIDs from 1 up.</summary>
    public static byte[] Frame(int sid, int components = 3, int length = 100) => FrameWriter.Service(
        sid, Enumerable.Range(1, components).Select(scid => FrameWriter.Component(scid, Noise(length, (sid * 256) + scid))));

    public static byte[][] Frames(int count, int firstSid = 1) =>
        [.. Enumerable.Range(firstSid, count).Select(sid => Frame(sid))];

    public static byte[] Joined(this IEnumerable<byte[]> parts) => FrameWriter.Join(parts);

    public static byte[] FromHex(string digits) => Convert.FromHexString(digits.Replace(" ", ""));

    public static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }
}
