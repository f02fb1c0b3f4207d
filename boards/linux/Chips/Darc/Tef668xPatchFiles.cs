using Receiver.Boards.Linux.Devices;
using Receiver.Hal.Darc;
using Receiver.IO.Files;

namespace Receiver.Boards.Linux.Chips.Darc;

/// <summary>The TEF668x's patch in two files. Names with {version} give each chip version its own; one is enough.</summary>
internal sealed class Tef668xPatchFiles : Tef668xPatch, IDisposable
{
    private static readonly int[] Versions = [102, 205];

    private readonly List<ImageFile> _opened = [];
    private readonly Dictionary<int, ImageFile[]> _partsByVersion = [];
    private ImageFile[]? _selected;

    public Tef668xPatchFiles(string folder, string[] names)
    {
        var troubles = new List<string>();
        foreach (int version in Versions)
        {
            try
            {
                _partsByVersion[version] = Array.ConvertAll(
                    names, name => Open(folder, name.Replace("{version}", $"{version}", StringComparison.Ordinal)));
            }
            catch (InputException error)
            {
                troubles.Add($"TEF668x patch: {error.Message}.");
            }
        }

        if (_partsByVersion.Count == 0)
        {
            Dispose();
            throw new InputException(string.Join('\n', troubles.Distinct()));
        }
    }

    public override bool SelectVersion(int version) => _partsByVersion.TryGetValue(version, out _selected);

    public override int Length(Tef668xPatchPart part) => _selected![(int)part].Length;

    public override bool Read(Tef668xPatchPart part, int position, byte[] buffer, int offset, int count) =>
        _selected![(int)part].Read(position, buffer.AsSpan(offset, count));

    public void Dispose() => _opened.ForEach(file => file.Dispose());

    private ImageFile Open(string folder, string name)
    {
        _opened.Add(ImageFile.Open(folder, name));
        return _opened[^1];
    }
}
