using System.Net;
using System.Net.Sockets;
using Receiver.Cli.Sources;
using Receiver.Recordings;
using Receiver.Rig.Ports;
using Receiver.Simulation.Recordings;
using static Receiver.Cli.Tests.RecordingKindTests;
using static Receiver.Simulation.Recordings.Samples;

namespace Receiver.Cli.Tests;

public sealed class SourceTests : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);
    private static readonly byte[] Plain = File.ReadAllBytes(PathOf("plain.tpeg"));
    private static readonly Terminal Quiet = new(Stream.Null, Stream.Null, TextWriter.Null);

    private readonly TempFolder _folder = new();

    [Fact]
    public async Task Tcp_source_is_decoded_until_its_server_closes()
    {
        using var server = new TcpListener(IPAddress.Loopback, 0);
        server.Start();
        Task<Call> decoding = Start(() => Call.Tpeg("decode", "--json", "--retry", "0", $"tcp://{server.LocalEndpoint}"));

        await Serve(server, File.ReadAllBytes(PathOf("qtdab-port.bin")));

        Assert.Equal(30, (await decoding.WaitAsync(Patience)).Events("message").Count);
    }

    [Fact]
    public async Task Lost_connection_is_made_again_and_costs_only_the_frame_that_it_cut()
    {
        using var server = new TcpListener(IPAddress.Loopback, 0);
        using var error = new StringWriter();
        server.Start();
        using var source = new TcpSource(NetworkPlace.Parse($"tcp://{server.LocalEndpoint}"), null, Quiet with { Error = error });
        Task<int> reading = Start(() => Read(source, untilComponents: 4 + 9));

        await Serve(server, Frames(2).Joined()[..500]);
        await Serve(server, []);
        await Serve(server, Frames(3, firstSid: 7).Joined());

        Assert.Equal(4 + 9, await reading.WaitAsync(Patience));
        Assert.Matches("closed the connection; trying again\\s+.*receiving again\\s+$", error.ToString());
    }

    [Fact]
    public void Server_that_is_not_there_is_an_error()
    {
        // Bound and not listening, so that the port is ours and refuses.
        using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));

        Call atOnce = Call.Tpeg("decode", $"tcp://{socket.LocalEndPoint}");
        Call afterTrying = Call.Tpeg("decode", "--retry", "1", $"tcp://{socket.LocalEndPoint}");

        Assert.Equal((1, 1), (atOnce.ExitCode, afterTrying.ExitCode));
        Assert.Contains("cannot connect", atOnce.Error);
        Assert.Contains("given up", afterTrying.Error);
    }

    [Fact]
    public async Task Udp_source_restores_lost_fragments()
    {
        using var error = new StringWriter();
        using var source = new UdpSource(NetworkPlace.Parse("udp://127.0.0.1:0"), Quiet with { Error = error });
        using var sender = new UdpClient();
        sender.Connect(IPEndPoint.Parse(error.ToString().Split("udp://")[1].Trim()));

        // The padding at the end outlasts the waits for the FIC and for the lost fragments.
        byte[] packets = [.. Mux.TpegPackets(Frames(1)), .. Enumerable.Repeat(Mux.Padding, 200).Joined()];
        foreach (byte[] fragment in Mux.TpegEti(packets)
            .SelectMany((eti, n) => Edi.Fragments(Edi.AfPacket(eti), n, 6, 1).Skip(1)))
        {
            sender.Send(fragment);
        }

        Assert.Equal(3, await Start(() => Read(source, untilComponents: 3)).WaitAsync(Patience));
    }

    [PtyFact]
    public async Task Serial_port_is_read_byte_for_byte_until_it_goes_away()
    {
        using var port = new PseudoTerminal();
        File.CreateSymbolicLink(_folder.PathOf("board"), port.Path);
        using var source = new SerialSource(_folder.PathOf("board"), 115200, Quiet);
        byte[] sent = [.. Enumerable.Range(0, 256).Select(value => (byte)value)];
        byte[] received = new byte[sent.Length];

        port.Output.Write(sent);
        await Start(() => source.ReadAtLeast(received, received.Length)).WaitAsync(Patience);
        port.Dispose();
        File.Delete(_folder.PathOf("board"));

        Assert.Equal(sent, received);
        Assert.Equal(0, await Start(() => source.Read(received)).WaitAsync(Patience));
    }

    [PtyFact]
    public void Serial_port_is_known_behind_a_link()
    {
        using var port = new PseudoTerminal();

        Assert.True(SerialSource.IsPort(File.CreateSymbolicLink(_folder.PathOf("board"), port.Path).FullName));
        Assert.False(SerialSource.IsPort(PathOf("plain.tpeg")));
    }

    [Theory]
    [InlineData("tcp://localhost", "expected tcp://HOST:PORT")]
    [InlineData("tcp://:99", "expected tcp://HOST:PORT")]
    [InlineData("udp://a b:70000", "udp://ADDRESS:PORT")]
    [InlineData("https://example.invalid/tpeg", "curl")]
    [InlineData("-|--baud|9600", "not a serial port")]
    [InlineData("-|--baud|fast", "not a speed")]
    [InlineData("-|--retry|5", "for a tcp:// source")]
    [InlineData("-|--address|2", "needs --save")]
    [InlineData("-|--save|-", "needs the name of a file")]
    [InlineData("-|--save|a|--address|64:2", "not an address")]
    public void Wrong_source_or_option_is_a_wrong_call(string arguments, string cause)
    {
        Call call = Call.Tpeg(["decode", .. arguments.Split('|')]);

        Assert.Equal(2, call.ExitCode);
        Assert.Contains(cause, call.Error);
    }

    [Theory]
    [InlineData("plain.tpeg")]
    [InlineData("qtdab-port.bin")]
    [InlineData("edi-udp-af.pcap")]
    [InlineData("eti-crlf.eti")]
    [InlineData("python-repr.txt")]
    public void Saved_stream_is_the_bare_one(string file)
    {
        string saved = _folder.Write("saved.tpeg", new byte[9000]);

        Assert.Equal(0, Call.Tpeg("decode", "--save", saved, PathOf(file)).ExitCode);
        Assert.Equal(Plain, File.ReadAllBytes(saved));
    }

    [Fact]
    public void Streams_of_several_services_are_saved_as_whole_frames()
    {
        byte[][] fibs = [.. Mux.Ensemble(), .. Mux.Service(1, 1, 1, Mux.Tpeg), .. Mux.Service(2, 2, 1, Mux.Tpeg)];
        byte[] Unflagged(int firstSid) => Mux.Packets(1, Frames(5, firstSid), flagged: false).Joined();

        Call.Tpeg(
            Mux.Eti(fibs, (1, Unflagged(1)), (2, Unflagged(11))).Streamed(), "decode", "--save", _folder.PathOf("saved"), "-");

        Assert.Equal(
            Frames(5).Zip(Frames(5, 11), (a, b) => (byte[])[.. a, .. b]).Joined(), File.ReadAllBytes(_folder.PathOf("saved")));
    }

    [Theory]
    [InlineData("2:5", 0, "", 2)]
    [InlineData("5", 0, "several sub-channels have address 5; saved 1:5", 1)]
    [InlineData("9", 1, "no packets on address 9; it has 1:5 and 2:5", 0)]
    public void Packets_of_an_address_are_saved_whatever_they_carry(string address, int exitCode, string remark, int subChannel)
    {
        byte[][] packets =
            [[], Mux.Packets(5, [Mux.Group(Noise(200))]).Joined(), Mux.Packets(5, [Mux.Group(Noise(99), 4)]).Joined()];
        byte[][] fibs = [.. Mux.Ensemble(), .. Mux.Service(1, 1, 5, Mux.Journaline), .. Mux.Service(2, 2, 5, Mux.Spi, 60)];

        Call call = Call.Tpeg(
            Mux.Eti(fibs, (1, packets[1]), (2, packets[2])).Raw(), "decode", "--save", _folder.PathOf("saved"), "--address",
                address, "-");

        Assert.Equal(exitCode, call.ExitCode);
        Assert.Contains(remark, call.Error);
        Assert.Equal(packets[subChannel], File.ReadAllBytes(_folder.PathOf("saved")));
    }

    [Fact]
    public void Saving_destroys_neither_the_input_nor_an_earlier_file_for_nothing()
    {
        string path = _folder.Write("drive.tpeg", Plain);

        Assert.Contains("is being read", Call.Tpeg("decode", "--save", path, path).Error);
        Assert.Equal(1, Call.Tpeg("decode", "--save", path, PathOf("tec.pb")).ExitCode);
        Assert.Equal(Plain, File.ReadAllBytes(path));
    }

    public void Dispose() => _folder.Dispose();

    private static Task<T> Start<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private static async Task Serve(TcpListener server, byte[] bytes)
    {
        using Socket client = await server.AcceptSocketAsync().WaitAsync(Patience);
        await client.SendAsync(bytes);
    }

    private static int Read(LiveSource source, int untilComponents)
    {
        var decoded = new Decoded();
        Recording.Read(source, new RecordingOptions
        {
            Tpeg = decoded,
            BeforeRead = _ =>
            {
                if (decoded.Components.Count >= untilComponents)
                {
                    source.End();
                }
            },
        });
        return decoded.Components.Count;
    }

    private sealed class PtyFactAttribute : FactAttribute
    {
        public PtyFactAttribute() => Skip = OperatingSystem.IsLinux() ? null : "needs Linux's pseudo-terminals";
    }
}
