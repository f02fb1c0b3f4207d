using Receiver.Encoder.Streams;
using static Receiver.Cli.Tests.Checking.Air;
using Samples = Receiver.Simulation.Recordings.Samples;

namespace Receiver.Cli.Tests.Checking;

/// <summary>Streams that break one rule or, with their fault mended, none. A case's name starts with its rule.</summary>
internal static class RuleCases
{
    public static readonly Dictionary<string, Func<bool, byte[]>> All = new[]
    {
        Framing(), WholeSni(), Tables(), Links(), MessageManagement(), Content(), Unchecked(),
    }.SelectMany(cases => cases).ToDictionary();

    private static byte[] Sound => Carrying(Site());

    private static Dictionary<string, Func<bool, byte[]>> Framing() => new()
    {
        ["directory-crc"] = bad => [.. Sound, .. Flip(FrameWriter.Directory(Sid, 7, 8, 9), ^1, bad), .. Sound],
        ["header-crc"] = bad => [.. Sound, .. Frame(Sni(), Flip(Parking(Site()), 3, bad)), .. Sound],
        ["data-crc"] = bad => [.. Flip(Sound, ^1, bad), .. Sound],
        ["frame-cut-off"] = bad => [.. bad ? Carrying(Site(), Site(2), Site(3), Site(4), Site(5))[..^110] : Sound, .. Sound],
        ["stray-bytes"] = bad => [.. Sound, 0, bad ? (byte)0x55 : (byte)0, 0, .. Sound],
        ["compression"] = bad => [.. Sound, .. Flip(FrameWriter.CompressedService(Sid, Sni(), Parking(Site())), ^1, bad)],
        ["reserved-sid"] = bad => FrameWriter.Service(bad ? 0x650000 : 0x64FFFF, Sni(), Parking(Site())),
        ["unlisted-service"] = bad => [.. FrameWriter.Directory(bad ? 7 : Sid), .. Sound],
        ["message-count"] = bad => Frame(Sni(), FrameWriter.Component(1, [0, bad ? (byte)2 : (byte)1, .. Site()])),
        ["message-count of the SNI"] = bad =>
            Frame(FrameWriter.Component(0, [bad ? (byte)2 : (byte)3, .. Name, .. Gst1(), .. Gst7()]), Parking(Site())),
        ["message-count left out"] = bad => Frame(Sni(), FrameWriter.Component(1, bad ? [0] : [0, 0])),
        ["group-priority"] = bad => Frame(Sni(), FrameWriter.Component(
            1, [bad ? (byte)1 : (byte)0, 2, .. Prioritised(1, "01"), .. Prioritised(2, "03")])),
    };

    private static Dictionary<string, Func<bool, byte[]>> WholeSni() => new()
    {
        ["sni-missing"] = bad => bad ? Frame(Parking(Site())) : Sound,
        ["name-missing"] = bad => bad ? Describing(Gst1(), Gst7()) : [.. Describing(Gst1(), Gst7()), .. Describing(Name)],
        ["gst1-missing"] = bad => bad ? Frame(SniWriter.Frame(Name, Gst7())) : Sound,
        ["gst2-missing"] = bad => Describing(
            [Name, Gst1(rows: $"01 04 01 0003 {Eight:X8} {Nine:X8}"), Gst7(), .. bad ? [] : new[] { Schedule(12) }]),
        ["gst7-missing"] = bad => bad ? Describing(Name, Gst1()) : Sound,
        ["table-twice"] = bad => With(bad ? [Name] : [Item(7, "00 424D"), Item(7, "02 FFD8")]),
        ["table-version"] = bad => With(Item(6, bad ? "01" : "00")),
        ["table-version apart from GST1"] = bad =>
            [.. Sound, .. Describing(Item(3, "01 01 00")), .. Frame(SniOf(bad ? 0 : 1))],
        ["table-changed"] = bad =>
            [.. With(Item(3, "00 01 01 41")), .. Frame(SniOf(bad ? 0 : 1, Item(3, $"0{(bad ? 0 : 1)} 01 00")))],
        ["table-version-back"] = bad => [.. Frame(SniOf(bad ? 1 : 255)), .. Sound],
        ["sit1-version"] = bad => Frame(Sni(Sit1(1, version: bad ? 1 : 0)), Parking(Site())),
        ["sit1-count too high"] = bad => Times(3, Frame(Sni(Sit1(bad ? 3 : 2)), Parking(Site(), Site(2)))),
        ["sit1-count too low"] = bad =>
            Times(3, [.. Frame(Sni(Sit1(bad ? 1 : 2)), Parking(Site())), .. Frame(Parking(Site(2)))]),
        ["sit1-count too low for its own frame"] = bad => Frame(Sni(Sit1(bad ? 1 : 2)), Parking(Site(), Site(2))),
        ["sit1-unconfirmed"] = bad => Frame(Sni(Sit1(bad ? 50 : 1)), Parking(Site())),
        ["undeclared-component"] = bad => Frame(Sni(), Parking(Site()), Parking(bad ? 2 : 1, Site())),
        ["gst7-row-missing"] = bad => Describing(Name, Gst1(), Gst7(rows: bad ? "000302" : "000302 010100")),
        ["gst7-lacks-sni"] = bad => Describing(Name, Gst1(), Gst7(rows: bad ? "010100" : "000302 010100")),
        ["row-without-component"] = bad => With(Item(3, bad ? "00 09 00" : "00 01 00")),
        ["row-without-component for access"] = bad => With(Item(13, bad ? "00 00 09" : "00 00 01")),
        ["silent-component"] = bad => bad ? Frame(Sni()) : Frame(Sni(), Parking()),
    };

