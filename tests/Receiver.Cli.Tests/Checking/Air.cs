using System.Text.Json.Nodes;
using Receiver.Core.Sni;
using Receiver.Encoder.Streams;
using static Receiver.Simulation.Recordings.Samples;

namespace Receiver.Cli.Tests.Checking;

/// <summary>A sound parking service in SCID 1, with its tables and messages written out from the standards.</summary>
internal static class Air
{
    public const int Sid = 0x010203;

    // 2026-03-01T08:00:00Z, at which the streams start.
    public const uint Eight = 1_772_352_000;
    public const uint Nine = Eight + 3600;

    public static readonly byte[] Name = Item(0, "01 41 01 42");
    public static readonly byte[] Location = Nest(4, "", Nest(2, "0001 0F 3F 00"));

    public static byte[] Item(int id, string body) => SniWriter.Item((SniId)id, FromHex(body));

    public static byte[] Gst1(int version = 0, string rows = "01 00 01 0003", int characters = 125) =>
        Item(1, $"{version:X2} {characters:X2} {rows}");

    public static byte[] Gst7(int version = 0, string rows = "000302 010100") => Item(14, $"{version:X2} {rows}");

    public static byte[] Sit1(int messages, int version = 0) => Item(33, $"{version:X2} 01 {messages:X8}");

    /// <summary>The mandatory tables, and these.</summary>
    public static byte[] Sni(params byte[][] more) => SniWriter.Frame([Name, Gst1(), Gst7(), .. more]);

    public static byte[] SniOf(int version, params byte[][] more) =>
        SniWriter.Frame([Name, Gst1(version), Gst7(version), .. more]);

    public static byte[] Parking(params byte[][] messages) => Parking(1, messages);

    public static byte[] Parking(int scid, params byte[][] messages) =>
        FrameWriter.Component(scid, [0, (byte)messages.Length, .. messages.Joined()]);

    public static byte[] Frame(params byte[][] components) => FrameWriter.Service(Sid, components);

    /// <summary>One frame with the usual SNI and these messages.</summary>
    public static byte[] Carrying(params byte[][] messages) => Frame(Sni(), Parking(messages));

    /// <summary>One frame with just these SNI components, and one message.</summary>
    public static byte[] Describing(params byte[][] items) => Frame(SniWriter.Frame(items), Parking(Site()));

    public static byte[] Nest(int id, string attributes, params byte[][] children)
    {
        byte[] body = [(byte)FromHex(attributes).Length, .. FromHex(attributes), .. children.Joined()];
        return [(byte)id, .. Encoder.Values.MultiByte(body.Length), .. body];
    }

    /// <summary><paramref name="rest"/> starts with the selector.</summary>
    public static byte[] Management(int id = 1, int version = 0, uint expiry = Nine, string rest = "00", int kind = 1) =>
        Nest(kind, $"{Convert.ToHexString(Encoder.Values.MultiByte(id))} {version:X2} {expiry:X8} {rest}");

    public static byte[] Message(params byte[][] children) => Nest(0, "", children);

    public static byte[] Site(int id = 1, int version = 0, int spaces = 5, uint expiry = Nine) =>
        Message(Management(id, version, expiry), Location, Spaces(spaces));

    public static byte[] SiteWith(params byte[][] children) => Message([Management(), Location, .. children]);

    public static byte[] Spaces(int count, params byte[][] groups) => Nest(6, $"20 {count:X4}", groups);

    public static byte[] Capacity(int count, params byte[][] children) => Nest(5, "", Nest(13, $"00 20 {count:X4}", children));

    public static byte[] Master(string directory, params byte[][] children) =>
        Message([Management(rest: $"00 {directory}", kind: 2), Location, .. children]);

    public static byte[] Part(int partId, params byte[][] children) =>
        Message([Management(rest: $"00 {partId:X2} 01", kind: 3), .. children]);

    /// <summary>Pads the frames to whole seconds at the rate that <see cref="Check"/> states.</summary>
    public static byte[] Lasting(int seconds, byte[] frames) => [.. frames, .. new byte[(1000 * seconds) - frames.Length]];

    public static byte[] Times(int count, byte[] bytes) => Enumerable.Repeat(bytes, count).Joined();

    public static Call Check(byte[] stream) =>
        Call.Tpeg(stream, "check", "-", "--json", "--kbps", "8", "--at", "2026-03-01T08:00:00Z");

    public static string[] RulesOf(Call call) => [.. call.Events("finding").Select(finding => (string)finding["rule"])];

    public static JsonNode Finding(Call call, string rule) => call.Events("finding").Single(line => (string)line["rule"] == rule);
}
