using System.Diagnostics;
using System.IO.Pipes;
using System.Net;
using System.Net.Sockets;
using System.Text.Json.Nodes;

namespace Receiver.Cli.Tests;

/// <summary>However a run ends, it gives its results so far, and no output ever destroys an input.</summary>
public sealed class EndingTests : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);
    private static readonly byte[] Town = Sources.Encode(File.ReadAllBytes(Repository.PathOf("samples/maps/town.jsonc")));

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Interrupt_while_a_pipe_is_silent_gives_the_document_and_the_page()
    {
        using var writer = new AnonymousPipeServerStream(PipeDirection.Out);
        var pipe = new AnonymousPipeClientStream(PipeDirection.In, writer.ClientSafePipeHandle);
        string saved = _folder.PathOf("saved");
        using var decode = new RunningCall(pipe, "decode", "-", "--geojson", "--map", _folder.PathOf("m.html"), "--save", saved);

        writer.Write(Town);
        await decode.WaitUntil(() => new FileInfo(saved) is { Exists: true } file && file.Length == Town.Length);
        Call call = await decode.Interrupt();

        Assert.Equal((0, Call.Tpeg(Town, "decode", "-", "--geojson").Output), (call.ExitCode, call.Output));
        Assert.Contains("Traffic from standard input", File.ReadAllText(_folder.PathOf("m.html")));
    }

    [LinuxTheory]
    [InlineData("INT")]
    [InlineData("TERM")]
    [Trait("Speed", "Slow")]
    public async Task Signal_ends_the_reading_of_a_pipe_with_the_summary_and_the_page(string signal)
    {
        // A test that runs in the background would pass on that it ignores SIGINT.
        using var tool = new Shell(_folder, "exec env --default-signal TPEG decode - --map m.html");
        tool.Process.StandardInput.BaseStream.Write(Town);
        tool.Process.StandardInput.Flush();
        await tool.Process.StandardOutput.ReadLineAsync().WaitAsync(Patience);

        using var kill = new Shell(_folder, $"kill -s {signal} {tool.Process.Id}");

        Assert.Contains("summary", await tool.Process.StandardOutput.ReadToEndAsync().WaitAsync(Patience));
        Assert.Equal((0, true), (await tool.Status(), File.Exists(_folder.PathOf("m.html"))));
    }

    [LinuxFact]
    [Trait("Speed", "Slow")]
    public async Task Closed_pipe_ends_a_live_source_that_has_nothing_more_to_print()
    {
        using var server = new TcpListener(IPAddress.Loopback, 0);
        server.Start();
        using var tool = new Shell(_folder, $"TPEG decode tcp://{server.LocalEndpoint} --map m.html | head -1");
        using Socket client = await server.AcceptSocketAsync().WaitAsync(Patience);

        await client.SendAsync(Town);

        Assert.Equal((0, true), (await tool.Status(), File.Exists(_folder.PathOf("m.html"))));
    }

    [LinuxFact]
    public void Full_disk_under_standard_output_still_gives_the_page()
    {
        using var full = new FileStream("/dev/full", FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        using var error = new StringWriter();

        int status = Tool.Run(["decode", "-", "--map", _folder.PathOf("m.html")], new(new MemoryStream(Town), full, error));

        Assert.Equal((1, true), (status, File.Exists(_folder.PathOf("m.html"))));
        Assert.Contains("standard output: No space left", error.ToString());
    }

    [LinuxFact]
    public async Task Full_disk_stops_only_the_saving()
    {
        byte[] stream = [.. Town, .. new byte[1 << 17], .. File.ReadAllBytes(RecordingKindTests.PathOf("plain.tpeg"))];
        using var serve = new RunningCall(new MemoryStream(stream), "serve", "-", "--port", "0", "--save", "/dev/full");
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });

        var decode = Call.Tpeg(stream, "decode", "-", "--geojson", "--save", "/dev/full");
        await serve.WaitFor("still serving");
        string served = await client.GetStringAsync($"{serve.Output.Trim()}/messages.geojson");

        Assert.Equal((1, Call.Tpeg(stream, "decode", "-", "--geojson").Output), (decode.ExitCode, decode.Output));
        Assert.Subset(IdsIn(served), IdsIn(decode.Output));
        Assert.All([decode.Error, serve.Error], error => Assert.Equal(1, error.AsSpan().Count("saving stops")));
    }

    [Fact]
    public void Page_that_cannot_be_written_whole_leaves_the_earlier_one()
    {
        string path = _folder.Write("m.html", "earlier");

        Assert.Throws<IO.Files.InputException>(() => Output.OutputFile.Write(path, _ => throw new IOException("No space left")));

        Assert.Equal(
            [OperatingSystem.IsWindows() ? "" : "earlier"], Directory.GetFiles(_folder.PathOf("")).Select(File.ReadAllText));
    }

    [Theory]
    [InlineData("decode town.tpeg --save town.tpeg", "town.tpeg")]
    [InlineData("decode town.tpeg --map link", "town.tpeg")]
    [InlineData("decode s.json town.tpeg --map town.tpeg", "town.tpeg")]
    [InlineData("decode town.tpeg --locations table --map table/POINTS.DAT", "table/POINTS.DAT")]
    [InlineData("decode town.tpeg --locations linked --map table/POINTS.DAT", "table/POINTS.DAT")]
    [InlineData("decode town.tpeg --locations table --map linked/POINTS.DAT", "table/POINTS.DAT")]
    [InlineData("decode 0.0.1.bin --logos .", "0.0.1.bin")]
    [InlineData("serve town.tpeg --port 0 --save link", "town.tpeg")]
    [InlineData("encode s.json -o s.json", "s.json")]
    [InlineData("drive s.json --report s.json", "s.json")]
    [InlineData("drive s.json --report town.tpeg", "town.tpeg")]
    [InlineData("replay town.tpeg --stream link", "town.tpeg")]
    [InlineData("rig s.json --junit s.json", "s.json")]
    [InlineData("rig s.json --transcript s.json", "s.json")]
    [InlineData("guide guides/a.xml --html guides/a.xml", "guides/a.xml")]
    [InlineData("guide guides --html guides/a.xml", "guides/a.xml")]
    public void Output_that_is_an_input_is_refused_before_the_work(string command, string input)
    {
        Directory.CreateSymbolicLink(_folder.PathOf("linked"), Directory.CreateDirectory(_folder.PathOf("table")).FullName);
        Directory.CreateDirectory(_folder.PathOf("guides"));
        File.CreateSymbolicLink(_folder.PathOf("link"), _folder.Write("town.tpeg", Town));
        File.Copy(Repository.PathOf("tests/Receiver.Cli.Tests/Guide/cases/two-SI.xml"), _folder.PathOf("guides/a.xml"));
        _folder.Write("0.0.1.bin", Town);
        _folder.Write("table/POINTS.DAT", "CID");
        _folder.Write("s.json", """
            { "seconds": 5, "tuners": ["si4689"], "transmitters": [
              { "bearer": "dab", "frequencyKHz": 178352, "ecc": 224, "eid": 1,
                "stream": "town.tpeg", "kbps": 16, "margin": [[0, 9]] } ] }
            """);
        byte[] before = File.ReadAllBytes(_folder.PathOf(input));

        var call = Call.Tpeg(
            [.. command.Split(' ').Select(word => Path.Exists(_folder.PathOf(word)) ? _folder.PathOf(word) : word)]);

        Assert.Contains("is being read", call.Error);
        Assert.Equal((true, ""), (call.ExitCode != 0, call.Output));
        Assert.Equal(before, File.ReadAllBytes(_folder.PathOf(input)));
    }

    [LinuxTheory]
    [InlineData("TPEG decode - --save d.tpeg < d.tpeg")]
    [InlineData("TPEG decode d.tpeg >> d.tpeg")]
    [InlineData("ln d.tpeg twin && TPEG encode -o twin < d.tpeg")]
    [Trait("Speed", "Slow")]
    public async Task Standard_streams_and_hard_links_count_too(string command)
    {
        string path = _folder.Write("d.tpeg", Town);
        using var tool = new Shell(_folder, command);

        Assert.Contains("is being read", await tool.Process.StandardError.ReadToEndAsync().WaitAsync(Patience));
        Assert.InRange(await tool.Status(), 1, 2);
        Assert.Equal(Town, File.ReadAllBytes(path));
    }

    [Theory]
    [InlineData("decode - --map a --save a", "is named for two outputs")]
    [InlineData("decode - --save a --map none/m.html", "no such file or folder")]
    [InlineData("demo --report none/r.html", "no such file or folder")]
    public void Every_output_is_checked_before_any_is_made(string command, string cause)
    {
        var call = Call.Tpeg(
            Town, [.. command.Split(' ').Select(word => word is "a" or ['n', ..] ? _folder.PathOf(word) : word)]);

        Assert.Contains(cause, call.Error);
        Assert.Equal(("", 0), (call.Output, Directory.GetFiles(_folder.PathOf("")).Length));
    }

    private static HashSet<string> IdsIn(string geoJson) =>
        [.. JsonNode.Parse(geoJson)["features"].AsArray().Select(feature => (string)feature["id"])
            .Where(id => !id.StartsWith("coverage", StringComparison.Ordinal))];

    /// <summary>A command line in which "TPEG" is the tool. What is left of it is killed at the end.</summary>
    private sealed class Shell(TempFolder folder, string command) : IDisposable
    {
        public Process Process { get; } = Process.Start(
            new ProcessStartInfo("sh", ["-c", command.Replace("TPEG", "dotnet \"$0\""), typeof(Tool).Assembly.Location])
            {
                WorkingDirectory = folder.PathOf(""),
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            });

        public async Task<int> Status()
        {
            await Process.WaitForExitAsync().WaitAsync(Patience);
            return Process.ExitCode;
        }

        public void Dispose()
        {
            Process.Kill(entireProcessTree: true);
            Process.Dispose();
        }
    }

    private sealed class LinuxFactAttribute : FactAttribute
    {
        public LinuxFactAttribute() => Skip = OperatingSystem.IsLinux() ? null : "needs Linux";
    }

    private sealed class LinuxTheoryAttribute : TheoryAttribute
    {
        public LinuxTheoryAttribute() => Skip = OperatingSystem.IsLinux() ? null : "needs Linux";
    }
}
