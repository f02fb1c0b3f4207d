using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;
using Receiver.Core.Boards;
using Receiver.Rig.Bridge;
using Receiver.Rig.Ports;
using Receiver.Rig.Running;
using Receiver.Rig.Simulator;

namespace Receiver.Cli.Tests.Serving;

/// <summary><c>tpeg serve</c> as the head unit of a simulated board.</summary>
public sealed class BoardSessionTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly HttpClient _browser = new(new SocketsHttpHandler { UseProxy = false });

    [PtyFact]
    [Trait("Speed", "Slow")]
    public async Task Server_waits_for_the_boards_socket_and_follows_the_board_through_a_restart()
    {
        string path = _folder.PathOf("socket");
        using var server = new RunningCall("serve", $"unix:{path}", "--port", "0");
        await server.WaitFor("no such socket; waiting for the board");
        using var listener = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        listener.Bind(new UnixDomainSocketEndPoint(path));
        listener.Listen();

        foreach ((string stream, string words) in new[] { ("parking.jsonc", "Market Hall"), ("north.jsonc", "no traffic flow") })
        {
            using var port = new NetworkStream(await listener.AcceptAsync(), ownsSocket: true);
            await RunBoardUntilMapShows(words, stream, port, port, server);
        }

        Assert.Equal(0, (await server.Interrupt()).ExitCode);
    }

    [PtyFact]
    [Trait("Speed", "Slow")]
    public async Task Server_on_a_serial_port_gets_what_the_board_received_before()
    {
        using var port = new PseudoTerminal();
        using var server = new RunningCall("serve", port.Path, "--port", "0");

        await RunBoardUntilMapShows("Market Hall", "parking.jsonc", port.Input, port.Output, server);

        Assert.Equal(0, (await server.Interrupt()).ExitCode);
    }

    public void Dispose()
    {
        _browser.Dispose();
        _folder.Dispose();
    }

    // The board has the stream before it has a port, so only a session can bring the messages.
    private async Task RunBoardUntilMapShows(string words, string stream, Stream input, Stream output, RunningCall server)
    {
        await server.WaitUntil(() => server.Output.Contains('\n'));
        var feed = new Uri($"{server.Output.Split('\n')[0].Trim()}/messages.geojson");
        using var line = new StreamLine(input, output) { MayBeUnread = true };
        using var air = new ChipRack(Session.EmptyAir);
        var port = new Plug();
        var console = new Plug();
        var board = new SimulatedBoard(
            Session.EmptyAir, new BridgeServer(air), console, () => new FirmwareOptions { HeadUnit = port });
        byte[] bytes = Call.Tpeg("encode", Repository.PathOf($"samples/rig/air/{stream}")).OutputBytes;
        using var command = new MemoryStream(Encoding.ASCII.GetBytes($"inject {Convert.ToHexString(bytes)}"));
        using var keys = new StreamLine(command, Stream.Null);
        for (console.Line = keys; !keys.HasEnded;)
        {
            board.RunUntil(board.NowMs + 10);
        }

        board.RunUntil(board.NowMs + 10);
        port.Line = line;

        await server.WaitUntil(() =>
        {
            board.RunUntil(board.NowMs + 20);
            using HttpResponseMessage answer = _browser.Send(new HttpRequestMessage(HttpMethod.Get, feed));
            JsonArray features = JsonNode.Parse(answer.Content.ReadAsStream())["features"].AsArray();
            return features.Count == 1 && features[0].ToJsonString().Contains(words, StringComparison.Ordinal);
        });
    }

    private sealed class Plug : SerialLine
    {
        public StreamLine Line { get; set; }

        public override int Read(byte[] buffer, int offset, int count) => Line?.Read(buffer, offset, count) ?? 0;

        public override int Write(byte[] data, int offset, int count) => Line?.Write(data, offset, count) ?? count;
    }
}
