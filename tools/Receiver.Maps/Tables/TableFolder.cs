using Receiver.IO.Files;

namespace Receiver.Maps.Tables;

/// <summary>The files of one folder, on disk or in a ZIP file, under the names that the exchange format gives them.</summary>
internal sealed class TableFolder(string path)
{
    // A file may be named by its import number instead.
    private static readonly (string Name, string? Number)[] Known =
    [
        ("README", null), ("COUNTRIES", "1"), ("LOCATIONDATASETS", "2"), ("NAMES", "9"), ("ADMINISTRATIVEAREA", "13"),
        ("OTHERAREAS", "14"), ("ROADS", "15"), ("SEGMENTS", "17"), ("SOFFSETS", "18"), ("POINTS", "20"), ("POFFSETS", "21"),
        ("TABCDALIASES", null),
    ];

    private readonly Dictionary<string, TableFile> _files = [];

    public string Path => path;

    /// <summary>What the exchange format calls a file with this name, which is in capitals and has no extension.</summary>
    public static string? NameFor(string stem) =>
        Array.Find(Known, known => known.Name == stem || known.Number == stem.TrimStart('0')).Name;

    public void Add(string name, string filePath, Func<Stream> open) => _files[name] = new TableFile(filePath, open);

    public bool Has(string name) => _files.ContainsKey(name);

    public (string Path, byte[] Bytes) Read(string name) => _files.TryGetValue(name, out TableFile? file)
        ? (file.Path, file.ReadAll())
        : throw new InputException($"{path}: the table lacks {name}.DAT");
}
