using System.Text;

namespace Receiver.Maps.Tests;

/// <summary>The sample table in a folder of its own, to be changed by a test.</summary>
internal sealed class TableCopy : IDisposable
{
    private readonly TempFolder _folder = new();

    public TableCopy()
    {
        Directory.CreateDirectory(Path);
        foreach (string file in Directory.GetFiles(Town.TablePath))
        {
            File.Copy(file, PathOf(System.IO.Path.GetFileName(file)));
        }
    }

    public string Path => _folder.PathOf("table");

    public string PathOf(string name) => System.IO.Path.Combine(Path, name);

    /// <summary>Edits the files that match a pattern.</summary>
    public TableCopy Edit(string pattern, Func<string, string> edit, Encoding encoding = null)
    {
        foreach (string file in Directory.GetFiles(Path, pattern))
        {
            File.WriteAllText(file, edit(File.ReadAllText(file)), encoding ?? new UTF8Encoding(false));
        }

        return this;
    }

    public TableCopy Replace(string name, string before, string after)
    {
        Assert.Contains(before, File.ReadAllText(PathOf(name)));
        return Edit(name, text => text.Replace(before, after));
    }

    public LocationTables Load() => LocationTables.Load(Path);

    public void Dispose() => _folder.Dispose();
}