    private static Dictionary<string, Func<bool, byte[]>> Tables() => new()
    {
        ["malformed-table"] = bad => With(Item(3, bad ? "00 01 02 41" : "00 01 01 41")),
        ["malformed-table of texts"] = bad => With(Item(11, bad ? "02 41" : "01 41")),
        ["malformed-table with a 13th month"] = bad => With(Schedule(bad ? 13 : 12)),
        ["malformed-table beyond its frame"] = bad => With(Samples.FromHex(bad ? "0A 0002 00" : "0A 0001 00")),
        ["row-count"] = bad => With(Item(3, bad ? "00" : "00 01 00")),
        ["row-count of 256"] = bad => With(Item(8, "00" + string.Concat(Enumerable.Repeat("00 00 090909", bad ? 256 : 255)))),
        ["scid-twice"] = bad => With(Item(3, bad ? "00 0100 0100" : "00 0000 0100")),
        ["sni-scid"] = bad => Describing(Name, Gst1(rows: $"00 00 00 000{(bad ? 5 : 0)} 01 00 01 0003"), Gst7()),
        ["sni-encrypted"] = bad => Describing(Name, Gst1(rows: $"00 08 00 0000 0{(bad ? 1 : 0)} 01 00 01 0003"), Gst7()),
        ["content-twice"] = bad => Frame(
            SniWriter.Frame(Name, Gst1(rows: $"01 00 01 0003 02 00 0{(bad ? 1 : 2)} 0003"), Gst7(rows: "000302 010100 020100")),
            Parking(), Parking(2)),
        ["character-table"] = bad => Describing(Name, Gst1(characters: bad ? 11 : 125), Gst7()),
        ["character-table of TPEG1 with TFP"] = bad =>
            Frame(SniWriter.Frame(Name, Gst1(rows: "01 00 01 0007", characters: bad ? 1 : 125), Gst7()), Parking()),
        ["deprecated-character-table"] = bad => Describing(Name, Gst1(characters: bad ? 1 : 125), Gst7()),
        ["name-empty"] = bad => Describing(Item(0, bad ? "00 00" : "01 41 00"), Gst1(), Gst7()),
        ["invalid-text in the SNI"] = bad => With(Item(12, bad ? "02 41 E4" : "02 C3 A4")),
        ["logo-type"] = bad => With(Item(7, bad ? "00 89504E47" : "01 89504E47")),
        ["logo-type unknown"] = bad => With(Item(7, bad ? "03 FFD8" : "02 FFD8")),
        ["coverage-range"] = bad => With(Item(4, $"00 01 0000 {(bad ? 9001 : 9000):X4} 4650 0000")),
        ["coverage-corners"] = bad => With(Item(4, bad ? "00 01 0000 0000 0064 0064" : "00 01 0064 0064 0000 0000")),
    };

