using System.Net;
using System.Net.Sockets;
using System.Text;
using Receiver.Boards.Linux.Position;

namespace Receiver.Boards.Tests;

public sealed class GpsdTests
{
    private const string Berlin =
        """{"class":"TPV","device":"/dev/gps0","mode":2,"time":"2026-03-01T08:00:00.000Z","lat":52.5,"lon":13.4,"speed":5.4}""";

    private static readonly Fix BerlinFix = new(52_500_000, 13_400_000, 1772352000);

    [Fact]
    public void Report_gives_position_and_time() => Assert.Equal(BerlinFix, Parse(Berlin + "\r"));

    [Fact]
    public void Report_without_a_time_gives_the_position() =>
        Assert.Equal(BerlinFix with { UtcSeconds = 0 }, Parse(Berlin.Replace("\"time\"", "\"other\"")));

    [Theory]
    [InlineData("\"mode\":2", "\"mode\":1")]
    [InlineData("TPV", "GST")]
    [InlineData("\"lat\":52.5,", "")]
    [InlineData("52.5", "99")]
    [InlineData("52.5", "\"north\"")]
    [InlineData("52.5", "1e999")]
    [InlineData("2026-03", "1969-03")]
    [InlineData("2026-03", "2026-13")]
    [InlineData("5.4}", "5")]
    [InlineData(Berlin, "")]
    public void Report_without_a_sound_fix_gives_nothing(string right, string wrong) =>
        Assert.Null(Parse(Berlin.Replace(right, wrong)));

    [Theory]
    [InlineData("localhost", "localhost", 2947)]
    [InlineData(" 192.0.2.1:3000 ", "192.0.2.1", 3000)]
    [InlineData("[::1]:1", "::1", 1)]
    [InlineData("0.0.0.0", null, null)]
    [InlineData("2947", null, null)]
    [InlineData("localhost:0", null, null)]
    [InlineData("", null, null)]
    public void Address_is_a_host_with_an_optional_port(string text, string? host, int? port) =>
        Assert.Equal((host, port), (GpsdReader.ParseAddress(text)?.Host, GpsdReader.ParseAddress(text)?.Port));

    [Fact]
    public async Task Fix_arrives_after_a_line_that_is_too_long_and_again_after_gpsd_has_restarted()
    {
        using var server = new TcpListener(IPAddress.Loopback, 0);
        server.Start();
        var latest = new LatestFix();
        using var reader = new GpsdReader(GpsdReader.ParseAddress($"{server.LocalEndpoint}"), latest, _ => { });

        for (int start = 0; start < 2; start++)
        {
            using TcpClient client = await server.AcceptTcpClientAsync().WaitAsync(TimeSpan.FromMinutes(2));
            using var requests = new StreamReader(client.GetStream());
            Assert.StartsWith("?WATCH=", await requests.ReadLineAsync());
            client.Client.Send(
                Encoding.UTF8.GetBytes($"{{\"class\":\"SKY\",\"x\":\"{new string('x', 8100)}\"}}\r\n{Berlin}\r\n"));

            Fix fix = null;
            FarEnd.Await(() => (fix = latest.Take()) != null);
            Assert.Equal(BerlinFix, fix);
        }
    }

    private static Fix Parse(string line) => GpsdReport.Parse(Encoding.UTF8.GetBytes(line));
}
