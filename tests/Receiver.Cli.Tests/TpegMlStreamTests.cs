using System.IO.Compression;
using System.Text;
using System.Text.Json.Nodes;
using Receiver.Recordings.Tests;
using Receiver.Simulation.Recordings;
using static Receiver.Cli.Tests.RecordingKindTests;
using static Receiver.Cli.Tests.TpegMlTests;

namespace Receiver.Cli.Tests;

/// <summary>tpegML as feeds have it: large, joined, cut off, and from other publishers.</summary>
public class TpegMlStreamTests
{
    private const string MessageStart = "<s:ApplicationRootMessageML xsi:type=\"e:TECMessage\">";
    private const string MessageEnd = "</s:ApplicationRootMessageML>";

    [Fact]
    public void Binary_stream_after_a_document_is_read_as_it_is_alone()
    {
        byte[] town = Sources.Encode(File.ReadAllBytes(Repository.PathOf("samples/maps/town.jsonc")));

        Assert.Equal(
            [.. Stored(Utf8(Numbered(7))), .. Stored(town)],
            Stored(Wrappings.Zip(CompressionLevel.Optimal, isStreamed: false, Utf8(Numbered(7)), town)));
    }

    [Fact]
    public void Binary_stream_that_is_joined_to_a_document_is_named_as_left_out()
    {
        byte[] town = Sources.Encode(File.ReadAllBytes(Repository.PathOf("samples/maps/town.jsonc")));

        Assert.Contains("has binary data between or after", Call.Tpeg([.. Utf8(Numbered(7)), .. town], "decode", "-").Error);
        Assert.Equal("", Call.Tpeg([.. Utf8(Numbered(7)), 0x1A, 0, 0], "decode", "-").Error);
    }

    [Theory]
    [InlineData("s:ApplicationRootMessageML")]
    [InlineData("e:AnyName")]
    public void Bare_messages_in_a_row_are_all_read(string name)
    {
        Call call = Decode(string.Concat(Enumerable.Range(1, 3).Select(Bare)).Replace("s:ApplicationRootMessageML", name));

        Assert.Equal([1, 2, 3], IdsIn(call));
        Assert.Equal("", call.Error);
    }

    [Theory]
    [InlineData("")]
    [InlineData("<?xml version=\"1.0\"?>\n")]
    [Trait("Speed", "Slow")]
    public void Document_that_is_cut_off_anywhere_costs_the_next_one_nothing(string declaration)
    {
        string cut = declaration + Numbered(2);
        int wholeFrom = cut.LastIndexOf("</s:ApplicationRootMessage>") + "</s:ApplicationRootMessage>".Length;
        for (int length = 1; length < cut.Length; length += 7)
        {
            Call call = Decode(Numbered(1) + cut[..length] + declaration + Numbered(3));

            Assert.Equal(length < wholeFrom ? [1, 3] : [1, 2, 3], IdsIn(call));
        }
    }

    [Theory]
    [InlineData("<!DOCTYPE html><html><body>Bad gateway<br></body></html>")]
    [InlineData("<html><body>Bad gateway<br><hr>")]
    [InlineData("{\"error\": \"a < b\"}")]
    public void Foreign_text_between_documents_costs_only_itself(string text) =>
        Assert.Equal([1, 2], IdsIn(Decode(Numbered(1) + text + Numbered(2))));

    [Fact]
    public void Broken_message_costs_no_other_in_its_document()
    {
        string[] messages = [Message(1), Message(2).Replace("</e:event>", ""), Message(3)[..^40], Message(4), Message(5)];
        string joint = "</s:ApplicationRootMessage><s:ApplicationRootMessage>";

        Assert.Equal([1, 4, 5], IdsIn(Decode(Tec.Replace(Message(7), string.Join(joint, messages)))));
    }

    [Fact]
    public void Later_document_may_give_a_component_to_another_application()
    {
        byte[] flow = FlowFeed.Static([0]).Joined();

        Assert.Equal([.. Stored(Utf8(Tec)), .. Stored(flow)], Stored([.. Utf8(Tec), .. flow]));
    }

    [Theory]
    [InlineData("utf-8", 1)]
    [InlineData("utf-16", 3)]
    [InlineData("utf-32BE", 7)]
    public void Joined_documents_are_read_in_any_encoding_and_any_pieces(string encodingName, int pieceLength)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        string advice = "<e:advice><e:freeText><d:value>ř<!-- <a> - --><![CDATA[<b>]]]>😀</d:value></e:freeText></e:advice>";
        byte[] Saved(int id) =>
            [.. encoding.Preamble, .. encoding.GetBytes(Numbered(id).Replace("</e:event>", advice + "</e:event>"))];

        var call = Call.Tpeg(new Pipe([.. Saved(1), .. Saved(2)], pieceLength), ["decode", "-", "--json"]);

