namespace Receiver.Cli.Tests;

/// <summary>
/// Files that a release wrote or ran, which must never need a change. Its saved state is in SavedStateTests, and its board file
/// in BoardFileTests.
/// </summary>
public class ReleasedFilesTests
{
    [Fact]
    [Trait("Speed", "Slow")]
    public void Scenario_drives()
    {
        Call call = Call.Tpeg("drive", "--json", PathOf("scenario.jsonc"));

        Assert.Equal(["dab", "darc"], call.Events("following").Select(line => (string)line["bearer"]));
        Assert.InRange((double)call.Events("fault")[0]["t"], 50, 55);
    }

    [Fact]
    public void Rig_tests_pass() => Assert.Contains("2 passed, 0 failed, 0 skipped", Call.Tpeg("rig", PathOf("steps.rig")).Output);

    [Fact]
    public void Capture_opens_whole()
    {
        var summary = Call.Tpeg("decode", "--json", PathOf("capture.log")).Summary;

        Assert.Equal((15, 2, 0), ((int)summary["components"], (int)summary["messages"], (int)summary["skippedBytes"]));
    }

    [Theory]
    [InlineData("source.jsonc")]
    [InlineData("decoded.jsonl")]
    public void Source_gives_the_same_bytes(string file) =>
        Assert.Equal(File.ReadAllBytes(PathOf("stream.tpeg")), Call.Tpeg("encode", PathOf(file)).OutputBytes);

    [Fact]
    public void Json_lines_keep_their_fields()
    {
        var today = Call.Tpeg("decode", "--json", "--all", PathOf("stream.tpeg")).Lines;
        var released = new Call(0, File.ReadAllBytes(PathOf("decoded.jsonl")), "").Lines;

        Assert.Equal(released.Count, today.Count);
        Assert.All(released.Zip(today), lines => Assert.All(
            lines.First.AsObject(), field => Assert.Equal(field.Value.ToJsonString(), lines.Second[field.Key]?.ToJsonString())));
    }

    private static string PathOf(string file) => Repository.PathOf($"tests/Receiver.Cli.Tests/released/0.1.0/{file}");
}
