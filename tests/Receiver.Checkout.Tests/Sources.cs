namespace Receiver.Checkout.Tests;

/// <summary>The checkout's own files, by paths that start at its root.</summary>
internal static class Sources
{
    private static readonly string[] Outputs = ["bin", "obj", "artifacts", "TestResults", "BenchmarkDotNet.Artifacts"];

    public static readonly string[] All = [.. Under("")];

    public static IEnumerable<string> EndingIn(string ending) => All.Where(path => path.EndsWith(ending, StringComparison.Ordinal));

    public static string Read(string path) => File.ReadAllText(Repository.PathOf(path));

    /// <summary>Where a relative path in a file leads.</summary>
    public static string Resolve(string file, string relative) => Path.GetRelativePath(
        Repository.PathOf(""), Path.Combine(Repository.PathOf(file), "..", relative)).Replace('\\', '/');

    private static IEnumerable<string> Under(string folder) => new DirectoryInfo(Repository.PathOf(folder)).GetFileSystemInfos()
        .Where(entry => !entry.Name.StartsWith('.') && !Outputs.Contains(entry.Name))
        .SelectMany(entry => entry is DirectoryInfo ? Under($"{folder}{entry.Name}/") : [folder + entry.Name]);
}
