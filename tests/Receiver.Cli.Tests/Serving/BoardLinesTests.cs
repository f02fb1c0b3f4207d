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
    [InlineData("FF 0F 00 10", false)]
    public void Source_is_told_by_its_first_bytes_and_none_is_lost(string start, bool isJson)
    {
        Assert.Equal(isJson, BoardLines.Detect(new MemoryStream(Encoding.Latin1.GetBytes(start)), out byte[] head));
        Assert.Equal(start, Encoding.Latin1.GetString(head));
    }

    private static string Message(int id) =>
        $$"""{"event":"message","t":1,{{Key}},"messageID":{{id}},"trafficEvent":{"effectCode":{"code":7} },"""
        + $$""" "location":{{Town.Tmc(104, "\"extent\":1")}} }""";

    private void Read(params string[] lines) =>
        new BoardLines(_town.Map, 2, _warnings.Add).Read(new MemoryStream(Encoding.Latin1.GetBytes(string.Join("\r\n", lines))));
}
