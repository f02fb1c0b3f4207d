namespace Receiver.Testing;

/// <summary>Real recordings, which belong to others and are not in the repository. RECEIVER_CORPUS names their folder.</summary>
public static class Corpus
{
    private static readonly string Root = Environment.GetEnvironmentVariable("RECEIVER_CORPUS");

    internal static string SkipReason => string.IsNullOrEmpty(Root) ? "RECEIVER_CORPUS is not set" : null;

    public static string PathOf(string relative) => Path.GetFullPath(Path.Combine(Root, relative));

    public static byte[] Bytes(string relative) => File.ReadAllBytes(PathOf(relative));

    /// <summary>The files under a folder, as paths relative to the corpus. There is at least one.</summary>
    public static string[] Files(string folder, string pattern)
    {
        string[] files = [.. Directory.GetFiles(PathOf(folder), pattern, SearchOption.AllDirectories).Select(
            path => Path.GetRelativePath(Root, path).Replace('\\', '/')).Order()];
        Assert.NotEmpty(files);
        return files;
    }
}

public sealed class CorpusFactAttribute : FactAttribute
{
    public CorpusFactAttribute() => Skip = Corpus.SkipReason;
}

public sealed class CorpusTheoryAttribute : TheoryAttribute
{
    public CorpusTheoryAttribute() => Skip = Corpus.SkipReason;
}