        Assert.Equal(
            ["ř<b>]😀", "ř<b>]😀"],
            call.Events("message").Select(message => (string)message["trafficEvent"]["advice"][0]["freeText"][0]["string"]));
    }

    [Fact]
    public void Document_in_a_declared_code_page_is_read()
    {
        string advice = "<e:advice><e:freeText><d:value>Stra\u00DFe</d:value></e:freeText></e:advice></e:event>";
        byte[] saved =
            Encoding.Latin1.GetBytes($"<?xml version='1.0' encoding='ISO-8859-1'?>{Tec.Replace("</e:event>", advice)}");

        Assert.Contains("Straße", Call.Tpeg(saved, "decode", "-").Output);
    }

    [Theory]
    [InlineData("<s:TransportFrame>")]
    [InlineData("<e:event>")]
    public void Long_comment_in_small_pieces_is_passed_over_without_being_held(string before)
    {
        byte[] document = Utf8(Tec.Replace(before, $"<!-- {new string('x', 18 << 20)} -->{before}"));
        var pipe = new Pipe(document, 4096);
        long allocated = GC.GetAllocatedBytesForCurrentThread();

        Recordings.RecordingReport report = Recordings.Recording.Read(pipe, new());

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - allocated, 0, document.Length / 2);
        Assert.Equal((2, 0), (report.Counters.Components, report.Warnings.Count));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Messages_of_a_document_come_out_before_it_ends()
    {
        Heard heard = Heard.From(FlowFeed.Changing(Enumerable.Range(0, 1100)).SkipLast(1).Joined());

        Assert.InRange(heard.ComponentsBeforeEnd, 1, heard.Components.Count - 1);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Feed_above_32_megabytes_and_a_boards_store_is_read_whole_with_no_option()
    {
        byte[] feed = FlowFeed.Static(Enumerable.Range(0, 13_000)).Concat(FlowFeed.Changing(Enumerable.Range(0, 5000))).Joined();

        var call = Call.Tpeg(feed, "decode", "-", "--store");

        Assert.InRange(feed.Length, 33 << 20, int.MaxValue);
        Assert.Equal((0, ""), (call.ExitCode, call.Error));
        Assert.Contains(" 13000 messages", call.Output);
        Assert.Equal(13_000 - 5000, call.Output.AsSpan().Count("nothing reported"));
    }

    [Theory]
    [InlineData("50", 1)]
    [InlineData("190", 0)]
    public void Status_says_whether_most_of_a_feed_was_dropped(string room, int status)
    {
        var call =
            Call.Tpeg(FlowFeed.Static(Enumerable.Range(0, 100)).Joined(), "decode", "-", "--store", "--max-messages", room);

        Assert.Equal(status, call.ExitCode);
        Assert.Contains("store was full", call.Error);
    }

    [Fact]
    public void Choice_may_be_given_by_its_type() =>
        Assert.Contains("queuing traffic at 21 km/h", Call.Tpeg("decode", PathOf("tpegml-typed-method.xml")).Output);

    [Fact]
    public void Flow_with_a_duration_of_zero_is_in_force() => Assert.Contains(
        "TFP 1 v1  queuing traffic",
        Call.Tpeg("decode", PathOf("tpegml-typed-method.xml"), "--store", "--at", "2026-12-01T08:00:30Z").Output);

    [Fact]
    public void Version_and_safety_flag_are_those_that_the_component_states()
    {
        List<JsonNode> tables = Call.Tpeg("decode", "--json", PathOf("tpegml-stated-version.xml")).Events("sni");
        (JsonNode row, JsonNode version) = (tables[0]["tableEntry"][0], tables[1]["tableEntry"][0]);

        Assert.Equal(
            (true, 3, 0), ((bool)row["safetyFlagIsSet"], (int)version["majorVersionNumber"], (int)version["minorVersionNumber"]));
    }

    [Fact]
    public void Bare_reference_is_a_place()
    {
        JsonNode feature = JsonNode.Parse(Call.Tpeg("decode", "--geojson", PathOf("bare-reference.xml")).Output)["features"][0];

        Assert.Equal(
            [13.40, 52.50, 13.40, 52.51],
            feature["geometry"]["coordinates"].AsArray().SelectMany(point => point.AsArray())
                .Select(degrees => Math.Round((double)degrees, 4)));
    }

    [CorpusFact]
    public void Documents_of_here_are_read_without_a_warning()
    {
        var document = Call.Tpeg("decode", Corpus.PathOf("tpegml/here/here-tpeg-document.xml"));
        var reference = Call.Tpeg("decode", Corpus.PathOf("tpegml/here/here-olr-reference.xml"));

        Assert.Equal("", document.Error + reference.Error);
        Assert.Matches(@"SCID 1: 3\.0\s+SCID 2: 1\.0[\s\S]* 4 messages", document.Output);
        Assert.Contains("52.4700,13.5091", reference.Output);
    }

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    private static string Numbered(int id) => Tec.Replace(">7<", $">{id}<");

    private static string Message(int id)
    {
        string document = Numbered(id);
        return document[document.IndexOf(MessageStart)..(document.LastIndexOf(MessageEnd) + MessageEnd.Length)];
    }

    private static string Bare(int id) =>
        Message(id).Replace(" xsi:type", " xmlns:s=\"http://www.tisa.org/TPEG/SFW_1_1\" xsi:type");

    private static Call Decode(string text) => Call.Tpeg(Utf8(text), "decode", "-", "--json");

    private static int[] IdsIn(Call call) => [.. call.Events("message").Select(message => (int)message["messageID"])];

    private static string[] Stored(byte[] recording) =>
        [.. Call.Tpeg(recording, "decode", "-", "--json", "--store").Events("message").Select(message => message.ToJsonString())];
}
