using System.IO.Compression;
using Receiver.IO.Files;

namespace Receiver.Maps.Tables;

/// <summary>The files of one folder, on disk or in a ZIP file, under the names that the exchange format gives them.</summary>
internal sealed class TableFolder(string path)
{
    private const int DeepestFolder = 8;
    private const int DeepestZip = 2;

    // A file may be named by its import number instead.
    private static readonly (string Name, string Number)[] Known =
    [
        ("README", "README"), ("COUNTRIES", "1"), ("LOCATIONDATASETS", "2"), ("NAMES", "9"), ("ADMINISTRATIVEAREA", "13"),
        ("OTHERAREAS", "14"), ("ROADS", "15"), ("SEGMENTS", "17"), ("SOFFSETS", "18"), ("POINTS", "20"), ("POFFSETS", "21"),
    ];

    private readonly Dictionary<string, (string Path, Func<Stream> Open)> _files = [];

    public string Path => path;

    /// <summary>Calls <paramref name="read"/> for each folder that has a table's points, however deep it lies.</summary>
    public static void Search(string path, Action<TableFolder> read, Action<string> warn)
    {
        if (Directory.Exists(path))
        {
            var options = new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = DeepestFolder };
            Search(Directory.EnumerateFiles(path, "*", options).Select(FileAt), 0, read, warn);
            return;
        }

        using FileStream file = File.OpenRead(path);
        if (!TrySearchZip(file, path, 1, read, warn))
        {
            throw new InputException($"{path}: is not a ZIP file, or a damaged one; name a table's folder or its ZIP file");
        }
    }

    public void Add(string name, string filePath, Func<Stream> open) => _files[name] = (filePath, open);

    public bool Has(string name) => _files.ContainsKey(name);

    public (string Path, byte[] Bytes) Read(string name) => _files.TryGetValue(name, out var file)
        ? (file.Path, ReadAll(file.Path, file.Open))
        : throw new InputException($"{path}: the table lacks {name}.DAT");

    private static (string Path, Func<Stream> Open) FileAt(string path) => (path, () => File.OpenRead(path));

    private static byte[] ReadAll(string path, Func<Stream> open)
    {
        try
        {
            using Stream stream = open();
            return TextFile.ReadBytes(stream, path);
        }
        catch (Exception error) when (error is InvalidDataException or NotSupportedException)
        {
            throw new InputException($"{path}: cannot be unpacked: {error.Message}");
        }
    }

    private static void Search(
        IEnumerable<(string Path, Func<Stream> Open)> files, int zipDepth, Action<TableFolder> read, Action<string> warn)
    {
        Dictionary<string, TableFolder> folders = [];
        foreach ((string path, Func<Stream> open) in files.OrderBy(file => file.Path, StringComparer.Ordinal))
        {
            int cut = path.LastIndexOfAny(['/', '\\']);
            string[] parts = path[(cut + 1)..].ToUpperInvariant().Split('.');
            if (parts is [not "", .., "ZIP"] && zipDepth < DeepestZip)
            {
                if (!TrySearchZip(new MemoryStream(ReadAll(path, open)), path, zipDepth + 1, read, warn))
                {
                    warn($"{path}: is not a ZIP file, or a damaged one");
                }
            }
            else if (parts is [var stem, "DAT" or "CSV" or "TXT"]
                && Array.Find(Known, known => known.Name == stem || known.Number == stem.TrimStart('0')).Name is string name)
            {
                folders.TryAdd(path[..cut], new TableFolder(path[..cut]));
                TableFolder folder = folders[path[..cut]];
                if (parts[1] == "DAT" || !folder.Has(name))
                {
                    folder.Add(name, path, open);
                }
            }
        }

        foreach (TableFolder folder in folders.Values.Where(folder => folder.Has("POINTS")))
        {
            read(folder);
        }
    }

    private static bool TrySearchZip(Stream stream, string path, int zipDepth, Action<TableFolder> read, Action<string> warn)
    {
        try
        {
            using var zip = new ZipArchive(stream, ZipArchiveMode.Read);
            Search(zip.Entries.Select(entry => EntryAt(path, entry)), zipDepth, read, warn);
            return true;
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }

    private static (string Path, Func<Stream> Open) EntryAt(string zipPath, ZipArchiveEntry entry) => (
        $"{zipPath}/{entry.FullName}",
        () => entry.IsEncrypted ? throw new InvalidDataException("it has a password; unpack it first") : entry.Open());
}
