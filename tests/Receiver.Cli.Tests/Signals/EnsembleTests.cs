using System.Text.Json.Nodes;
using static Receiver.Simulation.Recordings.Samples;

namespace Receiver.Cli.Tests.Signals;

/// <summary>What a test signal says of itself, from the options or from a scenario.</summary>
public sealed class EnsembleTests : IDisposable
{
    private const int FrameLength = 6144;

    private static readonly string Source = Repository.PathOf("samples/rig/air/north.jsonc");

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void First_frames_have_the_bytes_of_the_standards()
    {
        byte[] eti = Encode(
            Source,
            "--eti --fec --seconds 0.096 --start 2026-03-01T08:00:05Z --eid 0x10BC --label Süd --other-ensemble 4286:11D");
        byte[] Fib(int number) => eti.AsSpan((number / 3 * FrameLength) + 16 + (number % 3 * 32), 30).ToArray();

        Assert.Equal(4 * FrameLength, eti.Length);
        Assert.Equal(FromHex("FF 073AB6 00 81 0826 04008806 0000"), eti[..14]);
        Assert.Equal(FromHex("FF F8C549 01 81 2826 04008806 0000"), eti[FrameLength..][..14]);
        Assert.Equal(FromHex("FFFF FFFFFFFF 55"), eti[162..169]);
        Assert.Equal(FromHex("050010BC0000 03070400 040900E001 070A3BAB0A001400 FF 000000000000"), Fib(0));
        Assert.Equal(FromHex("05010400880C 020E05 06030010050401 0822E010000101C006 FF 00000000"), Fib(1));
        Assert.Equal(FromHex("0828E0100001008001 082DE0100001010080 FF")[..19], Fib(2)[..19]);
        Assert.Equal(FromHex("3500 10BC 539964 00000000000000000000000000 E000 FF"), Fib(9)[..23]);
        Assert.Equal(FromHex("0955 0006 10BE 03 103637 0838 E0100001 01 10BE FF"), Fib(11)[..20]);
    }

    [Fact]
    public void Edi_has_the_same_frames_as_eti_and_counts_past_250()
    {
        const string Options = "--seconds 6.1 --start 2026-03-01T08:00:00Z";
        const int PacketLength = 197;
        byte[] frame = Encode(Source, $"--eti {Options}")[(253 * FrameLength)..];

        byte[] packet = Encode(Source, $"--edi {Options}")[(253 * PacketLength)..][..PacketLength];

        Assert.Equal(
            [
                .. FromHex("4146 000000B9 00FD 90 54 2A707472 00000040 44455449 00000000 64657469 00000330 41 03 FF 68 0000"),
                .. frame[16..112], .. FromHex("65737401 00000198 040088"), .. frame[112..160],
            ],
            packet[..^2]);
    }

    [Fact]
    public void Options_name_the_ensemble_and_where_else_it_is()
    {
        JsonNode ensemble = Decode(Encode(
            Source,
            "--edi --seconds 2 --ecc 0xE1 --eid 49153 --label Genève --start 2026-03-01T23:59:59Z --alternative 5c,194064"
            + " --alternative 12B --other-ensemble 0xC002:11D --other-ensemble 0xC002:11A,0xC003:5A")).Events("ensemble")[^1];

        Assert.Equal((0xE1, 0xC001, "Genève"), ((int)ensemble["ecc"], (int)ensemble["eid"], (string)ensemble["label"]));
        Assert.Equal(
            ["C001 178352", "C001 194064", "C001 225648", "C002 216928", "C002 222064", "C003 174928"], Frequencies(ensemble));
        Assert.Equal(
            ["E1C00001 49154", "E1C00001 49155"],
            ensemble["otherEnsembles"].AsArray().Select(other => $"{other["serviceId"]} {other["eid"]}"));
    }

    [Theory]
    [InlineData("north", "\"dataGroups\": \"crc\"")]
    [InlineData("5c", "\"dataGroups\": \"no-crc\"")]
    [InlineData("North", "\"dataGroups\": \"none\"")]
    public void Transmitter_sends_its_stream_at_its_rate_in_a_sub_channel_that_holds_it(string name, string keys)
    {
        byte[][] sent = [.. Enumerable.Range(1, 4).Select(sid => Frame(sid, 1, 482))];
        _folder.Write("full.tpeg", sent.Joined());

        Call heard = Decode(Encode(Scenario($"\"stream\": \"full.tpeg\", {keys}"), $"--transmitter {name} --edi --fec"));

        Assert.Equal(24, (int)heard.Events("dataService").Single()["kbps"]);
        Assert.Equal(
            Enumerable.Range(0, 23).Select(n => $"0.0.{(n % 4) + 1}"),
            heard.Events("component").Select(line => (string)line["sid"]));
        Assert.InRange((double)heard.Events("frame")[^1]["t"], 5.4, 5.8);
    }

