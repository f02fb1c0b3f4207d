using System.Text.Json.Nodes;
using Receiver.Encoder.Streams;

namespace Receiver.Cli.Tests;

/// <summary>Real streams against what an independent checker read from them.</summary>
public class CorpusStreamTests
{
    private const string Dutch = "dab/real/nl-8008-2016.repaired-frame.tpeg";

    private static string[] Streams => Corpus.Files("tpeg/streams", "*.tpeg");

    private static JsonNode Expected(string file) => JsonNode.Parse(Corpus.Bytes(file.Replace("tpeg/", "tpeg/expected/") + ".json"));

    private static string Join(IEnumerable<object> parts) => string.Join('|', parts);

    private static string ExpectedSni(JsonNode sni) => Join([
        sni["id"], sni["version"], sni["charset"], sni["name"], sni["description"], sni["text"],
        .. (sni["rows"]?.AsArray() ?? []).Select(
            row => row is JsonArray pair ? Join([pair[0], pair[1]]) : Join([row["scid"], row["selector"], row["coid"], row["aid"]]))]);

    private static string OurSni(JsonNode sni) => Join([
        sni["id"], sni["tableVersion"], sni["characterEncoding"]?["code"], sni["serviceName"], sni["serviceDescription"], sni["freeText"],
        .. (sni["tableEntry"]?.AsArray() ?? []).Select(row => (int)sni["id"] switch
        {
            1 => Join([row["SCID"], (bool)row["safetyFlagIsSet"] ? 16 : 0, row["contentID"], row["applicationID"]]),
            3 => Join([row["SCID"], row["contentDescription"]]),
            _ => Join([row["SCID"], $"{row["majorVersionNumber"]}.{row["minorVersionNumber"]}"]),
        })]);

    [CorpusFact]
    public void Every_stream_gives_the_expected_frames_and_sni() => Assert.All(Streams, file =>
    {
        JsonNode expected = Expected(file);
        JsonArray frames = expected["frames"].AsArray();

        var call = Call.Tpeg("decode", "--json", Corpus.PathOf(file));

        Assert.Equal(
            frames.Select(frame => Join(
                [frame["sids"]?.ToJsonString(), frame["sid"], frame["encryption"], frame["sid"] == null ? null : frame["length"]])),
            call.Lines.Where(line => (string)line["event"] is "frame" or "directory").Select(
                line => Join([line["sids"]?.ToJsonString(), line["sid"], line["encryptionIndicator"], line["length"]])));
        Assert.Equal(
            frames.SelectMany(frame => frame["components"]?.AsArray() ?? []).Select(
                c => Join([c["scid"], c["length"], c["aid"], c["priority"], c["messageCount"]])),
            call.Events("component").Select(c => Join(
                [c["scid"], c["length"], c["applicationID"], c["groupPriority"], (int)c["scid"] == 0 ? null : c["messageCount"]])));
        Assert.Equal(expected["sni"].AsArray().Select(ExpectedSni), call.Events("sni").Select(OurSni));
        Assert.Equal((0, frames.Count, 0, 0),
            (call.ExitCode, (int)call.Summary["frames"], (int)call.Summary["crcErrors"], (int)call.Summary["skippedBytes"]));
    });

    [CorpusTheory]
    [InlineData("tpeg/fragments/ard-wdr.sni", false)]
    [InlineData("tpeg/fragments/tomtom-sni.scf", true)]
    public void Sni_fragment_gives_the_expected_tables(string file, bool hasHeader)
    {
        byte[] frame = FrameWriter.Service(1, hasHeader ? Corpus.Bytes(file) : FrameWriter.UnprotectedComponent(0, Corpus.Bytes(file)));

        Assert.Equal(Expected(file)["sni"].AsArray().Select(ExpectedSni),
            Call.Tpeg(frame, "decode", "--json", "-").Events("sni").Select(OurSni));
    }

    [CorpusFact]
    public void Dutch_frame_is_inflated_under_its_private_indicator()
    {
        var call = Call.Tpeg("decode", "--json", Corpus.PathOf(Dutch));

        Assert.Contains(call.Events("sni"), sni => (string)sni["serviceName"] == "Touring Mobilis NL");
        Assert.Equal([175, 1528, 6190], call.Events("component").Select(component => (int)component["length"]));
    }

    [CorpusFact]
    public void One_byte_at_a_time_gives_the_same_output() => Assert.All([.. Streams, Dutch], file =>
        Assert.Equal(Call.Tpeg("decode", "--json", Corpus.PathOf(file)).Output,
            Call.Tpeg(new Trickle(Corpus.Bytes(file)), ["decode", "--json", "-"]).Output));

    [CorpusFact]
    [Trait("Speed", "Slow")]
    public void Drive_delivers_every_stream_through_the_chip_model() => Assert.All([.. Streams, Dutch], file =>
    {
        using var folder = new TempFolder();
        folder.Write("air.tpeg", Corpus.Bytes(file));
        List<JsonNode> sent = Call.Tpeg("decode", "--json", Corpus.PathOf(file)).Events("component");
        string scenario = folder.Write("drive.json", $$"""
            { "start": "2013-01-01T00:00:00Z", "seconds": 60, "follow": { "sid": "{{sent[0]["sid"]}}", "bearer": "dab", "frequencyKHz": 178352 },
              "transmitters": [{ "bearer": "dab", "frequencyKHz": 178352, "ecc": 224, "eid": 1, "stream": "air.tpeg", "kbps": 16 }] }
            """);

        var call = Call.Tpeg("drive", "--json", scenario);

        Assert.Equal(sent.Select(c => Join([c["scid"], c["length"]])),
            call.Events("component").Take(sent.Count).Select(c => Join([c["scid"], c["length"]])));
        Assert.Empty(call.Events("lost"));
        Assert.Equal((0, 0, 0), (call.ExitCode, (int)call.Summary["crcErrors"], (int)call.Summary["allocatedBytes"]));
    });

    private sealed class Trickle(byte[] bytes) : MemoryStream(bytes)
    {
        public override int Read(byte[] buffer, int offset, int count) => base.Read(buffer, offset, Math.Min(count, 1));
    }
}
