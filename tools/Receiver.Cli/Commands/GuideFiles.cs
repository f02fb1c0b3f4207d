using Receiver.Cli.Output;
using Receiver.Guide;
using Receiver.Guide.Spi;
using Receiver.Guide.Spi.Mot;

namespace Receiver.Cli.Commands;

/// <summary>Saves a guide's documents and logos.</summary>
internal sealed class GuideFiles(GuideInput input, GuidePrinter printer, Terminal terminal)
{
    private const int MostLogosFetched = 256;

    public void Save(string? xmlFolder, string? logoFolder, IReadOnlyList<GuideService> services, SpiClient? client)
    {
        if (xmlFolder != null)
        {
            SaveDocuments(xmlFolder);
        }

        if (logoFolder != null && SaveLogos(logoFolder, services, client) == 0)
        {
            terminal.Warn($"no logos to save{(client == null ? ": no carousel has any, and fetching them needs --online" : "")}");
        }
    }

    private void SaveDocuments(string folder)
    {
        HashSet<string> names = new(StringComparer.OrdinalIgnoreCase);
        foreach (SpiDocument document in input.Documents)
        {
            // The ending keeps a document that was read from this folder from being written over.
            string stem = Path.GetFileNameWithoutExtension(document.Source);
            string name = $"{stem}.spi33.xml";
            for (int copy = 2; !names.Add(name); copy++)
            {
                name = $"{stem}.{copy}.spi33.xml";
            }

            using var xml = new MemoryStream();
            document.Write(xml);
            printer.PrintSaved(document.Source, ContentFolder.Save(folder, name, ".xml", xml.ToArray()));
        }
    }

    private int SaveLogos(string folder, IReadOnlyList<GuideService> services, SpiClient? client)
    {
        HashSet<string> saved = [];
        foreach (MotObject asset in input.Carousels.SelectMany(carousel => carousel.Assets))
        {
            SaveImage(asset.Header.Name, asset.Body);
        }

        foreach (SpiMultimedia logo in services.Select(service => service.Detail).OfType<SpiService>()
            .SelectMany(service => service.Multimedia)
            .Where(logo => client != null && logo.IsImage && !saved.Contains(logo.Url) && GuideOptions.AsUrl(logo.Url) != null)
            .DistinctBy(logo => logo.Url).Take(MostLogosFetched))
        {
            try
            {
                SaveImage(logo.Url,
                    Task.Run(() => client!.FetchLogoAsync(logo, logo.Width ?? 320, logo.Height ?? 240)).GetAwaiter().GetResult());
            }
            catch (GuideException error)
            {
                terminal.Warn(error.Message);
            }
        }

        return saved.Count;

        void SaveImage(string name, byte[] bytes)
        {
            if (ContentFolder.ImageExtension(bytes) is string extension)
            {
                printer.PrintSaved(name, ContentFolder.Save(folder, name, extension, bytes));
                saved.Add(name);
            }
            else
            {
                terminal.Warn($"{name}: is neither PNG nor JPEG; not saved");
            }
        }
    }
}