    [Fact]
    public void Transmitter_has_its_identity_links_guide_and_silence()
    {
        File.Copy(Source, _folder.PathOf("north.jsonc"));
        File.Copy(Repository.PathOf("samples/guide-drive/SI.xml"), _folder.PathOf("SI.xml"));
        string scenario = Scenario("""
            "stream": "north.jsonc", "guide": "SI.xml", "silent": [[2, 4]], "alternativesKHz": [100700, 194064],
            "otherEnsembles": [{ "eid": 4286, "frequencyKHz": 222064 }]
            """);

        byte[] eti = Encode(scenario, "--transmitter North --eti");

        Call heard = Decode(eti);
        JsonNode ensemble = heard.Events("ensemble")[^1];
        Assert.Equal((224, 4284, "North"), ((int)ensemble["ecc"], (int)ensemble["eid"], (string)ensemble["label"]));
        Assert.StartsWith("2026-03-01T08:00:0", (string)ensemble["time"]);
        Assert.Equal(["10BC 194064", "10BE 222064"], Frequencies(ensemble));
        Assert.Equal([0, 1, 4, 5], heard.Events("frame").Select(frame => (int)(double)frame["t"]));
        Assert.NotEmpty(Call.Tpeg("guide", _folder.Write("north.eti", eti), "--json").Events("service"));
    }

    [Fact]
    public void Stream_option_replaces_what_a_transmitter_sends()
    {
        string stream = _folder.Write("other.tpeg", Frame(7));

        Call heard = Decode(Encode(Scenario("\"kbps\": 2"), $"--transmitter North --edi --stream {stream}"));

        Assert.Equal(["0.0.7"], heard.Events("component").Select(line => (string)line["sid"]).Distinct());
    }

    [Theory]
    [InlineData("--eti", 1, "is a scenario; --eti --transmitter NAME sends")]
    [InlineData("--eti --transmitter South", 1, "has no DAB transmitter \"South\"; it has North")]
    [InlineData("--eti --transmitter 11D", 1, "has no transmitter on block 11D")]
    [InlineData("--eti --transmitter North --seconds 0.1", 0, "a test signal keeps its configuration")]
    [InlineData("--eti --transmitter North --kbps 8", 2, "--kbps cannot go with --transmitter")]
    [InlineData("--eti --transmitter North -", 2, "--transmitter needs one scenario file")]
    [InlineData("--eti --transmitter North --stream nowhere", 2, "nowhere: no such file")]
    [InlineData("--eti --stream x", 2, "--stream needs --transmitter")]
    [InlineData("--seconds 5", 2, "--seconds needs --eti or --edi")]
    [InlineData("--eti --edi", 2, "give only one of --eti and --edi")]
    [InlineData("--eti --dab-packets", 2, "--dab-packets cannot go with")]
    [InlineData("--eti --seconds 0", 2, "--seconds is \"0\"; expected a number from 0.001")]
    [InlineData("--eti --kbps NaN", 2, "expected a number from 0.1 to 1152")]
    [InlineData("--eti --eid 10BC", 2, "expected an id such as 4284 or 0x10BC")]
    [InlineData("--eti --ecc 256", 2, "expected a code such as 224")]
    [InlineData("--eti --alternative 5E", 2, "expected a block such as 11D")]
    [InlineData("--eti --other-ensemble 11D", 2, "such as 0x10BE:11D")]
    [InlineData("--eti --label Seventeen_letters", 2, "expected 1 to 16 characters")]
    [InlineData("--eti --label Київ", 2, "DAB's Latin character set")]
    public void Mistake_is_named_and_leaves_the_earlier_file(string options, int exitCode, string error)
    {
        string output = _folder.Write("out.eti", "earlier");

        Call call = Call.Tpeg(["encode", Scenario("\"tableChangesAt\": 3"), "-o", output, .. options.Split(' ')]);

        Assert.Contains(error, call.Error);
        Assert.Equal((exitCode, exitCode != 0), (call.ExitCode, File.ReadAllText(output) == "earlier"));
    }

    private static byte[] Encode(string file, string options)
    {
        Call call = Call.Tpeg(["encode", file, .. options.Split(' ')]);
        Assert.True(call.ExitCode == 0, call.Error);
        return call.OutputBytes;
    }

    private static Call Decode(byte[] signal) => Call.Tpeg(signal, "decode", "-", "--json", "--all");

    private static IEnumerable<string> Frequencies(JsonNode ensemble) =>
        ensemble["frequencies"].AsArray().Select(entry => $"{(int)entry["eid"]:X4} {entry["frequencyKHz"]}").Order();

    private string Scenario(string keys) => _folder.Write("air.json", $$"""
        { "seconds": 6, "transmitters": [
          { "name": "North", "bearer": "dab", "frequencyKHz": 178352, "ecc": 224, "eid": 4284, {{keys}} }] }
        """);
}
