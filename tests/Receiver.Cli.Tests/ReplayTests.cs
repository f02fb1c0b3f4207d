using System.IO.Compression;
using System.Text.Json.Nodes;
using Receiver.Core.Framing;
using Receiver.Recordings;
using Receiver.Recordings.Logs;

namespace Receiver.Cli.Tests;

public sealed class ReplayTests : IDisposable
{
    private static readonly string Stored = Repository.PathOf("tests/Receiver.Cli.Tests/logs/version-1.tpeglog");
    private static readonly byte[] Mark = [0x89, .. "TPEGLOG"u8];

    private readonly TempFolder _folder = new();

    private string Log => _folder.PathOf("drive.tpeglog");

    [Fact]
    public void Replay_prints_the_events_of_the_drive_and_says_that_it_agrees()
    {
        Call drive = Record("dab-handover");

        Call replay = Call.Tpeg("replay", Log, "--json");

        Assert.Equal((0, ""), (replay.ExitCode, replay.Error));
        Assert.Equal(EventsOf(drive), EventsOf(replay));
        Assert.Equal((true, "closed"), ((bool)Verdict(replay)["agrees"], (string)Verdict(replay)["ending"]));
        Assert.Equal(0, (int)drive.Summary["allocatedBytes"]);
        Assert.All(
            ["frames", "components", "messages", "handovers"],
            name => Assert.Equal((int)drive.Summary[name], (int)replay.Summary[name]));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Replay_takes_the_options_of_drive()
    {
        Call.Tpeg("demo", "--record", Log);

        Call replay = Call.Tpeg("replay", Log, "--application", "PKI", "--report", _folder.PathOf("report.html"));

        Assert.Contains("and differs in none", replay.Output);
        Assert.Contains("PKI 1 v", replay.Output);
        Assert.DoesNotContain("TEC 1 v", replay.Output);
        string page = File.ReadAllText(_folder.PathOf("report.html"));
        Assert.All(["replayed from the log", "DARC 100.7 MHz", "Route and messages"], text => Assert.Contains(text, page));
    }

    [Fact]
    public void Follower_that_decides_otherwise_is_named_with_the_time_and_both_choices()
    {
        Record("dab-handover");

        // The receiver is reminded of 194.064 MHz, but the board tuned to 178.352.
        byte[] log = File.ReadAllBytes(Log);
        log = log[..(1 + log.AsSpan(1).IndexOf(Mark))];
        new byte[] { 0x8B, 0xEC, 0x10 }.CopyTo(log, log.AsSpan().IndexOf<byte>([0x8A, 0xF1, 0x30]));
        Call replay = Call.Tpeg("replay", _folder.Write("other", Resealed(log)));
        Call json = Call.Tpeg("replay", _folder.PathOf("other"), "--json");

        Assert.Equal((1, 1), (replay.ExitCode, json.ExitCode));
        Assert.Contains("on the board:  tune DAB 178.352 MHz (tuner 0)", replay.Output);
        Assert.Contains("in the replay: tune DAB 194.064 MHz (tuner 0)", replay.Output);
        Assert.Contains("otherwise than the board at 0.0 s", replay.Output);
        Assert.Equal(178352, (int)Assert.Single(json.Events("difference"))["onBoard"][0]["frequencyKHz"]);
        Assert.Equal("otherOrder", (string)Verdict(json)["comparisonEnds"]);
        Assert.Contains(json.Events("logged"), line => (string)line["kind"] == "following");
    }

    [Fact]
    public void Files_of_one_run_are_joined_and_a_packed_log_is_opened()
    {
        Record("dab-handover");
        byte[] log = File.ReadAllBytes(Log);
        int second = 1 + log.AsSpan(1).IndexOf(Mark);
        using (var packed = new GZipStream(File.Create(_folder.PathOf("log.gz")), CompressionLevel.Fastest))
        {
            packed.Write(log);
        }

        string whole = Call.Tpeg("replay", Log).Output;

        Assert.Equal(whole, Call.Tpeg("replay", _folder.Write("a", log[..second]), _folder.Write("b", log[second..])).Output);
        Assert.Equal(whole, Call.Tpeg("replay", _folder.PathOf("log.gz")).Output);
    }

    [Fact]
    public void Power_cut_and_further_runs_are_named()
    {
        Record("dab-handover");
        byte[] log = File.ReadAllBytes(Log);
        string both = _folder.Write("both", [.. log[..(log.Length / 2)], .. log]);

        Call first = Call.Tpeg("replay", both);

        Assert.Equal(0, first.ExitCode);
        Assert.Contains("as after a power cut", first.Output);
        Assert.Contains("this was run 1 of 2", first.Error);
        Assert.Equal(Call.Tpeg("replay", Log).Output, Call.Tpeg("replay", both, "--run", "2").Output);
        Assert.Contains("the log holds 2 runs", Call.Tpeg("replay", both, "--run", "3").Error);
    }

    [Theory]
    [InlineData("replay")]
    [InlineData("decode")]
    public void Later_version_and_a_mere_start_are_explained(string command)
    {
        byte[] log = File.ReadAllBytes(Stored);

        Call later = Call.Tpeg(command, _folder.Write("later", [.. Mark, 2, .. log[9..1000]]));
        Call start = Call.Tpeg(command, _folder.Write("start", log[..40]));

        Assert.Equal((1, 1), (later.ExitCode, start.ExitCode));
        Assert.Contains("version 2, but this release reads logs up to version 1; update the tool", later.Error);
        Assert.Contains("without a whole checkpoint", start.Error);
    }

    [Theory]
    [InlineData("dab-handover")]
    [InlineData("dab-to-hd")]
    [InlineData("darc-and-back")]
    [InlineData("held-tuner")]
    [InlineData("internet")]
    [InlineData("two-services")]
    [Trait("Speed", "Slow")]
    public void Scenario_from_a_log_takes_the_follower_along_the_same_transmitters(string sample)
    {
        static IEnumerable<string> Sources(Call drive) =>
            drive.Events("following").Select(line => $"{line["sid"]} {line["bearer"]} {line["frequencyKHz"]}").Distinct().Order();
        Call original = Record(sample);

        Call replay = Call.Tpeg("replay", Log, "--json", "--scenario", _folder.PathOf("road.jsonc"));
        Call again = Call.Tpeg("drive", _folder.PathOf("road.jsonc"), "--json");

        Assert.Equal((0, ""), (again.ExitCode, again.Error));
        Assert.Equal(Sources(original), Sources(again));
        Assert.Equal((int)original.Summary["storedMessages"], (int)again.Summary["storedMessages"]);
        Assert.InRange((double)again.Summary["components"] / (double)original.Summary["components"], 0.8, 1.25);
        Assert.All(
            Assert.Single(replay.Events("scenario"))["unknown"].AsArray(),
            line => Assert.Contains($"// {line}\n", File.ReadAllText(_folder.PathOf("road.jsonc"))));
    }

    [Fact]
    public void Scenario_says_when_a_signal_was_unknown_and_sends_the_stream_then_too()
    {
        Record("dab-handover");

        Call replay = Call.Tpeg("replay", Log, "--scenario", _folder.PathOf("road.jsonc"));
        Call south = Call.Tpeg(File.ReadAllBytes(_folder.PathOf("road-2.tpeg"))[..20_000], "decode", "-", "--json");

        Assert.Matches(@"Station 2, dab 222064 kHz: its signal is unknown for \d+ of 60 s, from 0 to \d+ s", replay.Output);
        Assert.Contains("The log has no position", replay.Output);
        Assert.InRange((int)south.Summary["frames"], 8, 100);
        Assert.Equal(0, (int)south.Summary["crcErrors"]);
    }

    // Users keep their logs, so this file and these values must never need a change, whatever the follower comes to do.
    [Fact]
    public void Stored_log_of_version_1_opens_whole()
    {
        var log = new Steps();
        LogStart start = null;
        Recording.Read(new MemoryStream(File.ReadAllBytes(Stored)), new() { OpenLog = found => (start = found, log).log });

        Assert.Equal(("drive", "0.3.0", true, 65535), (start.Board, start.Release, start.IsPowerOn, start.Limits.FrameBytes));
        Assert.Equal(["si468x", "darc"], start.Tuners.Select(tuner => tuner.Name));
        Assert.Equal(
            [
                "3188 following 178352 at (52505266, 13376533): remembered from last time",
                "42694 lost 178352 at (52508733, 13396466): signal too weak",
                "47188 following 222064 at (52509355, 13398755): linked in the SNI",
                "Closed",
            ],
            log.Lines);
        JsonNode verdict = Verdict(Call.Tpeg("replay", Stored, "--json"));
        Assert.Equal((0, "closed"), ((int)verdict["logGaps"], (string)verdict["ending"]));
    }

    [Theory]
    [InlineData(null)]
    [InlineData("! record data=#")]
    [InlineData("""! {"event":"record","data":"#"}""")]
    public void Decode_gives_all_that_a_log_heard_with_its_times(string consoleLine)
    {
        IEnumerable<string> lines = File.ReadAllBytes(Stored).Chunk(48)
            .Select(bytes => consoleLine?.Replace("#", Convert.ToBase64String(bytes).TrimEnd('=')) + "\r\nrx> \r\n");
        string file = consoleLine == null ? Stored : _folder.Write("terminal", string.Concat(lines));

        Call decode = Call.Tpeg("decode", file, "--json");

        List<JsonNode> frames = decode.Events("frame");
        Assert.Equal((0, ""), (decode.ExitCode, decode.Error));
        Assert.Equal("log", (string)Assert.Single(decode.Events("recording"))["format"]);
        Assert.Equal((44, 7), ((int)decode.Summary["frames"], (int)decode.Summary["messages"]));
        Assert.Equal((49.188, "2026-03-01T08:00:48.350Z"), ((double)frames[^1]["t"], (string)frames[^1]["time"]));
    }

    public void Dispose() => _folder.Dispose();

    private static JsonNode Verdict(Call replay) => Assert.Single(replay.Events("replay"));

    // The gaps of a replay are judged without knowing what was on air.
    private static IEnumerable<string> EventsOf(Call call) => call.Lines
        .Where(line => (string)line["event"] is not ("summary" or "replay" or "gap" or "wait"))
        .Select(line => line.ToJsonString());

    // By docs/replay.md, for a log with one checkpoint.
    private static byte[] Resealed(byte[] log)
    {
        List<byte> covered = [.. log[..9]];
        for (int at = 9, end; at < log.Length; at = end)
        {
            int length = 0;
            for (end = at + 1; log[at] < 0x80 && (end == at + 1 || log[end - 1] >= 0x80); end++)
            {
                length = (length << 7) | (log[end] & 0x7F);
            }

            end += length;
            if (log[at] == 6)
            {
                int crc = Crc16.Compute([.. covered], 0, covered.Count);
                (log[at + 2], log[at + 3]) = ((byte)(crc >> 8), (byte)crc);
            }
            else
            {
                covered.AddRange(log[at..end]);
            }
        }

        return log;
    }

    private Call Record(string sample) =>
        Call.Tpeg("drive", Repository.PathOf($"samples/scenarios/{sample}.jsonc"), "--json", "--record", Log);

    private sealed class Steps : LogListener
    {
        public List<string> Lines { get; } = [];

        public override void OnCall(LoggedCall call) => Lines.AddRange(call.Steps
            .Where(step => step.Kind is "following" or "lost")
            .Select(step => $"{call.AtMs} {step.Kind} {step.Channel.FrequencyKHz} at {call.Inputs.Position}: {step.Reason}"));

        public override void OnGap(LogBreak cause) => Lines.Add("gap");

        public override void OnEnd(LogBreak cause) => Lines.Add($"{cause}");
    }
}
