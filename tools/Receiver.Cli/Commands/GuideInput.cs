using System.IO.Compression;
using System.Xml.Linq;
using Receiver.Guide;
using Receiver.Guide.Flo;
using Receiver.Guide.Spi;
using Receiver.Guide.Spi.Forms;
using Receiver.Guide.Spi.Mot;
using Receiver.Hal.Linux.Guide;
using Receiver.IO.Files;
using Receiver.IO.Xml;
using Receiver.Recordings;

namespace Receiver.Cli.Commands;

/// <summary>
/// Tells what each file of <c>tpeg guide</c> is, and collects what it holds. One bad file does not stop the others.
/// </summary>
internal sealed class GuideInput(Terminal terminal)
{
    private const int MostCarouselsInARecording = 16;

    private int _floMessages;

    public List<SpiDocument> Documents { get; } = [];

    public List<SpiCarousel> Carousels { get; } = [];

    /// <summary>Null unless there is a FLO message.</summary>
    public FloGuide? Flo { get; private set; }

    /// <summary>Those that no SPI document holds.</summary>
    public List<GuideWarning> Departures { get; } = [];

    public int DocumentCount => Documents.Count + _floMessages;

    /// <summary>Whether a file was refused.</summary>
    public bool HasFailed { get; private set; }

    public void Read(string path) => Guard(() =>
    {
        try
        {
            using Stream? file = path == "-" ? null : File.OpenRead(path);
            Read(file ?? terminal.Input, path == "-" ? "standard input" : path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new GuideException(TextFile.Explain(path, error).Message);
        }
    });

    public void Download(Func<Task<SpiDownload>> fetch) => Guard(() =>
    {
        SpiDownload download = Task.Run(fetch).GetAwaiter().GetResult();
        Documents.AddRange(download.Documents);
        download.Warnings.ToList().ForEach(warning => terminal.Warn($"{warning}"));
    });

    private void Guard(Action read)
    {
        try
        {
            read();
        }
        catch (Exception error) when (error is GuideException or InputException)
        {
            terminal.Warn(error.Message);
            HasFailed = true;
        }
    }

    private void Read(Stream input, string name)
    {
        // A recording may be of any size, so only its start is looked at here.
        byte[] head = new byte[4096];
        head = head[..input.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
        using var whole = new RejoinedStream(head, input);
        if (head.Length == 0 || IsDocument(head))
        {
            GuideXml.CheckSize(input.CanSeek ? input.Length : 0, name);
            ReadDocument(SafeXml.ReadStream(whole, name), name);
        }
        else if (head is [0x1F, 0x8B, ..] && IsDocument(Unpacked(head)))
        {
            ReadDocument(Gunzip(SafeXml.ReadStream(whole, name), name), name);
        }
        else
        {
            ReadRecording(whole, name);
        }
    }

    private static bool IsDocument(byte[] start) => XmlText.LooksLikeXml(start) || BinaryForm.StartsLikeAnObject(start);

    private static byte[] Unpacked(byte[] head)
    {
        using var gzip = new GZipStream(new MemoryStream(head), CompressionMode.Decompress);
        byte[] start = new byte[64];
        try
        {
            return start[..gzip.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
        }
        catch (InvalidDataException)
        {
            return [];
        }
    }

    private static byte[] Gunzip(byte[] bytes, string name)
    {
        try
        {
            return MotDirectory.Gunzip(bytes, 0, SafeXml.LongestBytes);
        }
        catch (InvalidDataException error)
        {
            throw new GuideException($"{name}: cannot be unpacked: {error.Message}");
        }
    }

    private void ReadDocument(byte[] bytes, string name)
    {
        if (BinaryForm.LooksBinary(bytes))
        {
            Documents.Add(SpiDocument.Load(bytes, name));
            return;
        }

        var warnings = new WarningList(name);
        XElement root = GuideXml.Load(bytes, warnings);
        if (!FloGuide.IsMessage(root))
        {
            Documents.Add(SpiDocument.Load(root, warnings));
            return;
        }

        FloGuide flo = Flo ?? new();
        flo.Add(root, warnings);
        (Flo, _floMessages) = (flo, _floMessages + 1);
        Departures.AddRange(warnings.ToList());
    }

    private void ReadRecording(Stream input, string name)
    {
        List<SpiCarousel> found = [];
        RecordingReport report = Recording.Read(input, new RecordingOptions { OpenGuide = Open });
        report.Warnings.ToList().ForEach(warning => terminal.Warn($"{name}: {warning}"));
        if (found.Count == 0)
        {
            throw new GuideException($"{name} holds no guide: it is {report.Description}, without SPI data");
        }

        Carousels.AddRange(found);
        Documents.AddRange(found.SelectMany(carousel => carousel.Documents));
        Departures.AddRange(found.SelectMany(carousel => carousel.Warnings));

        DataGroupForwarder Open()
        {
            SpiCarousel? carousel = null;
            return new((ensemble, data, offset, count) =>
            {
                if (carousel == null && found.Count < MostCarouselsInARecording)
                {
                    found.Add(carousel = new(ensemble));
                }

                carousel?.Add(data[offset..(offset + count)], count);
            });
        }
    }
}