    private static Dictionary<string, Func<bool, byte[]>> Links() => new()
    {
        ["related-scid"] = bad => With(Item(9, $"00 0{(bad ? 0 : 1)} 00 090909 090909 01 0005")),
        ["link-to-itself"] = bad => With(Item(8, bad ? "00 00 00 010203" : "00 00 00 010204")),
        ["link-without-frequency"] = bad => Linking(bad ? "00 0003 E0 10BC" : "00 0006 E0 10BC 002B8B"),
        ["link-frequency of DAB"] = bad => Linking(bad ? "00 0006 E0 10BC 082B8B" : "00 0006 E0 10BC 002B8B"),
        ["link-frequency of FM"] = bad => Linking(bad ? "02 0004 E0 0040 CD" : "02 0004 E0 0040 CC"),
        ["link-frequency of AM"] = bad => Linking($"0F 000B 00000001 00 01 00000002 {(bad ? 123 : 122):X2}"),
        ["link-url"] = bad => Linking(Convert.ToHexString(SniWriter.Url(bad ? "/a.example/b" : "http://a.example/b"))),
        ["hd-transmitter-twice"] = bad => Linking($"0F 0006 00000001 0000   00 01 010203 0F 0006 0000000{(bad ? 1 : 2)} 0000"),
    };

    private static Dictionary<string, Func<bool, byte[]>> MessageManagement() => new()
    {
        ["management-missing"] = bad => Carrying(bad ? Message(Location) : Site()),
        ["management-misplaced"] = bad => Carrying(bad ? Message(Location, Management()) : Site()),
        ["cancellation-with-body"] = bad => Carrying(Message(Management(rest: "40"), bad ? Location : [])),
        ["content-changed"] = bad => Carrying(Site(), Site(version: bad ? 0 : 1, spaces: 6)),
        ["needless-version"] = bad => Carrying(Site(), Site(version: bad ? 1 : 0, expiry: Nine + 60)),
        ["old-version at a wrap"] = bad => Carrying(Site(version: 255), Site(spaces: 6, expiry: bad ? Nine : Nine + 1)),
        ["old-version that returns"] = bad =>
            Carrying(Site(), Site(version: 1, spaces: 6), Site(version: bad ? 0 : 2, expiry: Nine + 1)),
        ["expiry-before-generation"] = bad => Carrying(Message(Management(rest: $"20 {(bad ? Nine + 1 : Nine):X8}"), Location)),
        ["expired"] = bad => Carrying(Site(expiry: bad ? Eight - 1 : Eight)),
        ["renewed-late"] = bad => [.. Lasting(bad ? 7 : 5, Carrying(Site(expiry: Eight + 5))), .. Sound],
        ["part-id-twice"] = bad => Carrying(Master(bad ? "02 0102 0102" : "02 0102 0202")),
        ["unlisted-part"] = bad => Carrying(Master("01 0102"), Part(bad ? 2 : 1, Spaces(5))),
        ["master-missing"] = bad => Carrying([Part(1, Spaces(5)), .. bad ? [] : new[] { Master("01 0101") }]),
        ["part-missing"] = bad => Carrying(Master(bad ? "01 0101" : "01 0102")),
    };

