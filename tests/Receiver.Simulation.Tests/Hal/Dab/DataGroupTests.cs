using Receiver.Core.Dab;
using Receiver.Encoder.Streams;

namespace Receiver.Hal.Tests.Dab;

public class DataGroupTests
{
    private readonly DataGroup _group = new();

    private string DataOf(byte[] bytes) =>
        _group.Read(bytes, 0, bytes.Length) ? Convert.ToHexString(bytes, _group.DataOffset, _group.DataLength) : null;

    [Fact]
    public void Extension_segment_and_user_access_fields_are_passed()
    {
        Assert.Equal("CAFE", DataOf(FrameWriter.WithCrc(Hex.Bytes("F4 00 | 1234 | 8005 | 13 2C5B 77 | CAFE"))));
        Assert.Equal((4, 5, true, 0x2C5B, false),
            (_group.Type, _group.SegmentNumber, _group.IsLastSegment, _group.TransportId, _group.IsDamaged));
    }

    [Fact]
    public void Group_that_announces_a_crc_and_has_none_keeps_its_last_bytes() =>
        Assert.Equal("01020304", DataOf(Hex.Bytes("40 00 01020304")));

    [Fact]
    public void Header_longer_than_the_group_is_refused() => Assert.Null(DataOf(Hex.Bytes("10 00 1F 00")));

    [Fact]
    public void Only_an_announced_copy_is_a_repeat() => Assert.Equal(
        [false, true, false, false, false],
        new[] { "00 11 AA", "00 10 AA", "00 10 AA", "00 21 BB", "00 20 CC" }.Select(
            group => DataOf(Hex.Bytes(group)) != null && _group.IsRepeat).ToList());
}
