using System.IO.Compression;
using Receiver.Recordings.Detection;

namespace Receiver.Recordings;

/// <summary>Reads a recording of any known format from start to end, in constant memory.</summary>
internal static class Recording
{
    public const int MostGzipLayers = 2;

    // What one layer of deflate can reach. Two layers get no more, so time stays in proportion to the file.
    private const int MostInflation = 1100;
    private const int FreeInflationBytes = 1 << 24;

    public static RecordingReport Read(Stream input, RecordingOptions options)
    {
        var reading = new Reading(options);
        var detector = new Detector(reading);
        using var file = new Lookahead(input, options.BeforeRead);
        int layers = 0;
        try
        {
            Unpack(file);
        }
        catch (InvalidDataException) when (layers > 0)
        {
            reading.Warn($"the gzip data is damaged near byte {file.Given}; what follows is lost");
        }

        Contents contents = detector.Finish();
        contents = layers == 0 ? contents : contents with { Description = $"gzip of {contents.Description}" };
        return new RecordingReport(contents, file.Taken, reading.Counters, reading.Tally, reading.Warnings);

        void Unpack(Lookahead source)
        {
            if (layers < MostGzipLayers && source.StartsWith(Signatures.Gzip))
            {
                layers++;
                using var gzip = new GZipStream(source, CompressionMode.Decompress, leaveOpen: true);
                using var inflated = new Lookahead(gzip, null);
                Unpack(inflated);
                return;
            }

            for (ArraySegment<byte> piece; (piece = source.Next()).Count > 0;)
            {
                detector.Write(piece.Array!, piece.Offset, piece.Count);
                if (source.Taken > FreeInflationBytes + (MostInflation * file.Given))
                {
                    reading.Warn(
                        $"gzip inside gzip grows more than {MostInflation} times; the rest is left out (unpack the outer layer first)");
                    return;
                }
            }
        }
    }
}
