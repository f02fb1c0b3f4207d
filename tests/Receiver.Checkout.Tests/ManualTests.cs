using System.Text.RegularExpressions;

namespace Receiver.Checkout.Tests;

public partial class ManualTests
{
    [Fact]
    public void Every_code_sample_is_part_of_a_file_that_the_build_compiles()
    {
        string[] compiled = [.. Sources.EndingIn(".cs").Select(file => Unindented(Sources.Read(file)))];
        string[] samples =
            [.. Sources.EndingIn(".md").SelectMany(page => CodeBlock().Matches(Sources.Read(page))).Select(m => m.Groups[1].Value)];

        Assert.NotEmpty(samples);
        Assert.All(samples.Select(Unindented), sample => Assert.True(compiled.Any(file => file.Contains(sample)), sample));
    }

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading() => Assert.Empty(
        from page in Sources.EndingIn(".md")
        from link in Link().Matches(Sources.Read(page))
        let file = link.Groups["file"].Value is { Length: > 0 } relative ? Sources.Resolve(page, relative) : page
        let heading = link.Groups["heading"].Value
        where !Path.Exists(Repository.PathOf(file)) || (heading != "" && !Anchors(file).Contains(heading))
        select $"{page}: {link}");

    [Fact]
    public void Architecture_lists_every_project_and_top_folder()
    {
        string page = Sources.Read("docs/architecture.md");
        IEnumerable<string> folders = Sources.All.Where(path => path.Contains('/')).Select(path => path.Split('/')[0] + "/");

        Assert.All(Project.All.Select(project => project.Name).Concat(folders).Distinct(), name => Assert.Contains($"`{name}`", page));
    }

    private static string Unindented(string code) =>
        string.Join('\n', code.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries));

    private static IEnumerable<string> Anchors(string page) => Sources.Read(page).Split('\n').Where(line => line.StartsWith('#'))
        .Select(line => string.Concat(line.TrimStart('#', ' ').Where(c => char.IsLetterOrDigit(c) || c is ' ' or '-')))
        .Select(heading => heading.ToLowerInvariant().Replace(' ', '-'));

    [GeneratedRegex("```csharp\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex CodeBlock();

    [GeneratedRegex(@"\]\((?!https?:)(?<file>[^)#]*)#?(?<heading>[^)]*)\)")]
    private static partial Regex Link();
}
