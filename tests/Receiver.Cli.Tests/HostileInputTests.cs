using System.Text;
using Receiver.Core;
using Receiver.Encoder.Streams;
using static Receiver.Encoder.Streams.FrameWriter;

namespace Receiver.Cli.Tests;

/// <summary>Input made to exhaust the tool. A sound frame follows each stream, and must still be decoded.</summary>
public class HostileInputTests
{
    private const int LastSid = 0xFFFFFF;

    // A management container: message 1, version 0, valid until 2029.
    private static readonly byte[] Management = Hex.Bytes("01 08 07 01 00 70000000 00");

    private static readonly byte[] Sound = Frame(LastSid, Applications.Tec, Nest(0, [], Management));

    [Fact]
    [Trait("Speed", "Slow")]
    public void Ten_thousand_services_pass_through_a_store_that_keeps_the_latest()
    {
        byte[] stream = Join(Enumerable.Range(1, 10_000).Select(sid => Frame(sid, Applications.Tec, Nest(0, [], Management))));

        Call all = Decode(stream);
        Call stored = Call.Tpeg([.. stream, .. Sound], ["decode", "-", "--json", "--store"]);

        Assert.Equal(10_001, all.Events("message").Count);
        Assert.Equal(new Messages.StoreLimits().Carousels, stored.Events("message").Count);
        Assert.Contains(stored.Events("message"), message => (string)message["sid"] == "255.255.255");
        Assert.Contains("the message store was full", stored.Error);
        Assert.Equal(1, stored.ExitCode);
    }

    [Theory]
    [InlineData("FF0F")]
    [InlineData("FF")]
    [InlineData("FF0F FFFF")]
    [Trait("Speed", "Slow")]
    public void Megabyte_of_sync_words_is_skipped(string word)
    {
        byte[] words = Join(Enumerable.Repeat(Hex.Bytes(word), (1 << 20) / Hex.Bytes(word).Length));

        Call call = Decode([.. Sound, .. words]);

        Assert.Equal((2, 1 << 20), ((int)call.Summary["frames"], (int)call.Summary["skippedBytes"]));
    }

    [Fact]
    public void Overlapping_headers_that_each_announce_a_full_frame_hide_nothing() => Assert.Single(
        Decode(Join(Enumerable.Repeat(Service(1, Component(1, new byte[65000]))[..29], 10_000))).Events("message"));

    [Fact]
    public void Zlib_bombs_are_counted_as_over_the_limit() =>
        Assert.Equal(
            20, (int)Decode(Join(Enumerable.Repeat(Service(1, 107, Zlib(new byte[50 << 20])), 20))).Summary["overLimit"]);

    [Theory]
    [InlineData(Applications.Pki, 5)]
    [InlineData(Applications.Tec, 3)]
    [InlineData(Applications.Tfp, 6)]
    [InlineData(Applications.Eaw, 2)]
    [Trait("Speed", "Slow")]
    public void Components_nested_ten_thousand_deep_are_one_message(int applicationId, int componentId)
    {
        byte[] nested = Enumerable.Range(0, 10_000).Aggregate(Array.Empty<byte>(), (inner, _) => Nest(componentId, [], inner));

        Assert.Equal(2, Decode(Frame(1, applicationId, Nest(0, [], [.. Management, .. nested]))).Events("message").Count);
    }

    [Fact]
    public void Count_of_four_thousand_million_sections_gives_a_short_line()
    {
        byte[] matrix = Nest(6, Hex.Bytes("69A3F200 00 00"), Nest(7, Hex.Bytes("00 8FFFFFFF7F 00 00 00"), []));

        Call call = Decode(Frame(1, Applications.Tfp, Nest(0, [], [.. Management, .. matrix])));

        Assert.InRange(call.Events("message")[0].ToJsonString().Length, 100, 1000);
    }

    [Theory]
    [InlineData("encode", "[", "depth")]
    [InlineData("encode", "{\"a\":", "depth")]
    [InlineData("encode", "<a>", "deep")]
    [InlineData("drive", "[", "depth")]
    [InlineData("guide", "<epg>", "levels of nested elements")]
    public void File_nested_a_hundred_thousand_deep_is_refused_with_the_cause(string command, string opening, string cause)
    {
        using var folder = new TempFolder();
        string path = folder.Write("deep", new StringBuilder().Insert(0, opening, 100_000).ToString());

        Call call = Call.Tpeg(command, path);

        Assert.Equal(1, call.ExitCode);
        Assert.Contains(cause, call.Error);
    }

    private static Call Decode(byte[] stream)
    {
        Call call = Call.Tpeg([.. stream, .. Sound], ["decode", "-", "--json"]);
        Assert.Equal(0, call.ExitCode);
        Assert.Contains(call.Events("message"), message => (string)message["sid"] == "255.255.255");
        return call;
    }

    private static byte[] Frame(int sid, int applicationId, byte[] message)
    {
        // A message count, and before it the group priority that all but EAW have.
        byte[] prefix = applicationId == Applications.Eaw ? [1] : [0, 1];
        return Service(sid, SniWriter.Frame(SniWriter.FastTuning(0, SniWriter.Row(1, 1, applicationId))),
            Component(1, [.. prefix, .. message]));
    }

    private static byte[] Nest(int id, byte[] attributes, byte[] children)
    {
        int length = 1 + attributes.Length + children.Length;
        byte[] header = [(byte)id, (byte)(0x80 | (length >> 14)), (byte)(0x80 | (length >> 7)), (byte)(length & 0x7F)];
        return [.. header, (byte)attributes.Length, .. attributes, .. children];
    }
}
