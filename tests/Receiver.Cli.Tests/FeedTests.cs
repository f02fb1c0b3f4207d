using System.Text.Json.Nodes;
using Receiver.Cli.Commands;
using Receiver.Cli.Output;
using Receiver.Cli.Sources;
using Receiver.Messages;
using Receiver.Simulation.Recordings;

namespace Receiver.Cli.Tests;

public sealed class FeedTests : IDisposable
{
    private const string Secret = "s3cr3t";
    private const int FirstId = 70_000_000;

    private static readonly Answer Unchanged = Answer.Of(304, []);

    private readonly TempFolder _folder = new();

    private string HeaderFile => _folder.Write("header.txt", $"\uFEFF# ours\r\nX-Api-Key: {Secret}\r\n");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Decode_fetches_an_address_once_and_takes_gzip()
    {
        using var server = new FeedServer(Answer.Of(200, Samples.Gzip(Snapshot(1, 2)), "Content-Encoding: gzip"));

        var call = Call.Tpeg("decode", "--json", "--store", server.Url);

        Assert.Equal((0, 2, ""), (call.ExitCode, call.Events("message").Count, call.Error));
        Assert.Contains("Accept-Encoding: gzip", Assert.Single(server.Requests));
    }

    [Fact]
    public void Unchanged_feed_is_not_sent_again_and_keeps_its_messages()
    {
        const string Date = "Sun, 01 Mar 2026 08:00:00 GMT";
        Polled polled = Poll(Answer.Of(200, Snapshot(1, 2), "ETag: W/\"a\"", $"Last-Modified: {Date}"), Unchanged, Unchanged);

        Assert.Equal([1, 2], polled.Segments);
        Assert.Equal([60, 60, 60], polled.Pauses);
        Assert.DoesNotContain("If-", polled.Requests[0]);
        Assert.All(
            polled.Requests[1..], request => Assert.Contains($"If-None-Match: W/\"a\"\nIf-Modified-Since: {Date}", request));
    }

    [Fact]
    public void Full_snapshot_removes_what_it_no_longer_has_and_a_partial_one_does_not()
    {
        Answer first = Answer.Of(200, Snapshot(1, 2));

        Assert.Equal([2, 3], Poll(first, Answer.Of(200, Snapshot(2, 3))).Segments);
        Assert.Empty(Poll(first, Answer.Of(200, Snapshot())).Segments);
        Assert.Equal([1, 2, 3], Poll(first, Answer.Of(200, FlowFeed.Static([3]).Joined())).Segments);
    }

