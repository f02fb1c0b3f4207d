using Receiver.Cli.Serving;
using Receiver.Maps.Tests;
using System.IO.Compression;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using static Receiver.Maps.Tests.Town;

namespace Receiver.Cli.Tests.Serving;

public sealed class ServerTests : IDisposable
{
    private const string West = "<filter_list><filter bbox=\"52.4 13.3 52.6 13.39\"/></filter_list>";
    private const string East = "<filter_list><filter bbox=\"52.4 13.44 52.6 13.5\"/></filter_list>";

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly Town _town =
        new Town().Hear(Event(Tmc(102, "\"extent\": 1"), id: 1), Event(Tmc(107, "\"extent\": 1"), id: 2));
    private readonly HttpClient _client = new(new SocketsHttpHandler { UseProxy = false }) { Timeout = Patience };
    private TrafficServer _server;

    public void Dispose()
    {
        _client.Dispose();
        _server?.Dispose();
        _town.Dispose();
    }

    [Theory]
    [InlineData("/", "text/html", "M1 from Westgate to Mill Lane")]
    [InlineData("/messages.geojson", "application/geo+json", "\"id\":\"TEC:0.0.1:1:2\"")]
    [InlineData("/traff.xml", "application/xml", "RESTRICTION_CLOSED")]
    public async Task Page_and_feeds_are_served_on_loopback(string path, string type, string content)
    {
        Start();
        using HttpResponseMessage response = await _client.GetAsync(path);

        Assert.Matches(@"^http://127\.0\.0\.1:\d+$", _server.Url);
        Assert.Equal(type, response.Content.Headers.ContentType.MediaType);
        Assert.Contains(content, await response.Content.ReadAsStringAsync());
    }

    [Theory]
    [InlineData("/messages.geojson")]
    [InlineData("/events")]
    public async Task Client_that_can_unpack_gets_its_answer_packed_and_at_once(string path)
    {
        Start();
        _client.DefaultRequestHeaders.AcceptEncoding.ParseAdd("gzip");
        using var text = new StreamReader(new GZipStream(await _client.GetStreamAsync(path), CompressionMode.Decompress));

        Assert.Matches("^data: .*Westgate.*}$|^{.*FeatureCollection", await text.ReadLineAsync().WaitAsync(Patience));
    }

    [Theory]
    [InlineData("localhost:1", HttpStatusCode.OK)]
    [InlineData("[::1]", HttpStatusCode.OK)]
    [InlineData("CAR.test:80", HttpStatusCode.OK)]
    [InlineData("other.test", HttpStatusCode.BadRequest)]
    [InlineData("localhost.other.test", HttpStatusCode.BadRequest)]
    [InlineData("192.0.2.1", HttpStatusCode.BadRequest)]
    public async Task Host_header_must_name_this_server(string host, HttpStatusCode status)
    {
        Start(new ServerOptions { HostNames = ["car.test"] });
        _client.DefaultRequestHeaders.Host = host;

        Assert.Equal(status, (await _client.GetAsync("/traff.xml")).StatusCode);
    }

    [Fact]
    public async Task Open_page_gets_all_and_then_only_what_changes()
    {
        Start();
        using var events = new StreamReader(await _client.GetStreamAsync("/events"));
        async Task<JsonNode> Next()
        {
            string line;
            while ((line = await events.ReadLineAsync().WaitAsync(Patience)) == ""
                || line.Contains("\"reasons\":[],\"messages\":[]"))
            {
            }

            return JsonNode.Parse(line["data: ".Length..]);
        }

        Assert.Equal(2, (await Next())["messages"].AsArray().Count);
        _town.Hear(Event(Tmc(104), id: 3));
        Assert.Equal("TEC:0.0.1:1:3", (string)Assert.Single((await Next())["messages"].AsArray())["id"]);
        _town.Hear(Cancellation(1));
        Assert.Equal("TEC:0.0.1:1:1", (string)Assert.Single((await Next())["removed"].AsArray()));
    }

    [Theory]
    [InlineData("CHANGE")]
    [InlineData("SUBSCRIPTION_CHANGE")]
    public async Task Subscriber_gets_its_area_and_the_cancellations_of_its_former_one(string change)
    {
        static string[] Messages(XElement response) => [.. response.Descendants("message").Select(
            message => ((string)message.Attribute("id"))[^1] + (message.Attribute("cancellation") == null ? "" : " cancelled"))];
        Start();

        XElement subscribed = await Ask("SUBSCRIBE", null, West);
        string id = (string)subscribed.Attribute("subscription_id");
        Assert.Equal(["1"], Messages(subscribed));
        Assert.Equal(["2"], Messages(await Ask(change, id, East)));
        _town.Hear(Cancellation(1));
        Assert.Equal(["2", "1 cancelled"], Messages(await Ask("POLL", id)));
        Assert.Equal("OK", StatusOf(await Ask("UNSUBSCRIBE", id)));
        Assert.Equal("SUBSCRIPTION_UNKNOWN", StatusOf(await Ask("POLL", id)));
    }

