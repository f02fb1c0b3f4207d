using Receiver.Core.Sni;
using Receiver.IO.Files;
using Receiver.Messages;
using Receiver.Messages.Json;

namespace Receiver.Cli.Output;

/// <summary>Saves each different logo once. A service may send several, ISO/TS 21219-9 8.3.</summary>
internal sealed class LogoFiles
{
    // So that a stream cannot fill the disk.
    private const int MostFiles = 1024;

    private readonly List<(int Sid, string Extension, int Length, int Hash)> _saved = [];

    /// <summary>Why a logo could not be saved, if one could not. The decoding goes on.</summary>
    public string? Fault { get; private set; }

    /// <summary>Whether a logo in the folder could get the name of this file.</summary>
    public static bool MayReplace(string folder, string path) => Path.GetDirectoryName(Path.GetFullPath(path)) == folder
        && Path.GetExtension(path) is ".bin" or ".png" or ".bmp" or ".jpg"
        && ServiceId.TryParse(Path.GetFileNameWithoutExtension(path).Split('-')[0], out _);

    /// <summary>The name is the SID, a count from the second logo on, and the graphic type: no text from the air.</summary>
    public void Save(string folder, SniComponent logo)
    {
        ReadOnlySpan<byte> picture = logo.Data.AsSpan(logo.Offset + 1, logo.Length - 1);
        string extension = SniJson.GraphicType(logo.Data[logo.Offset])?.ToLowerInvariant() ?? "bin";
        var hash = default(HashCode);
        hash.AddBytes(picture);
        (int, string, int, int) key = (logo.Sid, extension, picture.Length, hash.ToHashCode());
        if (_saved.Count == MostFiles || _saved.Contains(key))
        {
            return;
        }

        _saved.Add(key);
        int number = _saved.Count(saved => saved.Sid == logo.Sid && saved.Extension == extension);
        string name = ServiceId.Format(logo.Sid) + (number == 1 ? "" : $"-{number}");
        string path = Path.Combine(folder, $"{name}.{extension}");
        try
        {
            File.WriteAllBytes(path, picture);
        }
        catch (Exception error) when (TextFile.IsFileError(error))
        {
            Fault ??= TextFile.Explain(path, error).Message;
        }
    }
}
