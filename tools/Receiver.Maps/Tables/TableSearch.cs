using System.IO.Compression;
using Receiver.IO.Files;

namespace Receiver.Maps.Tables;

/// <summary>Finds and reads the tables in a folder, a ZIP file or a list, however deep they lie.</summary>
internal sealed class TableSearch
{
    public const int DeepestFolder = 8;
    private const int DeepestZip = 2;

    private readonly Action<string> _warn;
    private readonly List<LocationTable> _tables = [];
    private readonly List<InputException> _refusedLists = [];

    private TableSearch(Action<string> warn) => _warn = warn;

    /// <summary>Gives at least one table.</summary>
    public static List<LocationTable> In(string path, Action<string> warn)
    {
        var search = new TableSearch(warn);
        search.Search(path);
        if (search._tables.Count == 0)
        {
            throw search._refusedLists.FirstOrDefault() ?? new InputException(
                $"{path}: holds no TMC location table; there is no POINTS.DAT in it, and no CSV list of location codes");
        }

        // A download may have other lists beside its table, such as one of the changes.
        search._refusedLists.ForEach(refusal => warn(refusal.Message));
        return search._tables;
    }

    private void Search(string path)
    {
        if (Directory.Exists(path))
        {
            var options = new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = DeepestFolder };
            Search(Directory.EnumerateFiles(path, "*", options).Select(TableFile.At), 0);
            return;
        }

        using FileStream file = File.OpenRead(path);
        if (!TrySearchZip(file, path, 1) && !TryReadList(TableFile.At(path)))
        {
            throw new InputException(
                $"{path}: is not a ZIP file, or a damaged one; name a table's folder, its ZIP file or its CSV list");
        }
    }

    private void Search(IEnumerable<TableFile> files, int zipDepth)
    {
        Dictionary<string, TableFolder> folders = [];
        List<TableFile> lists = [];
        foreach (TableFile file in files.OrderBy(file => file.Path, StringComparer.Ordinal))
        {
            string[] parts = file.Name.ToUpperInvariant().Split('.');
            if (parts is [not "", .., "ZIP"] && zipDepth < DeepestZip)
            {
                if (!TrySearchZip(new MemoryStream(file.ReadAll()), file.Path, zipDepth + 1))
                {
                    _warn($"{file.Path}: is not a ZIP file, or a damaged one");
                }
            }
            else if (parts is [var stem, "DAT" or "CSV" or "TXT"] && TableFolder.NameFor(stem) is string name)
            {
                folders.TryAdd(file.Folder, new TableFolder(file.Folder));
                if (parts[1] == "DAT" || !folders[file.Folder].Has(name))
                {
                    folders[file.Folder].Add(name, file.Path, file.Open);
                }
            }
            else if (parts is [not "", .., "CSV" or "TXT"])
            {
                lists.Add(file);
            }
        }

        // Of two tables that are alike the first is used, and the exchange format is the more exact.
        foreach (TableFolder folder in folders.Values.Where(folder => folder.Has("POINTS")))
        {
            _tables.AddRange(new TableReader(folder, _warn).Read());
        }

        lists.ForEach(list => TryReadList(list));
    }

    /// <summary>False if the file is something else.</summary>
    private bool TryReadList(TableFile file)
    {
        try
        {
            if (!ListReader.IsList(file))
            {
                return false;
            }

            _tables.Add(ListReader.Read(file, _warn));
        }
        catch (InputException refusal)
        {
            _refusedLists.Add(refusal);
        }

        return true;
    }

    private bool TrySearchZip(Stream stream, string path, int zipDepth)
    {
        try
        {
            using var zip = new ZipArchive(stream, ZipArchiveMode.Read);
            Search(zip.Entries.Select(entry => TableFile.In(path, entry)), zipDepth);
            return true;
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }
}
