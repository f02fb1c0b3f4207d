using Receiver.Core;

namespace Receiver.Benchmarks;

/// <summary>Real recordings, from the folder that RECEIVER_CORPUS names.</summary>
internal static class Inputs
{
    public static byte[] Inrix => Read("tpeg/streams/inrix-tec-tfp.tpeg");

    public static byte[] Read(string path) => File.ReadAllBytes(Path.Combine(
        Environment.GetEnvironmentVariable("RECEIVER_CORPUS") ?? throw new InvalidOperationException(
            "Set RECEIVER_CORPUS to the folder of recordings."), path));

    /// <summary>The bytes again and again, to at least this length.</summary>
    public static byte[] Repeat(byte[] bytes, int leastLength)
    {
        byte[] repeated = new byte[(leastLength + bytes.Length - 1) / bytes.Length * bytes.Length];
        for (int at = 0; at < repeated.Length; at += bytes.Length)
        {
            bytes.CopyTo(repeated, at);
        }

        return repeated;
    }
}

internal sealed class Deaf : StreamListener;
