using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Receiver.Checkout.Tests;

/// <summary>A project file, with the projects whose code it uses and the assemblies that may see its internals.</summary>
internal sealed partial record Project(string File, string Assembly, string[] References, string[] Friends)
{
    public static readonly Project[] All = [.. Sources.EndingIn(".csproj").Select(Load)];

    public string Name => Path.GetFileNameWithoutExtension(File);

    public string Folder => File.Split('/')[0];

    public static Project Named(string name) => All.Single(project => project.Name == name);

    public IEnumerable<Project> Reached() => References.Select(file => All.Single(project => project.File == file))
        .SelectMany(project => project.Reached().Prepend(project)).Distinct();

    private static Project Load(string file)
    {
        var root = XElement.Parse(Sources.Read(file));
        string[] Items(string name) => [.. root.Descendants(name).SelectMany(item => item.Attribute("Include").Value.Split(';'))];
        return new(file, root.Descendants("AssemblyName").SingleOrDefault()?.Value ?? Path.GetFileNameWithoutExtension(file),
            [.. Items("ProjectReference").Select(path => Sources.Resolve(file, path))],
            [.. Items("InternalsVisibleTo"), .. FriendsInCode(file)]);
    }

    // The projects for nanoFramework write their assemblies' attributes by hand.
    private static IEnumerable<string> FriendsInCode(string file) =>
        from source in Sources.EndingIn(".cs")
        where source.StartsWith(file[..(file.LastIndexOf('/') + 1)], StringComparison.Ordinal)
        from match in FriendAttribute().Matches(Sources.Read(source))
        select match.Groups[1].Value;

    [GeneratedRegex(@"^\[assembly: [\w.]*InternalsVisibleTo\(""([\w.-]+)", RegexOptions.Multiline)]
    private static partial Regex FriendAttribute();
}