    [Fact]
    public async Task Filter_leaves_out_smaller_roads()
    {
        _town.Hear(Event(Tmc(402), id: 3));
        Start();

        Assert.Equal(2, (await Ask("SUBSCRIBE", null, "<filter min_road_class=\"TRUNK\"/>")).Descendants("message").Count());
    }

    [Fact]
    public async Task Subscriptions_are_bounded_and_an_idle_one_makes_room()
    {
        Start(new ServerOptions { MostSubscriptions = 1 });

        Assert.Equal("OK", StatusOf(await Ask("SUBSCRIBE", null, West)));
        Assert.Equal("SUBSCRIPTION_REJECTED", StatusOf(await Ask("SUBSCRIBE", null, West)));
        _town.Now += TimeSpan.FromSeconds(TraffSubscriptions.TimeoutSeconds + 1);
        Assert.Equal("OK", StatusOf(await Ask("SUBSCRIBE", null, West)));
    }

    [Theory]
    [InlineData("")]
    [InlineData("<request operation=\"FLY\"/>")]
    [InlineData("<request operation=\"SUBSCRIBE\"><filter bbox=\"1 2 3\"/></request>")]
    [InlineData("<request operation=\"SUBSCRIBE\"><filter bbox=\"NaN 2 3 4\"/></request>")]
    [InlineData("<!DOCTYPE request [<!ENTITY a \"SUBSCRIBE\">]><request operation=\"&a;\"/>")]
    public async Task Faulty_request_is_invalid(string body)
    {
        Start();

        Assert.Equal("INVALID", StatusOf(await Post(body)));
    }

    [Fact]
    public async Task Long_request_and_one_from_a_foreign_page_are_refused()
    {
        Start();

        Assert.Equal(HttpStatusCode.RequestEntityTooLarge,
            (await _client.PostAsync("/traff", new StringContent(new('x', 17_000)))).StatusCode);
        _client.DefaultRequestHeaders.Add("Origin", "http://other.test");
        Assert.Equal(HttpStatusCode.Forbidden, (await _client.PostAsync("/traff", new StringContent(""))).StatusCode);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Client_that_stops_reading_delays_nothing_and_loses_its_place()
    {
        Start(new ServerOptions { MostEventStreams = 1, WriteTimeout = TimeSpan.FromSeconds(2) });
        using var stalled = new TcpClient { ReceiveBufferSize = 1024 };
        await stalled.ConnectAsync(IPAddress.Loopback, _client.BaseAddress.Port);
        await stalled.GetStream().WriteAsync(Encoding.ASCII.GetBytes("GET /events HTTP/1.1\r\nHost: localhost\r\n\r\n"));
        await stalled.GetStream().ReadExactlyAsync(new byte[1]);
        async Task<HttpStatusCode> OpenPage()
        {
            using HttpResponseMessage response = await _client.GetAsync("/events", HttpCompletionOption.ResponseHeadersRead);
            return response.StatusCode;
        }

        Assert.Equal(HttpStatusCode.ServiceUnavailable, await OpenPage());
        using var deadline = new CancellationTokenSource(Patience);
        for (int round = 0; await OpenPage() != HttpStatusCode.OK; round++)
        {
            // A long status fills the socket's buffers quickly.
            _town.Map.SetStatus(new string('x', 2 << 20) + round);
            await Task.Delay(100, deadline.Token);
        }
    }

    [Fact]
    public void Port_that_is_taken_is_named()
    {
        Start();

        Assert.Contains(
            $"cannot listen on 127.0.0.1:{_client.BaseAddress.Port}",
            Assert.Throws<IOException>(
                () => new TrafficServer(_town.Map, new ServerOptions { Port = _client.BaseAddress.Port })).Message);
    }

    private static string StatusOf(XElement response) => (string)response.Attribute("status");

    private void Start(ServerOptions options = null)
    {
        _server = new TrafficServer(_town.Map, options ?? new ServerOptions());
        _client.BaseAddress = new Uri(_server.Url);
    }

    private Task<XElement> Ask(string operation, string id, string content = "") =>
        Post($"<request operation=\"{operation}\" subscription_id=\"{id}\">{content}</request>");

    private async Task<XElement> Post(string body)
    {
        using HttpResponseMessage response = await _client.PostAsync("/traff", new StringContent(body));
        return XElement.Parse(await response.EnsureSuccessStatusCode().Content.ReadAsStringAsync());
    }
}
