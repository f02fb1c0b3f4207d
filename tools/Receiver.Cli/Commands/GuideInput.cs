using Receiver.Guide.Showing;
using System.IO.Compression;
using System.IO.Enumeration;
using System.Xml.Linq;
using Receiver.Guide;
using Receiver.Cli.GuideExport;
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

    private static readonly string[] GuideEndings =
        [".xml", ".gz", ".bin", ".ehb", ".eha", ".eib", ".eia", ".eti", ".edi", ".pkt"];

    private int _floMessages;

    public List<SpiDocument> Documents { get; } = [];

    public List<SpiCarousel> Carousels { get; } = [];

    /// <summary>Null unless there is a FLO message.</summary>
    public FloGuide? Flo { get; private set; }

    /// <summary>Those that no SPI document holds.</summary>
    public List<GuideWarning> Departures { get; } = [];

    /// <summary>The logos and other objects of the carousels, by their content names.</summary>
    public IEnumerable<(string Name, byte[] Bytes)> Assets =>
        Carousels.SelectMany(carousel => carousel.Assets).Select(asset => (asset.Header.Name, asset.Body));

    public List<(string Path, Image Image)> ImageFiles { get; } = [];

    /// <summary>The full paths of the files that were used.</summary>
    public HashSet<string> GuidePaths { get; } = [];

    /// <summary>Those of which something was understood.</summary>
    public int DocumentCount => Documents.Count(document => document.IsUnderstood) + _floMessages;

    /// <summary>Whether a file was refused.</summary>
    public bool HasFailed { get; private set; }

    /// <summary>The clock by which a carousel's objects expire. Without one, none does.</summary>
    public DateTimeOffset? Time { get; init; }

    public void Read(string path) => Guard(() =>
    {
        if (path != "-" && Directory.Exists(path))
        {
            ReadFolder(path);
        }
        else
        {
            ReadFile(path);
        }
    });

    public void Download(Func<Task<SpiDownload>> fetch) => Guard(() =>
    {
        SpiDownload download = Task.Run(fetch).GetAwaiter().GetResult();
        Documents.AddRange(download.Documents);
        download.Warnings.ToList().ForEach(warning => terminal.Warn($"{warning}"));
    });

    private void Guard(Action read, bool mayFail = false)
    {
        try
        {
            read();
        }
        catch (Exception error) when (error is GuideException or InputException)
        {
            if (!mayFail)
            {
                terminal.Warn(error.Message);
                HasFailed = true;
            }
        }
    }

    // A folder may hold anything else besides, so a file is only complained of if its name promises a guide.
    private void ReadFolder(string folder)
    {
        var everything = new EnumerationOptions { RecurseSubdirectories = true };
        var files = new FileSystemEnumerable<string>(folder, (ref entry) => entry.ToSpecifiedFullPath(), everything)
        {
            // A pipe or a device has no length, and reading it may never end.
            ShouldIncludePredicate = (ref entry) => !entry.IsDirectory && entry.Length > 0,
            ShouldRecursePredicate = (ref entry) => !entry.Attributes.HasFlag(FileAttributes.ReparsePoint),
        };
        int before = GuidePaths.Count;
        foreach (string path in files.Order(StringComparer.Ordinal))
        {
            Guard(() => ReadFile(path), mayFail: !GuideEndings.Contains(Path.GetExtension(path).ToLowerInvariant()));
        }

        if (GuidePaths.Count == before)
        {
            throw new GuideException($"{folder}: has no file of a guide");
        }
    }

    private void ReadFile(string path)
    {
        if (path == "-")
        {
            Read(terminal.Input, "standard input");
        }
        else if (!GuidePaths.Contains(Path.GetFullPath(path)))
        {
            try
            {
                using Stream file = File.OpenRead(path);
                Read(file, path);
                GuidePaths.Add(Path.GetFullPath(path));
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                throw TextFile.Explain(path, error);
            }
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
            SafeXml.CheckSize(input.CanSeek ? input.Length : 0, name);
            ReadDocument(SafeXml.ReadStream(whole, name), name);
        }
        else if (Image.Of(head) != null)
        {
            ImageFiles.Add((name, Image.Of(SafeXml.ReadStream(whole, name))!));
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

        if (Time is DateTimeOffset now)
        {
            found.ForEach(carousel => carousel.Expire(now));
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