    [Fact]
    public void Answer_of_bare_references_replaces_the_one_before()
    {
        Answer one = Answer.Of(200, File.ReadAllBytes(RecordingKindTests.PathOf("bare-reference.xml")));

        Assert.Single(Poll(one, one, one).Segments);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Answer_that_is_cut_off_removes_nothing_and_is_asked_for_again_whole(bool statesItsLength)
    {
        byte[] cut = statesItsLength
            ? Answer.Of(200, Snapshot(3, 4), "ETag: \"b\"").Bytes[..^600]
            : Wrappings.Http("ETag: \"b\"", Snapshot(3, 4)[..^600]);

        Polled polled = Poll(Answer.Of(200, Snapshot(1, 2), "ETag: \"a\""), new Answer(cut), Answer.Of(500, []));

        Assert.Equal([1, 2, 3], polled.Segments);
        Assert.Contains("the answer is cut off; trying again in 60 s", polled.Error);
        Assert.DoesNotContain("If-None-Match", polled.Requests[2]);
    }

    [Fact]
    public void Error_page_that_claims_success_is_named_and_removes_nothing()
    {
        Polled polled = Poll(Answer.Of(200, Snapshot(1)), Answer.Of(200, [.. "<html>Back soon</html>"u8]));

        Assert.Equal([1], polled.Segments);
        Assert.Contains("an answer is a web page", polled.Error);
    }

    [Fact]
    public void Slow_answer_is_read_whole() =>
        Assert.Equal([1, 2], Poll(Answer.Of(200, Snapshot(1, 2)) with { PauseMs = 50 }).Segments);

    [Theory]
    [InlineData(0)]
    [InlineData(2000)]
    public void Server_that_falls_silent_is_left(int sentBytes)
    {
        using var server = new FeedServer(new Answer(Answer.Of(200, Snapshot(1)).Bytes[..sentBytes], Stalls: true));
        using var source = new FeedSource(new Uri(server.Url), new(), Quiet()) { LongestSilence = TimeSpan.FromSeconds(0.3) };
        ISourceReader reader = new RecordingInput(new Decoded(), Quiet()).Open(source);

        Assert.Contains("has sent nothing for 0.3 s", Assert.Throws<IOException>(() => source.Run(reader, default)).Message);
    }

    [Fact]
    public void Pauses_grow_while_a_server_fails_and_are_never_shorter_than_it_asks()
    {
        Answer down = Answer.Of(503, []);
        Polled polled = Poll(
            down, down, Answer.Of(429, [], "Retry-After: 1000"), down, down, down, Answer.Of(200, Snapshot(1)),
            Answer.Of(503, [], "Date: Sun, 01 Mar 2026 08:00:00 GMT", "Retry-After: Sun, 01 Mar 2026 08:05:00 GMT"), Unchanged);

        Assert.Equal([60, 120, 1000, 480, 900, 900, 60, 300, 60], polled.Pauses);
        Assert.Equal([1], polled.Segments);
        Assert.Matches("status 429; trying again in 1000 s[\\s\\S]*receiving again", polled.Error);
    }

    [Fact]
    public void Refusal_after_a_feed_has_worked_keeps_its_messages_and_is_tried_again()
    {
        Polled polled = Poll(Answer.Of(200, Snapshot(1)), Answer.Of(401, []), Answer.Of(401, []));

        Assert.Equal([1], polled.Segments);
        Assert.Equal([60, 60, 120], polled.Pauses);
    }

    [Theory]
    [InlineData(401, "--interval")]
    [InlineData(401, "--retry")]
    [InlineData(503, "--max-messages")]
    public void First_refusal_is_an_error_that_shows_no_secret(int status, string option)
    {
        using var server = new FeedServer(
            new Answer(Wrappings.Http("Content-Length: 6", Wrappings.Ascii(Secret), $"{status} {Secret}")));

        var call = Call.Tpeg("decode", $"{server.Url}?key={Secret}", "--header-file", HeaderFile, option, "60");

        Assert.Equal(1, call.ExitCode);
        Assert.Contains($"{server.Url}: the server answers with status {status}", call.Error);
        Assert.DoesNotContain(Secret, call.Output + call.Error);
        Assert.Contains($"X-Api-Key: {Secret}\n", Assert.Single(server.Requests));
    }

    [Fact]
    public void Header_follows_a_redirect_only_on_its_own_host()
    {
        using var other = new FeedServer(Answer.Of(200, Snapshot(1)));
        using var server = new FeedServer(Answer.Of(302, [], "Location: /moved"), Answer.Of(307, [], $"Location: {other.Url}"));
        Environment.SetEnvironmentVariable("FEED_TEST_HEADER", $"Authorization: Bearer {Secret}");

        var call = Call.Tpeg("decode", server.Url, "--header-env", "FEED_TEST_HEADER");

        Assert.Equal(0, call.ExitCode);
        Assert.Equal([true, true, false], server.Requests.Concat(other.Requests).Select(request => request.Contains(Secret)));
    }

    [Theory]
    [InlineData(Secret)]
    [InlineData($"Bad name: {Secret}")]
    [InlineData($"Key: {Secret}\u0001")]
    public void Malformed_header_is_named_by_its_line_alone(string line)
    {
        using var server = new FeedServer();

        var call = Call.Tpeg("decode", server.Url, "--header-file", _folder.Write("bad.txt", $"\n{line}"));

        Assert.Contains("bad.txt, line 2: expected a header", call.Error);
        Assert.DoesNotContain(Secret, call.Error);
        Assert.Empty(server.Requests);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Two_halves_of_a_feed_are_served_from_one_store_and_each_snapshot_removes_only_its_own()
    {
        using var places = new FeedServer(Answer.Of(200, Snapshot(1, 2)));
        using var flow = new FeedServer(
            Answer.Of(200, FlowFeed.Changing([1, 2], isFull: true).Joined()),
            Answer.Of(200, FlowFeed.Changing([2], isFull: true).Joined()));
        using var serve = new RunningCall("serve", places.Url, flow.Url, "--interval", "1", "--port", "0");
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });

        await serve.WaitUntil(() => flow.Requests.Length == 3 && places.Requests.Length == 2);
        JsonNode map = JsonNode.Parse(await client.GetStringAsync($"{serve.Output.Trim()}/messages.geojson"));

        Assert.Equal([false, true], map["features"].AsArray().Select(feature => feature["properties"]["flowStatus"] != null));
        Assert.Equal(0, (await serve.Interrupt()).ExitCode);
    }

    private static byte[] Snapshot(params int[] segments) => FlowFeed.Static(segments, isFull: true).Joined();

    private static Terminal Quiet() => new(Stream.Null, Stream.Null, new StringWriter());

    /// <summary>Polls once a minute, without really waiting, until the answers are used up.</summary>
    private static Polled Poll(params Answer[] answers)
    {
        using var server = new FeedServer(answers);
        using var ending = new CancellationTokenSource();
        Terminal terminal = Quiet();
        using var printer = new JsonPrinter(terminal, new PrintOptions());
        List<int> pauses = [];
        using var source = new FeedSource(new Uri(server.Url), new(), terminal)
        {
            Interval = TimeSpan.FromMinutes(1),
            Pause = (time, _) =>
            {
                pauses.Add((int)time.TotalSeconds);
                if (pauses.Count == answers.Length)
                {
                    ending.Cancel();
                }
            },
        };
        ISourceReader reader = new RecordingInput(printer, terminal) { Store = printer.Store }.Open(source);

        Assert.ThrowsAny<OperationCanceledException>(() => source.Run(reader, ending.Token));

        List<int> segments = [];
        foreach (Message message in printer.Store)
        {
            segments.Add((int)message.MessageId - FirstId);
        }

        return new Polled([.. segments.Order()], pauses, server.Requests, terminal.Error.ToString());
    }

    private sealed record Polled(List<int> Segments, List<int> Pauses, string[] Requests, string Error);
}
