using Receiver.Cli.Serving;
using Receiver.Maps.Tests;
using System.Text;

namespace Receiver.Cli.Tests.Serving;

public sealed class BoardLinesTests : IDisposable
{
    private const string Key =
        "\"sid\":\"1.2.3\",\"scid\":1,\"application\":\"TEC\",\"originatorServiceID\":\"1.2.4\",\"contentID\":9";

    private readonly Town _town = new();
    private readonly List<string> _warnings = [];

    private BoardLines _lines;

    private IEnumerable<string> Ids => _town.Features.Select(feature => (string)feature["id"]);

    public void Dispose() => _town.Dispose();

    [Fact]
    public void Lines_keep_a_copy_of_the_boards_store()
    {
        Read("ode\":7}}", "\0ÿ" + Message(1), Message(2),
            $$"""{"event":"removed","t":3,{{Key}},"messageID":1,"reason":"expired"}""");
        Assert.Equal(["TEC:1.2.4:9:2"], Ids);
        Assert.EndsWith("M1 from Linden Park to Old Town", (string)_town.Features[0]["properties"]["title"]);

        Read("""{"event":"start","t":0,"reason":"started","following":false}""", Message(1));
        Assert.Equal(["TEC:1.2.4:9:1"], Ids);
        Assert.Equal(["tpeg:TEC:1.2.4:9:2"],
            _town.Traff.Elements().Where(item => item.IsEmpty).Select(item => (string)item.Attribute("id")));
        Assert.Equal("no reception", _town.Map.Snapshot.Status);
        Assert.Empty(_warnings);
    }

    [Fact]
    public void Damaged_line_is_named_and_the_map_is_bounded()
    {
        Read(Message(1)[..50], Message(2), Message(3), Message(4), Message(2));

        Assert.Equal(["TEC:1.2.4:9:2", "TEC:1.2.4:9:3"], Ids);
        Assert.Collection(_warnings, first => Assert.Contains("JSON line 1", first), second => Assert.Contains("full", second));
    }

    [Theory]
    [InlineData("\"code\":7}}\r\n{\"event\":\"lost\"}", true)]
    [InlineData("\0\0ÿ\u000F\0\u0010{\"event\":", false)]
    [InlineData("FF 0F 00 10", null)]
    public void Source_is_told_by_its_first_bytes(string start, bool? isJson) =>
        Assert.Equal(isJson, BoardLines.Starts(Encoding.Latin1.GetBytes(start)));

    [Fact]
    public void Board_that_restarts_in_the_middle_of_a_line_leaves_nothing_stale()
    {
        _lines = new BoardLines(_town.Map, 100, _warnings.Add);
        _lines.Write(File.ReadAllBytes(RecordingKindTests.PathOf("board-restart-midline.jsonl")));

        Assert.Equal(["TEC:0.0.1:1:900"], Ids);
    }

    [Fact]
    public void Board_that_restarts_leaves_the_messages_of_other_sources()
    {
        new BoardLines(_town.Map, 2, _warnings.Add).Write(Encoding.UTF8.GetBytes(Message(5) + "\n"));

        Read(Message(1), """{"event":"start","t":0,"reason":"started","following":false}""");

        Assert.Equal(["TEC:1.2.4:9:5"], Ids);
    }

    private static string Message(int id) =>
        $$"""{"event":"message","t":1,{{Key}},"messageID":{{id}},"trafficEvent":{"effectCode":{"code":7} },"""
        + $$""" "location":{{Town.Tmc(104, "\"extent\":1")}} }""";

    private void Read(params string[] lines)
    {
        _lines ??= new BoardLines(_town.Map, 2, _warnings.Add);
        _lines.Write(Encoding.Latin1.GetBytes(string.Join("\r\n", lines)));
        _lines.EndLine();
    }
}
