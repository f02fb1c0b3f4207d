using Receiver.Core.Text;
using Receiver.Encoder;
using Receiver.IO.Files;
using Receiver.Messages.Layouts;

namespace Receiver.Messages.Tests;

internal static class LayoutCheck
{
    /// <summary>The bytes decode to the expected values, and the decoded line encodes to the same bytes.</summary>
    public static HeadUnit Pins(int applicationId, string body, string expected)
    {
        string message = Wire.Whole(1, 0, Wire.Later, body);
        HeadUnit unit = new HeadUnit(applicationId).Hear(message);

        Assert.Equal(expected.ReplaceLineEndings(" "), unit.Body);
        Assert.Equal(Convert.ToHexString(Hex.Bytes(message)), Convert.ToHexString(Encode(applicationId, unit.Json[0].ToJsonString())));
        return unit;
    }

    public static byte[] Encode(int applicationId, string line) =>
        new MessageEncoder(TextDecoder.Utf8).Encode(Application.Find(applicationId), JsonFile.Parse(line, "line"));
}
