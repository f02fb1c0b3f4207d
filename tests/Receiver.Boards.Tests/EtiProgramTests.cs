using System.Diagnostics;
using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Nodes;
using Receiver.Benchmarks.Board;
using Receiver.Boards.Linux.BoardFiles;
using Receiver.Boards.Linux.Chips.Eti;
using Receiver.Core.Tuning;
using Receiver.Hal.Dab.Tuning;
using Receiver.IO.Files;
using Receiver.Recordings;
using Receiver.Recordings.Logs;
using Receiver.Simulation.Recordings;
using Receiver.Simulation.Replays;

namespace Receiver.Boards.Tests;

/// <summary>The eti tuner with real processes: shell scripts that stand in for eti-cmdline.</summary>
public sealed class EtiProgramTests : IDisposable
{
    // Each stand-in notes its own number and that of a helper that it leaves behind, and ignores a polite end.
    private const string Preamble = "cd \"$0\"; trap '' TERM; sleep 600 >/dev/null 2>&1 & echo $$ $! >> processes; ";
    private const string Player = "[ -e $1.eti ] || exit 1; exec cat $1.eti";

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(4);

    private readonly TempFolder _folder = new();

    private IEnumerable<string> Started => !File.Exists(_folder.PathOf("processes"))
        ? []
        : File.ReadAllText(_folder.PathOf("processes")).Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries);

    [LinuxFact]
    [Trait("Speed", "Slow")]
    public void Board_scans_follows_and_hands_over_when_a_block_ends()
    {
        byte[] frame = Traffic.Frames([Traffic.Roadworks(7, 1, Traffic.Never, "roadworks")]).Joined();

        ScanFollowAndHandOver(Mux.TpegEti(Mux.TpegPackets(Enumerable.Repeat(frame, 100))).Raw(), messages: 1);
    }

    [LinuxFact]
    [Trait("Speed", "Slow")]
    public void Run_in_real_time_is_recorded_without_allocating_and_replays_to_the_same_decisions()
    {
        byte[] frame = Traffic.Frames([Traffic.Roadworks(7, 1, Traffic.Never, "roadworks")]).Joined();
        ScanFollowAndHandOver(Mux.TpegEti(Mux.TpegPackets(Enumerable.Repeat(frame, 100))).Raw(), 1, """ "record": "logs", """);

        LogReplay replay = null;
        using FileStream log = File.OpenRead(_folder.PathOf("logs/000001-000001.tpeglog"));
        Recording.Read(log, new RecordingOptions { OpenLog = start => replay = new LogReplay(start, null) });

        Assert.Equal((null, null, LogBreak.Closed), (replay.FirstDifference, replay.Parted, replay.Ending));
        Assert.InRange(replay.SameDecisions, 4, 1000);
        Assert.Equal([178352, 222064], replay.Reception.Legs.Select(leg => leg.Sender.FrequencyKHz).Distinct().Order());
    }

    [CorpusFact]
    [Trait("Speed", "Slow")]
    public void Board_does_so_with_the_output_of_eti_cmdline()
    {
        using var eti = new MemoryStream();
        new GZipStream(new MemoryStream(Corpus.Bytes("dab/odr/eti-cmdline-own.eti.gz")), CompressionMode.Decompress).CopyTo(eti);

        // By the ensemble's clock its messages expired long ago, so only their components are counted.
        if (OperatingSystem.IsLinux())
        {
            ScanFollowAndHandOver(eti.ToArray(), messages: 0);
        }
    }

    [LinuxFact]
    [Trait("Speed", "Slow")]
    public void Program_is_gone_even_when_the_board_is_killed()
    {
        // The board has had a second to finish starting the program when the file appears.
        using Process board = StartBoard("sleep 1; touch started; exec sleep 600");
        try
        {
            Await(() => File.Exists(_folder.PathOf("started")));
            Assert.Equal(2, Started.Count(IsRunning));
        }
        finally
        {
            board.Kill();
        }

        Await(() => !Started.Any(IsRunning));
    }

    [LinuxFact]
    [Trait("Speed", "Slow")]
    public void Each_kind_of_fault_is_reported_without_allocating_and_leaves_no_process()
    {
        (string Script, string Fault)[] faults =
        [
            ("exit 3", EtiFaults.NoDevice), ("kill -KILL $$", EtiFaults.Failed), ("exec cat /dev/zero >&2", EtiFaults.Floods),
            ("exec cat /dev/zero", EtiFaults.Rubbish), ("exec sleep 600", EtiFaults.Hangs),
        ];

        Assert.Equal(EtiFaults.Missing, RunUntilFault([_folder.PathOf("missing"), "{block}"], int.MaxValue).Fault);
        Assert.All(faults, fault => Assert.Equal(
            (fault.Fault, 0), RunUntilFault(Command(fault.Script), fault.Fault == EtiFaults.Hangs ? 1000 : int.MaxValue)));
        Assert.InRange(Started.Count(), 8, 10);
        Await(() => !Started.Any(IsRunning));
    }

    [Theory]
    [InlineData("\"eti-cmdline -C {block}\"", "expected a list")]
    [InlineData("[]", "must list a program")]
    [InlineData("[\"a\", \"{block}\"], \"blocks\": []", "must list at least one block")]
    [InlineData("[\"a\", \"{block}\"], \"blocks\": [\"5A\", \"5E\"]", "expected a block of Band III")]
    [InlineData("[\"a\", \"{block}\"], \"blocks\": [178352]", "expected a block of Band III")]
    [InlineData("[\"eti-cmdline\", \"-C\", \"11D\"]", "lacks {block}")]
    [InlineData("[\"eti-cmdline\", \"{block}\\u0000\"]", "none of them zero")]
    public void Wrong_command_is_explained(string command, string cause)
    {
        string path = _folder.Write(
            "board.json", $$"""{ "version": 1, "name": "a", "tuners": [{ "chip": "eti", "command": {{command}} }] }""");

        Assert.Contains(cause, Assert.Throws<InputException>(() => BoardFileReader.Load(path)).Message);
    }

    [Fact]
    public void Shipped_file_sets_the_gain_and_lists_the_blocks_that_eti_cmdline_knows()
    {
        var wiring = (EtiWiring)BoardFileReader.Load(Repository.PathOf("boards/linux/wiring/eti.json")).Tuners[0];

        Assert.Contains("-G 80", string.Join(' ', wiring.Command));
        Assert.Equal(["10N", "11N", "12N"], DabBlocks.All.Except(wiring.Blocks).Select(DabBlocks.NameOf));
    }

    [LinuxFact]
    public void Board_tunes_only_the_listed_blocks_and_says_what_to_check_when_all_are_empty()
    {
        using Process board = StartBoard("echo $1 >> tuned; exit 1", """, "blocks": ["5c", " 11D"]""");
        using var deadline = new Timer(_ => board.Kill(), null, Patience, Timeout.InfiniteTimeSpan);
        try
        {
            Assert.Equal($"tpeg-receiver: {BlockSurvey.AllEmpty}", board.StandardError.ReadLine());
            Assert.Equal(["11D", "5C"], File.ReadAllLines(_folder.PathOf("tuned")).Distinct().Order());
            Process.Start("/bin/sh", ["-c", $"kill -TERM {board.Id}"]).WaitForExit();
            Assert.Equal(0, (int)Next(board, "summary")["allocatedBytes"]);
        }
        finally
        {
            board.Kill();
        }
    }

    [LinuxFact]
    public void Program_is_interrupted_first_when_the_board_ends_and_may_still_write()
    {
        const string Script = "trap 'echo last && : > closed; exit 1' INT; : > started; while :; do wait; done";
        using (var program = new EtiProgram(Command(Script)))
        {
            Assert.True(program.TryStart(0));
            Await(() => File.Exists(_folder.PathOf("started")));
        }

        Assert.True(File.Exists(_folder.PathOf("closed")));
        Await(() => !Started.Any(IsRunning));
    }

    public void Dispose() => _folder.Dispose();

    private static void Await(Func<bool> condition)
    {
        for (var waited = Stopwatch.StartNew(); !condition(); Thread.Sleep(20))
        {
            Assert.True(waited.Elapsed < Patience, "waited in vain");
        }
    }

    // A process that has ended stays listed until its parent, or init, has asked for it.
    private static bool IsRunning(string id)
    {
        try
        {
            return !File.ReadAllText($"/proc/{id}/stat").Contains(") Z ");
        }
        catch (IOException)
        {
            return false;
        }
    }

    private static (string Fault, long AllocatedBytes) RunUntilFault(string[] command, int timeoutMs)
    {
        using var program = new EtiProgram(command);
        var tuner = new EtiTuner(program, timeoutMs, null);
        var listener = new FaultListener();
        var channel = new Channel();
        channel.Set(Bearer.Dab, 178352, 0);
        tuner.Attach(listener);
        tuner.Tune(channel);
        var clock = Stopwatch.StartNew();
        long allocated = 0;
        while (tuner.State != TunerState.Idle && clock.Elapsed < Patience)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            tuner.Poll(clock.ElapsedMilliseconds);
            allocated += GC.GetAllocatedBytesForCurrentThread() - before;
            Thread.Sleep(10);
        }

        return (listener.Fault, allocated);
    }

    private static JsonNode Next(Process board, string name)
    {
        while (true)
        {
            JsonNode line = JsonNode.Parse(board.StandardOutput.ReadLine() ?? throw new IOException($"no {name} line came"));
            if ((string)line["event"] == name)
            {
                return line;
            }
        }
    }

    private void ScanFollowAndHandOver(byte[] eti, int messages, string boardKeys = "")
    {
        Dictionary<int, string> blocks =
            new() { [178352] = _folder.Write("5C.eti", eti), [222064] = _folder.Write("11D.eti", eti) };
        using Process board = StartBoard(Player, boardKeys: boardKeys);
        using var deadline = new Timer(_ => board.Kill(), null, Patience, Timeout.InfiniteTimeSpan);
        try
        {
            int first = (int)Next(board, "following")["frequencyKHz"];
            HashSet<int> received = [];
            while (received.Count < messages)
            {
                received.Add((int)Next(board, "message")["messageID"]);
            }

            File.Delete(blocks[first]);
            int second = first;
            while (second == first)
            {
                second = (int)Next(board, "following")["frequencyKHz"];
            }

            Assert.Contains(second, blocks.Keys);
            Process.Start("/bin/sh", ["-c", $"kill -TERM {board.Id}"]).WaitForExit();
            JsonNode summary = Next(board, "summary");
            Assert.Equal((0, true), ((int)summary["allocatedBytes"], (int)summary["components"] > 0));
            board.WaitForExit();
            Assert.Equal(0, board.ExitCode);
            Await(() => !Started.Any(IsRunning));
        }
        finally
        {
            board.Kill();
        }
    }

    private string[] Command(string script) => ["sh", "-c", Preamble + script, _folder.PathOf(""), "{block}"];

    private Process StartBoard(string script, string moreKeys = "", string boardKeys = "")
    {
        string file = _folder.Write("board.json", $$"""
            { "version": 1, "name": "stick", "headUnit": "-", "stateFolder": "state",{{boardKeys}}
              "tuners": [{ "chip": "eti", "command": {{JsonSerializer.Serialize(Command(script))}},
                "timeoutSeconds": 600{{moreKeys}} }] }
            """);
        string program =
            Environment.GetEnvironmentVariable("RECEIVER_PROGRAM") ?? Path.Combine(AppContext.BaseDirectory, "tpeg-receiver");
        return Process.Start(new ProcessStartInfo(program, ["--board", file])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        });
    }

    private sealed class FaultListener : TunerListener
    {
        public string Fault { get; private set; }

        public override void OnData(byte[] data, int offset, int count, bool isPacket)
        {
        }

        public override void OnFault(string cause) => Fault = cause;
    }
}
