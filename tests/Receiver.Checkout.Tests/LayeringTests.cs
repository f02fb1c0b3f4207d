namespace Receiver.Checkout.Tests;

/// <summary>The rules of docs/architecture.md.</summary>
public class LayeringTests
{
    [Fact]
    public void Every_reference_keeps_to_the_layers() => Assert.Empty(
        from project in Project.All
        from used in project.Reached()
        where !MayUse(project, used)
        select $"{project.Name} uses {used.Name}");

    [Theory]
    [InlineData("Receiver.Core", "Receiver.IO")]
    [InlineData("Receiver.Messages", "Receiver.Hal")]
    [InlineData("Receiver.Messages", "Receiver.IO")]
    [InlineData("Receiver.Hal", "Receiver.IO")]
    [InlineData("Receiver.Hal.Linux", "Receiver.Messages")]
    [InlineData("Receiver.Boards.Linux", "Receiver.Simulation")]
    [InlineData("Receiver.Benchmarks", "Receiver.Testing")]
    [InlineData("Receiver.Samples", "Receiver.Encoder")]
    [InlineData("Receiver.Cli.Tests", "Receiver.Decoding.Tests")]
    [Trait("Speed", "Slow")]
    public void Wrong_reference_is_refused(string project, string used) =>
        Assert.False(MayUse(Project.Named(project), Project.Named(used)));

    [Fact]
    public void Every_friend_is_a_project_that_uses_the_library() => Assert.Empty(
        from library in Project.All
        from friend in library.Friends
        where !Project.All.Any(project => project.Assembly == friend && Uses(project, library))
        select $"{library.Name} names {friend}");

    [Fact]
    public void Our_drivers_see_no_more_of_the_core_than_drivers_from_outside()
    {
        Project[] hal = [.. Project.All.Where(project => project.Folder == "hal" || project.Name == "Receiver.Nano.Hal")];
        string[] friends = [.. Project.Named("Receiver.Core").Friends, .. Project.Named("Receiver.Nano.Core").Friends];

        Assert.Contains(Project.Named("Receiver.Nano.Hal"), hal);
        Assert.Empty(hal.Select(project => project.Assembly).Intersect(friends));
    }

    [Theory]
    [InlineData("Receiver.Samples")]
    [InlineData("Receiver.DabShield")]
    public void Example_is_the_friend_of_no_library(string example) =>
        Assert.DoesNotContain(Project.All, library => library.Friends.Contains(Project.Named(example).Assembly));

    [Fact]
    public void Core_has_at_most_twelve_friends() => Assert.InRange(Project.Named("Receiver.Core").Friends.Length, 1, 12);

    [Fact]
    public void Checkout_has_at_most_32_projects() => Assert.InRange(Project.All.Length, 1, 32);

    [Fact]
    public void Solution_builds_every_project()
    {
        string solution = Sources.Read("Receiver.sln").Replace('\\', '/');

        Assert.All(Project.All, project => Assert.Contains(project.File, solution));
    }

    // Each test project gets Receiver.Testing, and with it the core, from tests/Directory.Build.props.
    private static bool Uses(Project project, Project library) =>
        project.Reached().Contains(library) || (project.Folder, library.Name) is ("tests", "Receiver.Core");

    private static bool MayUse(Project project, Project used) => project switch
    {
        { Name: "Receiver.Core" or "Receiver.IO" } => false,
        { Name: "Receiver.Hal" or "Receiver.Messages" } => used.Name == "Receiver.Core",
        { Folder: "firmware" } => used.Folder is "firmware",
        { Folder: "hal" } => used.Folder is "hal" || used.Name is "Receiver.Core" or "Receiver.IO",
        { Folder: "samples" } => used.Folder is "firmware" or "hal" || used.Name is "Receiver.Maps",
        { Folder: "boards" } => used.Folder is "firmware" or "hal" or "boards",
        { Folder: "tools" } => used.Folder is "firmware" or "hal" or "boards" or "tools",
        { Folder: "tests" } => used.Folder is "firmware" or "hal" or "boards" or "tools" or "samples",
        _ => false,
    };
}
