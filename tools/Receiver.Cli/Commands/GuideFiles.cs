using System.Text;
using Receiver.Cli.Output;
using Receiver.Guide;
using Receiver.Cli.GuideExport;
using Receiver.Guide.Flo;
using Receiver.Guide.Showing;
using Receiver.Guide.Spi;

namespace Receiver.Cli.Commands;

/// <summary>Saves a guide's documents, its logos and its page.</summary>
internal sealed class GuideFiles(GuideInput input, GuidePrinter printer, Terminal terminal)
{
    private const int LongestServiceName = 60;

    public void SaveDocuments(string folder, IEnumerable<SpiDocument> documents)
    {
        HashSet<string> taken = InputsIn(folder);
        foreach (SpiDocument document in documents)
        {
            using var xml = new MemoryStream();
            document.Write(xml);

            // The ending keeps a document that was read from this folder from being written over.
            string name = UnusedName(taken, Path.GetFileNameWithoutExtension(document.Source), ".spi33.xml");
            printer.PrintSaved(document.Source, ContentFolder.Save(folder, name, ".xml", xml.ToArray()));
        }
    }

    /// <summary>A service's logos are named after it and their size. A carousel's other images keep their names.</summary>
    /// <returns>Whether there was any.</returns>
    public bool SaveLogos(string folder, IReadOnlyList<GuideService> services, GuideImages images, bool withOthers)
    {
        HashSet<string> taken = InputsIn(folder);
        HashSet<string> urls = [];
        foreach (GuideService service in services)
        {
            string stem = PlainText.Hyphenated(Wording.Cut(service.Name, LongestServiceName), char.IsLetterOrDigit);
            foreach ((SpiMultimedia logo, Image image) in images.AllOf(service))
            {
                (int? width, int? height) = image.Size is (int across, int down) ? (across, down) : (logo.Width, logo.Height);
                Save(logo.Url, width == null || height == null ? stem : $"{stem}_{width}x{height}", image, service.Id);
            }
        }

        foreach ((string name, byte[] bytes) in input.Assets.Where(asset => withOthers && !urls.Contains(asset.Name)))
        {
            if (Image.Of(bytes) is Image image)
            {
                Save(name, ContentFolder.FileName(name, image.Extension)[..^image.Extension.Length], image, null);
            }
            else
            {
                terminal.Warn($"{name}: is neither PNG nor JPEG; not saved");
            }
        }

        return urls.Count > 0;

        void Save(string url, string stem, Image image, string? serviceId)
        {
            string name = UnusedName(taken, stem, image.Extension);
            printer.PrintSaved(url, ContentFolder.Save(folder, name, image.Extension, image.Bytes), serviceId);
            urls.Add(url);
        }
    }

    public void SavePage(string path, GuidePage page)
    {
        OutputFile.Write(path, file => file.Write(Encoding.UTF8.GetBytes(page.Create())));
        printer.PrintSaved("page", path);
        if (page.LeftOut is string leftOut)
        {
            terminal.Warn($"{path}: {leftOut}");
        }
    }

    /// <summary>The names of the files that were read from a folder, which nothing that is saved there may have.</summary>
    private HashSet<string> InputsIn(string folder) => new(
        input.GuidePaths.Select(path => Path.GetFileName(path))
            .Where(name => input.GuidePaths.Contains(Path.GetFullPath(Path.Combine(folder, name)))),
        StringComparer.OrdinalIgnoreCase);

    private static string UnusedName(HashSet<string> taken, string stem, string ending) =>
        Enumerable.Range(1, taken.Count + 1).Select(copy => copy == 1 ? stem + ending : $"{stem}.{copy}{ending}")
            .First(taken.Add);
}