    private static Dictionary<string, Func<bool, byte[]>> Content() => new()
    {
        ["malformed-message"] = bad => Saying(Nest(6, bad ? "20 00" : "20 0005")),
        ["malformed-message beyond its frame"] = bad => Carrying(bad ? Site()[..^1] : Site()),
        ["malformed-message with a long child"] = bad => Saying(Samples.FromHex(bad ? "18 03 01 01" : "18 02 01 01")),
        ["malformed-message with long attributes"] = bad => Saying(Samples.FromHex(bad ? "18 02 02 01" : "18 02 01 01")),
        ["malformed-message with a number above 32 bits"] = bad =>
            Saying(Capacity(9, Nest(11, bad ? "40 9080808000" : "40 8F80808000"))),
        ["unreadable-attributes"] = bad => Saying(Nest(5, "", Nest(13, bad ? "00 20 09" : "00 20 0009"))),
        ["invalid-text"] = bad => Saying(Nest(5, "", Nest(12, bad ? "40 02 41 E4" : "40 02 C3 A4"))),
        ["out-of-range"] = bad => Saying(Nest(6, bad ? "10 65" : "10 64")),
        ["out-of-range in a time"] = bad => Expecting(bad ? "40 08 18" : "40 08 17"),
        ["item-count"] = bad => Carrying(Master(bad ? "00" : "01 0102")),
        ["unknown-code"] = bad => Saying(Nest(24, bad ? "07" : "06")),
        ["unknown-code in a list"] = bad => Saying(Nest(5, "", Nest(21, bad ? "40 02 01 0A" : "40 02 01 09"))),
        ["unknown-code as group priority"] = bad => Frame(Sni(), FrameWriter.Component(1, [bad ? (byte)4 : (byte)3, 0])),
        ["empty-time"] = bad => Expecting(bad ? "00" : "08 01"),
        ["stop-without-start"] = bad => Expecting(bad ? "20 08 06" : "60 08 16 08 06"),
        ["stop-before-start"] = bad => Expecting(bad ? "60 60 38 05 60 38 04" : "60 60 38 05 60 39 04"),
        ["location-missing"] = bad => Carrying(Message(Management(), bad ? [] : Location)),
        ["beyond-the-pole"] = bad =>
            Carrying(Message(Management(), Nest(4, "", Nest(6, $"10 000000 {(bad ? 0x410000 : 0x400000):X6} 00")))),
        ["child-twice"] = bad => Saying(Spaces(5), bad ? Spaces(6) : [], Nest(24, "01"), Nest(24, "02")),
        ["two-streets"] = bad => Saying(Capacity(9, Nest(18, $"01 02 21 01 41 {(bad ? 0x21 : 0x26):X2} 01 42"))),
        ["spaces-over-capacity"] = bad => Saying(Capacity(10), Spaces(bad ? 11 : 10)),
        ["spaces-over-capacity for a group"] = bad => Saying(Capacity(10, Nest(10, bad ? "01 000B" : "01 000A"))),
        ["spaces-over-capacity in another part"] = bad =>
            Carrying(Master("02 0101 0201"), Part(1, Capacity(10)), Part(2, Spaces(bad ? 11 : 10))),
        ["group-over-total"] = bad => Saying(Spaces(5, Nest(7, "10 0005"), Nest(7, bad ? "10 0006" : "10 0005"))),
        ["price"] = bad => Saying(Nest(5, "", Nest(19, bad ? "01 BF800000 2E 00" : "01 3F800000 2E 00"))),
    };

    private static Dictionary<string, Func<bool, byte[]>> Unchecked() => new()
    {
        ["encrypted"] = bad => bad ? [.. Sound, .. FrameWriter.Service(Sid, 200, Samples.Noise(40))] : Sound,
        ["before-gst1"] = bad => bad ? Frame(Parking(Site()), Sni()) : Sound,
        ["unknown-application"] = bad => Describing(Name, Gst1(rows: bad ? "01 00 01 0001" : "01 00 01 0003"), Gst7()),
        ["unknown-application by its version"] = bad =>
            Describing(Name, Gst1(), Gst7(rows: bad ? "000302 010200" : "000302 010109")),
        ["unknown-content"] = bad => Saying(Nest(bad ? 99 : 24, "01")),
        ["unknown-content in attributes"] = bad => Saying(Nest(24, bad ? "01 77" : "01")),
        ["unknown-content in the SNI"] = bad => With(Item(bad ? 99 : 10, "01")),
        ["ends-in-frame"] = bad => [.. Sound, .. bad ? Sound[..^5] : Sound],
        ["over-limit"] = bad =>
            FrameWriter.Join(Enumerable.Range(1, bad ? 65 : 64).Select(sid => FrameWriter.Service(sid, Sni(), Parking()))),
    };

    private static byte[] With(params byte[][] items) => Frame(Sni(items), Parking(Site()));

    private static byte[] Linking(string bearer) => With(Item(8, $"00 00 01 010203 {bearer}"));

    private static byte[] Schedule(int month) => Item(2, $"00 01 00 {month:X2} 00 09 01 01 00 3C");

    private static byte[] Saying(params byte[][] children) => Carrying(SiteWith(children));

    private static byte[] Expecting(string timeToolkit) => Saying(Nest(8, $"{timeToolkit} 00"));

    private static byte[] Prioritised(int id, string priority) => Message(Management(id, rest: $"10 {priority}"), Location);

    private static byte[] Flip(byte[] bytes, Index at, bool bad)
    {
        bytes[at] ^= bad ? (byte)1 : (byte)0;
        return bytes;
    }
}
