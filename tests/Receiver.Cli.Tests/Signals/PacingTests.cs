using System.Diagnostics;

namespace Receiver.Cli.Tests.Signals;

/// <summary>A test signal in a pipe. Only the earliest times are asserted, since a busy machine may be late.</summary>
public sealed class PacingTests : IDisposable
{
    private const int FrameLength = 6144;

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);
    private static readonly string Source = Repository.PathOf("samples/rig/air/north.jsonc");

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Pipe_gets_no_frame_before_its_time()
    {
        using var pipe = new Pipe();

        Assert.Equal(0, Run(pipe, CancellationToken.None, "--seconds", "1.2"));

        Assert.Equal(50, pipe.TimesMs.Count);
        Assert.All(pipe.TimesMs.Index(), frame => Assert.True(frame.Item - pipe.TimesMs[0] >= (24 * frame.Index) - 5));
    }

    [Fact]
    public async Task Fast_pipe_goes_on_past_a_minute_until_it_is_interrupted()
    {
        using var interrupt = new CancellationTokenSource();
        using var pipe = new Pipe { OnFrame = count => interrupt.CancelAfter(count < 6000 ? Timeout.Infinite : 0) };

        Assert.Equal(0, await Task.Run(() => Run(pipe, interrupt.Token, "--fast")).WaitAsync(Patience));

        Assert.True(pipe.TimesMs.Count >= 6000);
    }

    [Fact]
    public async Task Interruption_ends_the_tool_even_when_nobody_reads()
    {
        using var interrupt = new CancellationTokenSource();
        var unblocked = new TaskCompletionSource();
        using var pipe = new Pipe
        {
            OnFrame = _ =>
            {
                interrupt.Cancel();
                unblocked.Task.Wait();
            },
        };

        Assert.Equal(0, await Task.Run(() => Run(pipe, interrupt.Token)).WaitAsync(Patience));
        unblocked.SetResult();
    }

    [Fact]
    public void Interrupted_file_leaves_the_earlier_one()
    {
        string path = _folder.Write("out.eti", "earlier");

        Assert.Equal(1, Run(Stream.Null, new CancellationToken(canceled: true), "-o", path));
        Assert.Equal(["earlier"], Directory.GetFiles(_folder.PathOf("")).Select(File.ReadAllText));
    }

    [PtyFact]
    [Trait("Speed", "Slow")]
    public async Task Tool_ends_quietly_when_its_reader_leaves_and_fills_a_redirected_file_at_once()
    {
        const string Script = """
            tpeg() { dotnet "$0" encode "$SOURCE" --eti "$@"; echo "status $?" >&2; }
            tpeg | head -c 10000 >piped
            mkfifo fifo; head -c 10000 fifo >named & tpeg -o fifo; wait
            tpeg >file
            """;
        using Process shell = Process.Start(new ProcessStartInfo("sh", ["-c", Script, typeof(Tool).Assembly.Location])
        {
            WorkingDirectory = _folder.PathOf(""),
            Environment = { ["SOURCE"] = Source },
            RedirectStandardError = true,
        });
        try
        {
            Assert.Equal("status 0\nstatus 0\nstatus 0\n", await shell.StandardError.ReadToEndAsync().WaitAsync(Patience));
        }
        finally
        {
            shell.Kill(entireProcessTree: true);
        }

        Assert.Equal((10000, 10000, 2500 * FrameLength), (LengthOf("piped"), LengthOf("named"), LengthOf("file")));
    }

    private static int Run(Stream output, CancellationToken interrupt, params string[] options) => Tool.Run(
        ["encode", Source, "--eti", .. options], new Terminal(Stream.Null, output, TextWriter.Null) { Interrupt = interrupt });

    private long LengthOf(string name) => new FileInfo(_folder.PathOf(name)).Length;

    private sealed class Pipe : MemoryStream
    {
        private readonly Stopwatch _clock = Stopwatch.StartNew();

        public List<long> TimesMs { get; } = [];

        public Action<int> OnFrame { get; init; } = _ => { };

        public override bool CanSeek => false;

        public override void Write(ReadOnlySpan<byte> buffer)
        {
            TimesMs.Add(_clock.ElapsedMilliseconds);
            OnFrame(TimesMs.Count);
        }
    }
}
