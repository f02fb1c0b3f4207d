using Receiver.Boards.Linux.Devices;
using Receiver.Hal.Si468x;
using Receiver.IO.Files;

namespace Receiver.Boards.Linux.Chips.Si468x;

internal sealed class Si468xImageFiles : Si468xImages, IDisposable
{
    private readonly IReadOnlyDictionary<Si468xImage, ImageSource> _sources;
    private readonly Dictionary<Si468xImage, ImageFile> _files = [];

    /// <summary>A missing band is only a warning while another one is there.</summary>
    public Si468xImageFiles(string folder, IReadOnlyDictionary<Si468xImage, ImageSource> sources, Action<string> warn)
    {
        _sources = sources;
        var troubles = new List<string>();
        foreach ((Si468xImage image, ImageSource source) in sources.Where(source => source.Value.File != null))
        {
            try
            {
                _files[image] = ImageFile.Open(folder, source.File!);
            }
            catch (InputException error)
            {
                troubles.Add($"chip image \"{Si468xReader.KeyOf(image)}\": {error.Message}.");
            }
        }

        if (!Has(Si468xImage.Patch) || !(Has(Si468xImage.Dab) || Has(Si468xImage.FmHd) || Has(Si468xImage.AmHd)))
        {
            Dispose();
            throw new InputException(string.Join('\n', [.. troubles, ImageFile.Cure]));
        }

        troubles.ForEach(trouble => warn($"{trouble} Until then that band is not received."));
    }

    public override int Length(Si468xImage image) => _files.GetValueOrDefault(image)?.Length ?? 0;

    public override int FlashAddress(Si468xImage image) => _sources.GetValueOrDefault(image)?.FlashAddress ?? NotInFlash;

    public override bool Read(Si468xImage image, int position, byte[] buffer, int offset, int count) =>
        _files.GetValueOrDefault(image)?.Read(position, buffer.AsSpan(offset, count)) ?? false;

    public void Dispose()
    {
        foreach (ImageFile file in _files.Values)
        {
            file.Dispose();
        }
    }
}
