using System.Text;
using System.Text.Json.Nodes;
using Receiver.Core;
using Receiver.Core.Sni;
using Receiver.Encoder.Streams;
using Receiver.Messages.Layouts;
using static Receiver.Cli.Tests.Sources;

namespace Receiver.Cli.Tests;

/// <summary>What <c>decode --json --all</c> prints is encoded to the same bytes, however odd they are.</summary>
public class RebuildTests
{
    private const string OccupancyOf255 =
        "FF0F0032AC3B0100C80100000029E7390300001204546573740C546573742073657276696365010007017D01000100030E000401010100"
        + "9EF7FF0F001F98540100C801000100164E1A0001001000010807010069A543800006030210FFF4CE";

    private const string OtherMajorVersion =
        "FF0F003E14EC0100C801000000145ECA02010007017D01000100030E0004010102004BB601001CCEDE0001001600010807020069A54380"
        + "000509000C06052001260141B433";

    private const string FourByteDuration = "FF0F001C41A60100C80100000013D2490102000D0101010C000F1F010500000E104F8F";
    private const string Management = "01 08 07 01 00 FFFFFFFF 00";

    private static byte[] Tables(int applicationId, int characterEncoding = 125) =>
        SniWriter.Frame(SniWriter.FastTuning(0, characterEncoding, [SniWriter.Row(1, 1, applicationId)]));

    private static byte[] Message(string children) =>
        [0, .. Encoder.Values.MultiByte(Hex.Bytes(children).Length + 1), 0, .. Hex.Bytes(children)];

    private static byte[] Parking(params byte[] data) =>
        FrameWriter.Service(1, Tables(Applications.Pki), FrameWriter.Component(1, data));

    private static Call Print(byte[] stream) => Call.Tpeg(stream, "decode", "-", "--json", "--all");

    private static void AssertRebuilt(byte[] stream)
    {
        Call printed = Print(stream);
        var encoded = Call.Tpeg(printed.OutputBytes, "encode");
        Assert.True(
            stream.SequenceEqual(encoded.OutputBytes),
            $"{encoded.Error}\n{Convert.ToHexString(stream)}\n{Convert.ToHexString(encoded.OutputBytes)}");
    }

    [Theory]
    [InlineData(OccupancyOf255)]
    [InlineData(OtherMajorVersion)]
    [InlineData(FourByteDuration)]
    public void Invalid_value_or_foreign_version_is_rebuilt(string stream) => AssertRebuilt(Hex.Bytes(stream));

    [Theory]
    [InlineData(Management + "18 02 01 03 | 06 03 02 08 01")] // children in another order
    [InlineData("06 03 02 08 01" + Management)]
    [InlineData("01 09 08 8001 00 FFFFFFFF 00")] // a padded number
    [InlineData(Management + "06 04 03 8800 01")] // a padded selector
    [InlineData("01 0B 07 01 00 FFFFFFFF 00 | 09 01 00")] // a child of the management container
    [InlineData(Management + "06 01 00")] // no selector
    [InlineData(Management + "05 08 00 0C 05 04 40 02 C328")] // not UTF-8
    [InlineData(Management + "05 0B 00 13 08 07 01 7FC12345 01 00")] // not a number
    public void Unusual_message_keeps_its_bytes(string children)
    {
        byte[] stream = Parking([0, 1, .. Message(children)]);

        Assert.Equal(Convert.ToHexString(Message(children)), (string)Print(stream).Events("message")[0]["asSent"]);
        Assert.DoesNotContain("asSent", Call.Tpeg(stream, "decode", "-", "--json").Output);
        AssertRebuilt(stream);
    }

    [Fact]
    public void Edit_of_a_line_with_its_bytes_is_not_ignored()
    {
        string printed = Print(Parking([0, 1, .. Message(Management + "18 02 01 03 | 06 03 02 08 01")])).Output;

        JsonNode edited = Print(Encode(printed.Replace("\"versionID\":0", "\"versionID\":9"))).Events("message")[0];

        Assert.Equal((9, null), ((int)edited["versionID"], edited["asSent"]));
    }

    [Fact]
    public void Edit_of_a_message_in_a_component_with_hex_is_refused()
    {
        string printed = Print(Parking([0, 2, .. Message(Management)])).Output;

        var call = Call.Tpeg(Encoding.UTF8.GetBytes(printed.Replace("\"versionID\":0", "\"versionID\":9")), "encode");

        Assert.Equal(1, call.ExitCode);
        Assert.Contains("the \"hex\" of the component differs", call.Error);
    }

    [Fact]
    public void Frames_keep_their_components_in_order_and_number() => AssertRebuilt(
    [
        .. FrameWriter.Service(1, FrameWriter.Component(1, [0, 1, .. Message(Management)])),
        .. FrameWriter.Service(1),
        .. FrameWriter.Service(1, SniWriter.Frame(SniWriter.Name("é"), SniWriter.Name("é"))),
        .. FrameWriter.Service(1, 12, Tables(Applications.Pki, characterEncoding: 126)),
        .. FrameWriter.Service(1, FrameWriter.Component(1, [0, 1, .. Message(Management)]), SniWriter.Frame(), Tables(3)),
        .. FrameWriter.Service(1, SniWriter.Frame(SniWriter.Item(SniId.Versioning, [0, 1]))),
        .. Parking(),
        .. Parking([0, 1, 0, 0x80, .. Message(Management)[1..]]),
        .. Parking([0, 2, 0, 0x80, .. Message(Management)[1..]]),
        .. Parking([0, 1, 9, 1, 0]),
        .. FrameWriter.Directory(),
    ]);

    [Fact]
    public void Ordinary_stream_needs_no_bytes_in_its_lines() =>
        Assert.DoesNotMatch("asSent|\"hex\"", Print([.. Encode(Manual), .. Encode(WholeSni)]).Output);

    [Fact]
    [Trait("Speed", "Slow")]
    public void Any_change_to_the_sni_is_rebuilt() => FullMessage.ChangesOf(WholeSni)
        .Check(data => AssertRebuilt(FrameWriter.Service(1, FrameWriter.Component(0, data))), count: 300);

    [Theory]
    [InlineData(Applications.Pki, 125)]
    [InlineData(Applications.Tec, 3)]
    [InlineData(Applications.Tfp, 125)]
    [InlineData(Applications.Eaw, 126)]
    [Trait("Speed", "Slow")]
    public void Any_change_to_a_message_is_rebuilt(int applicationId, int characterEncoding) =>
        FullMessage.ChangesOf(FullMessage.Of(Application.Find(applicationId)).ToJsonString()).Check(
            data =>
                AssertRebuilt(FrameWriter.Service(1, Tables(applicationId, characterEncoding), FrameWriter.Component(1, data))),
            count: 60);

    [Fact]
    [Trait("Speed", "Slow")]
    public void Any_change_to_a_master_or_part_is_rebuilt() => FullMessage.ChangesOf("""
        { "application": "PKI", "messageID": 2, "multiPartMessageDirectory": { "partID": 1, "partType": 1 } }
        { "application": "PKI", "messageID": 2, "partID": 1, "updateMode": 1, "masterMessageVersions": 0, "advice": 1 }
        """).Check(data => AssertRebuilt(Parking(data)), count: 200);
}
