using System.Text;
using Receiver.Core.Text;

namespace Receiver.Core.Tests.Text;

public class TextDecoderTests
{
    [Theory]
    [InlineData(1, "4BF66C6E", "Köln")]
    [InlineData(10, "BDFF", "―ĸ")]
    [InlineData(14, "A1F0", "Ḃŵ")]
    [InlineData(125, "4BC3B6F09F9A97", "Kö🚗")]
    [InlineData(126, "004BD83DDE97", "K🚗")]
    [InlineData(126, "FFFE4B00", "K")]
    [InlineData(126, "D83D004B00", "\uFFFDK\uFFFD")]
    [InlineData(127, "0000004B0001F697", "K🚗")]
    [InlineData(127, "FFFFFFFF", "\uFFFD")]
    [InlineData(11, "4BC3B6", "Kö")]
    [InlineData(0, "4BF6", "Kö")]
    [InlineData(99, "C080", "À\u0080")]
    public void Text_is_read_in_its_character_table(int table, string hex, string text) =>
        Assert.Equal(text, TextDecoder.Decode(Hex.Bytes(hex), 0, hex.Length / 2, table));

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(6)]
    [InlineData(7)]
    [InlineData(8)]
    [InlineData(9)]
    [InlineData(13)]
    [InlineData(15)]
    public void Letters_of_each_part_of_iso_8859_agree_with_dotnet(int part)
    {
        byte[] upper = [.. Enumerable.Range(0xA0, 96).Select(value => (byte)value)];
        string theirs = CodePagesEncodingProvider.Instance.GetEncoding(28590 + part).GetString(upper);

        // .NET has older editions of some parts, which differ in a few signs.
        Assert.All(theirs.Zip(TextDecoder.Decode(upper, 0, 96, part)).Where(pair => char.IsLetter(pair.First)
            && pair.First is not ('\u02BD' or '\u02BC')), pair => Assert.Equal(pair.First, pair.Second));
    }

    [Fact]
    public void Printable_text_has_no_controls() =>
        Assert.Equal("a\uFFFD[2J b\uFFFD\uFFFDü", TextDecoder.Printable("a\e[2J\nb\u009B\u202Eü"));
}
