using System.IO.Compression;

namespace Receiver.Recordings.Containers;

/// <summary>Reads gzip of any number of members. After damage or other bytes it goes on at the next member.</summary>
internal sealed class GzipReader(Reading reading) : BufferedReader(1 << 16)
{
    private readonly Decompressor _gzip =
        new(reading, "gzip", source => new GZipStream(source, CompressionMode.Decompress), reading.OpenContent());

    private static ReadOnlySpan<byte> Signature => [0x1F, 0x8B, 0x08];

    public static bool Starts(ReadOnlySpan<byte> head) => head.StartsWith(Signature);

    public override Contents Finish()
    {
        Read(atEnd: true);
        return _gzip.Finish().Inside("gzip");
    }

    // Each piece ends where a member may start, since what the decompressor has taken cannot be had back.
    protected override void Read(bool atEnd)
    {
        int undecided = atEnd ? 0 : Unread.EndsWith(Signature[..2]) ? 2 : Unread.EndsWith(Signature[0]) ? 1 : 0;
        while (Unread.Length > undecided)
        {
            int count = Unread[1..].IndexOf(Signature) is >= 0 and int found ? found + 1 : Unread.Length - undecided;
            _gzip.Write(Held, Index(Next), count);
            if (_gzip.HasRefusedPiece && Starts(Unread) && reading.MayRestart())
            {
                _gzip.Restart();
                _gzip.Write(Held, Index(Next), count);
            }

            Next += count;
        }
    }
}
