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
        server.Start();
        using var decode = new RunningCall("decode", "--json", $"tcp://{server.LocalEndpoint}");

        await Serve(server, [.. Frame(1), .. Frame(2, length: 20_000)[..500]]);
        await Serve(server, []);
        using Socket last = await server.AcceptSocketAsync().WaitAsync(Patience);
        await last.SendAsync(Frames(3, firstSid: 7).Joined());
        await decode.WaitFor("\"sid\":\"0.0.9\",\"scid\":3");
        Call call = await decode.Interrupt();

        Assert.Equal(3 + 9, call.Events("component").Count);
        Assert.Matches("closed the connection; trying again\\s+.*receiving again\\s", call.Error);
        Assert.InRange((DateTime)call.Events("frame")[^1]["time"], DateTime.UtcNow.AddHours(-1), DateTime.UtcNow);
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
    public void Server_that_is_not_there_costs_other_sources_nothing()
    {
        using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));

        Call call = Call.Tpeg(
            "decode", "--json", "--store", $"tcp://{socket.LocalEndPoint}", RecordingKindTests.PathOf("bare-reference.xml"));

        Assert.Equal((1, 1), (call.ExitCode, call.Events("message").Count));
        Assert.Contains("cannot connect", call.Error);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Udp_source_outlasts_lost_fragments_and_packets_that_come_twice_or_swapped(bool isFragmented)
    {
        using var decode = new RunningCall("decode", "--json", "udp://127.0.0.1:0");
        await decode.WaitFor("listening on");
        using var sender = new UdpClient();
        sender.Connect(IPEndPoint.Parse(decode.Error.Split("udp://")[1].Trim()));

        // The padding at the end outlasts the waits for the FIC and for the lost fragments.
        byte[] packets = [.. Mux.TpegPackets(Frames(1)), .. Enumerable.Repeat(Mux.Padding, 110).Joined()];
        IEnumerable<byte[]> edi = Mux.TpegEti(packets).Select(Edi.AfPacket);
        foreach (byte[] datagram in isFragmented
            ? edi.SelectMany((packet, n) => Edi.Fragments(packet, n, 6, 1).Skip(1))
            : edi.Chunk(2).SelectMany(pair => new[] { pair[^1], pair[0], pair[^1] }))
        {
            sender.Send(datagram);
        }

        await decode.WaitFor("\"scid\":3");

        Assert.Equal(3, (await decode.Interrupt()).Events("component").Count);
    }

    [Fact]
    public void Several_files_feed_one_store_in_their_order()
    {
        string places = _folder.Write("static.xml", FlowFeed.Static([1, 2]).Joined());
        string flow = _folder.Write("flow.xml", FlowFeed.Changing([2]).Joined());

        Call call = Call.Tpeg("decode", "--json", "--store", places, flow, PathOf("plain.tpeg"));

        Assert.Equal([false, true], call.Events("message").Take(2).Select(message => message["flowStatus"] != null));
        Assert.Equal((0, 32), (call.ExitCode, (int)call.Summary["storedMessages"]));
    }

    [Fact]
    public void Unusable_source_is_named_and_costs_the_others_nothing()
    {
        Call call = Call.Tpeg("decode", "--json", PathOf("tec.pb"), PathOf("plain.tpeg"));

        Assert.Equal((1, 30), (call.ExitCode, call.Events("message").Count));
        Assert.Contains("tec.pb is TPEG in TISA's protobuf form", call.Error);
    }

    [PtyFact]
    public async Task Serial_port_is_read_byte_for_byte_until_it_goes_away()
    {
        using var port = new PseudoTerminal();
        File.CreateSymbolicLink(_folder.PathOf("board"), port.Path);
        using var source = new SerialSource(_folder.PathOf("board"), 115200, Quiet);
        byte[] sent = [.. Enumerable.Range(0, 256).Select(value => (byte)value)];
        var sink = new Collector(sent.Length);
        Task reading = Task.Factory.StartNew(() => source.Run(sink, CancellationToken.None), TaskCreationOptions.LongRunning);

        port.Output.Write(sent);
        byte[] received = await sink.All.Task.WaitAsync(Patience);
        port.Dispose();
        File.Delete(_folder.PathOf("board"));

        Assert.Equal(sent, received);
        await reading.WaitAsync(Patience);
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
    [InlineData("ftp://localhost/tpeg", "or an http or https address")]
    [InlineData("-|-", "only once")]
    [InlineData("-|--interval|5", "for an http or https source")]
    [InlineData("http://localhost:1/|--interval|soon", "a whole number of seconds")]
    [InlineData("http://localhost:1/|http://localhost:2/|--header-env|A", "is for one host")]
    [InlineData("http://me:word@localhost:1/", "has a password")]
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

    private sealed class Collector(int length) : ISourceSink
    {
        private readonly List<byte> _bytes = [];

        public TaskCompletionSource<byte[]> All { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public bool Write(byte[] data, int count)
        {
            _bytes.AddRange(data[..count]);
            return _bytes.Count < length || All.TrySetResult([.. _bytes]);
        }

        public PartEnd EndPart(bool isWhole) => PartEnd.Other;
    }
}
